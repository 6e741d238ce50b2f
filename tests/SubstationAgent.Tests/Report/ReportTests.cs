using System.Text.RegularExpressions;

namespace SubstationAgent.Tests.Report;

public class ReportTests
{
    [Fact]
    public async Task Names_and_notes_stay_text_and_an_untested_site_is_not_called_all_right()
    {
        using var folder = new TempFolder();
        var site = folder.Write("site.yaml", """
            format: 1
            site: { id: a, name: "<script>alert(1)</script> Тамме" }
            circuits:
              "<img src=x>":
                service: radiators
                valve: { kvs: 2.5, characteristic: equal-percentage, rangeability: 100 }
                cases:
                  "</text><b>зима 冬": { load: 120 kW, primary: 105/55 °C, secondary: 50/70 °C, available_dp: 100 kPa }
              bare: { service: floor }
            """);

        var report = await Invocation.Run("report", site, "--out", folder["report.html"], "--technician", "\"><i>", "--notes", "<u>&", "--json");

        var html = File.ReadAllText(folder["report.html"]);
        Assert.Equal(0, report.ExitCode);
        Assert.DoesNotMatch("<(script|img|b|i|u)[ >]", html);
        Assert.Contains("&lt;script&gt;alert(1)&lt;/script&gt; Тамме", html, StringComparison.Ordinal);
        Assert.Matches("<text[^>]*>&lt;/text&gt;&lt;b&gt;зима 冬", html);
        Assert.Equal("unknown", (string)report.Json["circuits"]["bare"]["verdict"]["level"]);
        Assert.True(report.Json["circuits"]["bare"].AsObject().TryGetPropertyValue("recommendation", out var none) && none is null);
        Assert.DoesNotMatch("(src|href)=\"(?!data:)", html);
        Assert.Distinct(Regex.Matches(html, " id=\"([^\"]+)\"").Select(id => id.Value));
        Assert.False(Directory.Exists(folder["data"]));
    }

    [Fact]
    public async Task The_report_takes_the_sites_language_or_the_one_asked_for_and_json_stays_english()
    {
        using var folder = new TempFolder();
        foreach (var language in Language.Codes.Select(Language.Parse))
        {
            var site = folder.Write("site.yaml", $"format: 1\nsite: {{ id: a, language: {language.Code} }}");

            var own = await Invocation.Run("report", site, "--out", folder["own.html"], "--json");
            await Invocation.Run("report", site, "--out", folder["asked.html"], "--language", "en");

            Assert.Equal(Messages.Verdicts.SiteUnknown.ToString(), (string)own.Json["verdict"]["text"]);
            Assert.Contains(Messages.Verdicts.SiteUnknown.In(language), File.ReadAllText(folder["own.html"]), StringComparison.Ordinal);
            Assert.Contains("<html lang=\"en\">", File.ReadAllText(folder["asked.html"]), StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("klingon", "en")]
    [InlineData("en", "klingon")]
    public async Task An_unknown_language_is_refused_with_the_known_ones(string inFile, string asked)
    {
        using var folder = new TempFolder();
        var site = folder.Write("site.yaml", $"format: 1\nsite: {{ id: a, language: {inFile} }}");

        var report = await Invocation.Run("report", site, "--out", folder["report.html"], "--language", asked);

        Assert.Equal(2, report.ExitCode);
        Assert.Contains($"There is no language 'klingon'. Use one of: {string.Join(", ", Language.Codes)}.", report.Errors, StringComparison.Ordinal);
    }
}
