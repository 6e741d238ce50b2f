using System.Text.Json.Nodes;

namespace SubstationAgent.Tests.Fleet;

public sealed class FleetFilesTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Sites_are_ranked_by_excess_a_day_whatever_their_periods_and_a_bad_file_stops_nothing()
    {
        folder.Write("month.csv", MeterExport.Hourly(30, 2, 65));
        folder.Write("week.csv", MeterExport.Hourly(7, 4, 65));
        folder.Write("large and sound.csv", MeterExport.Hourly(30, 40, 42));
        folder.Write("counters.only.csv", MeterExport.Hourly(30, 3, 65, hasTemperatures: false));
        folder.Write("broken.csv", "\0\0\0");
        folder.Write(".hidden", "");

        var run = await Invocation.Run("fleet", "--files", folder.Path, "--price", "0,5 EUR/m3", "--json");
        var sites = run.Json["sites"].AsArray();

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("5 of 5", run.Errors);
        Assert.Equal(["week", "counters.only", "month", "large and sound", "broken"], sites.Select(site => (string)site["id"]));
        Assert.Equal(4 * 24 * (1 - (20 / 45.0)), (double)sites[0]["excess_m3_per_day"], 1.0);
        Assert.Equal(7 * 86400, (double)sites[0]["period_s"], 3600.0);
        Assert.Equal(65, (double)sites[0]["return_c"], 0.2);
        Assert.Equal((double)sites[0]["excess_volume_m3"] / 2, (double)sites[0]["excess_cost"], 1e-6);
        Assert.Equal(3 * 24 * (1 - (20 / 45.0)), (double)sites[1]["excess_m3_per_day"], 1.0);
        Assert.Null(sites[1]["return_c"]);
        Assert.NotNull(sites[1]["missing"]["return_c"]);
        Assert.StartsWith("broken.csv", (string)sites[4]["problem"]);
        Assert.Null(sites[4]["excess_volume_m3"]);
    }

    [Fact]
    public async Task A_row_says_what_analyze_says_with_the_same_options()
    {
        var file = folder.Write("tamme.csv", MeterExport.Hourly(7, 2, 65).Replace("primary_return", "X7"));
        var site = folder.Write("site.yaml", "format: 1\nsite: { id: any }\ncircuits:\n  heating: { service: radiators }\n");
        string[] options = ["--map", "primary_return=X7", "--site", site, "--json"];

        var alone = (await Invocation.Run(["analyze", file, .. options])).Json;
        var row = Assert.Single((await Invocation.Run(["fleet", "--files", folder.Path, .. options])).Json["sites"].AsArray());

        Assert.Equal(["poor-cooling"], Codes(alone));
        Assert.Equal(Codes(alone), Codes(row));
        Assert.Equal((string)alone["recommendation"]["action"], (string)row["action"]);
        Assert.Equal((double)alone["results"]["excess_volume_m3"], (double)row["excess_volume_m3"]);
    }

    [Theory]
    [InlineData("--files FOLDER", "holds no files")]
    [InlineData("--files FOLDER/absent", "no such folder")]
    [InlineData("--top 3", "either a broker or a folder")]
    [InlineData("--files FOLDER --username planner", "belongs to --broker")]
    [InlineData("--files FOLDER --price cheap", "not a price")]
    [InlineData("--files FOLDER --listen 127.0.0.1:0 --csv", "does not go with --listen")]
    public async Task Bad_input_is_named(string arguments, string problem)
    {
        var run = await Invocation.Run(["fleet", .. arguments.Split(' ').Select(word => word.Replace("FOLDER", folder.Path))]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(problem, run.Errors);
    }

    private static IEnumerable<string> Codes(JsonNode result) => result["findings"].AsArray().Select(finding => (string)finding["code"]);
}
