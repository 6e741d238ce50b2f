using System.Globalization;
using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Simulator.Scenarios;
using SubstationAgent.Telemetry;
using SubstationAgent.Tests.Running;
using SubstationAgent.Texts;
using static Microsoft.Playwright.Assertions;
using TestResult = SubstationAgent.Diagnostics.Results.TestResult;

namespace SubstationAgent.Tests.Page;

/// <summary>The ordinary substation on a phone, with too large a valve on its second circuit and an hour of history from three days ago.</summary>
public sealed class AnswerTests : IDisposable
{
    // Tokyo has no summer time, so 03:00 UTC is always noon there.
    private static readonly DateTimeOffset Noon = new(DateTime.UtcNow.Date.AddDays(-3).AddHours(3));
    private static readonly string Day = Noon.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    private readonly int port = Loopback.FreePort();
    private readonly HttpClient http = new();

    private string Address => $"http://127.0.0.1:{port}/";

    [Fact]
    public async Task The_first_screen_has_the_worst_circuits_action_and_its_trend_answers_to_fingers_and_dates()
    {
        await using var site = new LiveSite(Presets.Ordinary.With(Fault.Rangeability, "heating"), InTokyo, speed: 1);
        RecordAnHour(site.Folder["data"]);
        await site.Run();
        await using var browser = await Browser.Open(Address, width: 390);

        await FirstScreen(browser);
        await TrendAsData();
        await TrendUnderFingers(browser);

        Assert.Empty(browser.Complaints);
    }

    public void Dispose() => http.Dispose();

    // 50 °C for twenty minutes, nothing for twenty, and then 60 °C, with a test.
    private static void RecordAnHour(string dataDir)
    {
        using var store = Store.Open(dataDir, new(), TimeProvider.System);
        foreach (var second in Enumerable.Range(0, 361).Select(row => 10 * row).Where(second => second is < 1200 or > 2400))
        {
            var values = new Dictionary<Signal, double>
            {
                [Signal.SecondarySupply] = second < 1200 ? 50 : 60,
                [Signal.Setpoint] = 55,
                [Signal.PrimarySupply] = 105,
                [Signal.PrimaryFlow] = 0.9,
            };
            store.History.Append(new("heating", Noon.AddSeconds(second), values, new Dictionary<Signal, string>(), new Dictionary<string, double>()));
        }

        var test = new TestResult("marked", TestKind.Step, TestStatus.Aborted, new())
        {
            Circuit = "heating",
            Reason = Messages.WebOrders.StopPressed,
            Started = Noon.AddMinutes(45),
            Ended = Noon.AddMinutes(50),
        };
        store.Tests.Save(test, null);
    }

    private static async Task TrendUnderFingers(Browser browser)
    {
        var page = browser.Page;
        var (from, to, readout) = (page.Locator("[name=from]"), page.Locator("[name=to]"), page.Locator(".readout").First);
        await browser.Tab("Trends");
        await page.GetByText("Choose dates").ClickAsync();
        await Expect(from).Not.ToBeEmptyAsync();
        await from.FillAsync($"{Day}T12:00");
        await to.FillAsync($"{Day}T13:00");
        await browser.Press("Show");
        await Expect(page.Locator(".band a")).ToBeVisibleAsync();

        await Touch(page, [0.1]);
        await Expect(readout).ToContainTextAsync(new Regex(@"50 °C.*55 °C.*12:0[56]:\d0"));
        await Touch(page, [0.9], [0.5]);
        await Expect(readout).ToContainTextAsync(new Regex("– °C.*– °C.*12:30"));

        await Touch(page, [0.4, 0.6], [0.3, 0.7], [0.1, 0.9]);
        await Expect(from).ToHaveValueAsync($"{Day}T12:22");
        await Expect(to).ToHaveValueAsync($"{Day}T12:37");
        await browser.Press("Undo");
        await Expect(from).ToHaveValueAsync($"{Day}T12:00");
        Assert.True(await browser.FitsTheScreen());

        await page.Locator(".band a").TapAsync();
        await Expect(page.Locator(".verdict h2")).ToHaveTextAsync(Messages.WebOrders.StopPressed.ToString());
    }

    /// <summary>Each step says where the fingers are, as shares of the first chart's width.</summary>
    private static async Task Touch(IPage page, params double[][] steps)
    {
        var chart = page.Locator(".u-over").First;
        await chart.ScrollIntoViewIfNeededAsync();
        var box = await chart.BoundingBoxAsync();
        await using var screen = await page.Context.NewCDPSessionAsync(page);
        foreach (var (index, fingers) in steps.Index())
        {
            await Send(index == 0 ? "touchStart" : "touchMove", fingers);
        }

        await Send("touchEnd", []);

        Task Send(string type, double[] fingers) => screen.SendAsync("Input.dispatchTouchEvent", new()
        {
            ["type"] = type,
            ["touchPoints"] = fingers.Select((share, id) => new { id, x = box.X + (share * box.Width), y = box.Y + (box.Height / 2) }).ToArray(),
        });
    }

    private string InTokyo(string text) => text.Replace("site: { ", "site: { timezone: Asia/Tokyo, ", StringComparison.Ordinal) + LiveSite.Web(port);

    private async Task<JsonNode> Get(string path) => JsonNode.Parse(await http.GetStringAsync(new Uri($"{Address}api/{path}")));

    private async Task FirstScreen(Browser browser)
    {
        var page = browser.Page;
        var circuits = (await Get("overview"))["circuits"];
        var action = (string)circuits["heating"]["recommendation"]["action"];
        Assert.True(circuits["dhw"].AsObject().TryGetPropertyValue("recommendation", out var none) && none is null);

        await Expect(page.Locator("[data-answer]").First).ToHaveAttributeAsync("data-answer", "heating");
        await Expect(page.Locator("h1")).ToHaveTextAsync((string)circuits["heating"]["verdict"]["text"]);
        await Expect(page.Locator(".action")).ToHaveTextAsync(action);
        await Expect(page.Locator(".action")).ToBeInViewportAsync(new() { Ratio = 1 });
        await Expect(page.Locator("[data-answer=dhw] p").First).ToBeHiddenAsync();
        await Expect(page.Locator("[data-signal=primary_flow]")).ToHaveCountAsync(1);
        await Expect(page.Locator("#tabs a:visible")).ToHaveTextAsync(["Overview", "Findings", "Trends", "Tests", "More"]);
        Assert.InRange((await page.Locator("#tabs").BoundingBoxAsync()).Y, 700, 800);

        await page.GetByText("See the evidence").TapAsync();
        await Expect(page.Locator(".finding a.advice").First).ToContainTextAsync(action);
        Assert.True(await browser.FitsTheScreen());
    }

    private async Task TrendAsData()
    {
        var trend = await Get($"trend?circuit=heating&from={Day}T12:00&to={Day}T04:00Z");

        var plots = trend["plots"].AsArray();
        Assert.Equal(Noon, (DateTimeOffset)trend["from"]);
        Assert.Equal(2, plots[0]["series"].AsArray().Count);
        Assert.Equal([50, null, 60], plots[0]["series"][0]["values"].AsArray().Select(value => (double?)value).Distinct());
        var flow = Assert.Single(plots, plot => (string)plot["series"][0]["unit"] == "m³/h");
        Assert.Equal(Messages.SignalChartLabels.MeterFlow.ToString(), (string)flow["title"]);
        foreach (var query in new[] { "from=yesterday", "from=0001-01-01", $"from={Day}T13:00&to={Day}T12:00" })
        {
            using var refused = await http.GetAsync(new Uri($"{Address}api/trend?circuit=heating&{query}"));
            Assert.Equal(HttpStatusCode.BadRequest, refused.StatusCode);
        }
    }
}
