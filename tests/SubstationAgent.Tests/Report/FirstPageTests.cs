using System.Text;
using System.Text.RegularExpressions;
using SubstationAgent.Diagnostics.Charts;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Service.Sites;
using SubstationAgent.Telemetry;
using SubstationAgent.Tests.Page;
using SubstationAgent.Web.Report;
using static Microsoft.Playwright.Assertions;
using TestResult = SubstationAgent.Diagnostics.Results.TestResult;

namespace SubstationAgent.Tests.Report;

public sealed class FirstPageTests : IDisposable
{
    private const string Circuit = """
        service: hot-water, dp_regulator: 100 kPa, valve: { kvs: 10, characteristic: equal-percentage, rangeability: 50 },
        exchanger: { area: 5.04 m2, k_available: 4017.5 W/m2K, rated_at: summer },
        controller: { xp: 40 K, tn: 20 s, run_time: 20 s, neutral_zone: 3 K },
        cases: { summer: { load: 230 kW, primary: 65/25 °C, secondary: 8/55 °C, available_dp: 100 kPa, exchanger_dp: 4 kPa },
        circulation: { load: 4 kW, primary: 115 °C, secondary: 52/55 °C, available_dp: 100 kPa } }
        """;

    private static readonly DateTimeOffset Now = new(2026, 3, 1, 12, 0, 0, TimeSpan.Zero);

    // Every word half as long again, which with spaces and numbers makes a sentence about 40 % longer.
    private static readonly Language LongWinded = Language.Read("xx", new StringReader(string.Concat(
        from entry in Language.English.Sentences
        let key = entry.Key.Split('.')
        where key[0] != "ClockFormats"
        select $"[{key[0]}]\n{key[1]} = {Regex.Replace(entry.Value, @"\{[^}]*\}|[A-Za-z]+", Lengthen)}\n")));

    private readonly TempFolder folder = new();

    [Fact]
    public async Task With_up_to_three_faulty_circuits_it_fits_one_sheet_and_a_phone_in_every_language()
    {
        await using var browser = await Browser.Open(new Uri(folder.Write("empty.html", "")).AbsoluteUri, width: 390);
        foreach (var count in new[] { 2, 3 })
        {
            var record = Faulty(count);
            foreach (var language in Language.Codes.Select(Language.Parse).Append(LongWinded))
            {
                ReportFile.Reserve(folder["report.html"]).Write(record, language);
                await browser.Page.GotoAsync(new Uri(folder["report.html"]).AbsoluteUri);

                await Expect(browser.Page.Locator(".front .to-do"))
                    .ToHaveTextAsync(record.WorstFirst.Select(circuit => circuit.Recommendation.Action.In(language)));
                await Expect(browser.Page.Locator(".front svg")).ToHaveCountAsync(1);
                Assert.True(await browser.FitsTheScreen(), $"{count} circuits in '{language.Code}' are wider than a phone.");

                await browser.Page.AddStyleTagAsync(new() { Content = ".rest { display: none }" });
                var pdf = Encoding.Latin1.GetString(await browser.Page.PdfAsync(new() { PreferCSSPageSize = true }));
                Assert.True(Regex.Count(pdf, @"/Type /Page\b") == 1, $"{count} circuits in '{language.Code}' need a second sheet.");
            }
        }
    }

    public void Dispose() => folder.Dispose();

    private static string Lengthen(Match word) =>
        word.Value[0] == '{' ? word.Value : word.Value + word.Value[..((word.Length + 1) / 2)].ToLowerInvariant();

    private static TestResult Result(TestKind kind, Evaluation evaluation) =>
        new("test", kind, TestStatus.Completed, evaluation) { Started = Now, Ended = Now.AddMinutes(10) };

    /// <summary>Each circuit has an action, two tests, and every check of ordinary operation left out.</summary>
    private SiteRecord Faulty(int count)
    {
        var circuits = Enumerable.Range(1, count).Select(number => $"  building-{number}: {{ {Circuit.ReplaceLineEndings(" ")} }}\n");
        var site = SiteFile.Load(folder.Write("site.yaml", "format: 1\nsite: { id: tamme-12 }\ncircuits:\n" + string.Concat(circuits)));
        using var store = Store.OpenToRead(site.DataDir);
        var record = SiteRecord.Gather(site, store, new(Now) { Technician = "Mari Tamm", Notes = "The strainer was cleaned.\nKey at no. 4." }, Now);
        var supply = Messages.SignalNames.SecondarySupply;
        ChartSeries[] lines = [.. Enumerable.Repeat(new ChartSeries(supply, SeriesStyle.Line, [0, 60], [50, 60]), 4)];
        var swings = new Chart(Messages.Headlines.Hunting, ChartAxis.Time(Now), new(supply, "°C"), lines)
        {
            Caption = Messages.Headlines.BelowRangeability,
        };
        var rules = FindingKinds.All.Where(kind => kind.ShowsInOperation);
        var watched = new Evaluation { Skipped = [.. rules.Select(kind => new Skipped(kind.Code, Messages.Figures.Undetermined))] };
        var measured = new Evaluation { Summary = [new(Messages.Figures.Time, Estimate.Between(20, 18, 22).Describe("s"))] };
        var tested = record.Circuits.Select(circuit => circuit with
        {
            Tests = [Result(TestKind.Setpoint, measured), Result(TestKind.Sweep, measured)],
            Recommendation = circuit.Recommendation with { Proof = swings },
        });
        return record with
        {
            Assessment = record.Assessment with { Circuits = [.. tested] },
            Operation = site.Circuits.ToDictionary(circuit => circuit.Name, _ => Result(TestKind.Trend, watched)),
        };
    }
}
