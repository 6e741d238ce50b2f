using System.Text.Json.Nodes;

namespace SubstationAgent.Tests.Demo;

public class DemoTests
{
    [Fact]
    public async Task The_ordinary_substation_is_scanned_watched_and_tested_and_its_valve_is_named()
    {
        var result = await Run();

        var (hotWater, heating) = (result["circuits"]["dhw"], result["circuits"]["heating"]);
        var test = Assert.Single(result["tests"].AsArray());
        Assert.Equal(("setpoint", "completed", true), ((string)test["kind"], (string)test["status"], (bool)test["handed_back"]));
        Assert.Equal("dhw:below-rangeability", (string)hotWater["recommendation"]["findings"][0]);
        Assert.Contains("Kvs 6.3", (string)hotWater["recommendation"]["action"], StringComparison.Ordinal);
        Assert.Contains(result["findings"].AsArray(), finding => ((string)finding["code"], (string)finding["cause"]) == ("hunting", "rangeability"));
        Assert.Equal("ok", (string)heating["verdict"]["level"]);
        Assert.Null(heating["recommendation"]);
    }

    [Fact]
    public async Task The_instrumented_plant_is_stepped_and_swept_to_show_why_it_hunts()
    {
        var result = await Run("--plant", "instrumented");

        var measured = result["findings"].AsArray()
            .Where(finding => finding["case"] is null)
            .Select(finding => (string)finding["code"])
            .ToList();
        var tests = result["tests"].AsArray().ToDictionary(test => (string)test["kind"]);
        Assert.Contains("below-rangeability", measured);
        Assert.Contains("hunting", measured);
        Assert.All(
            new[] { tests["step"], tests["sweep"] },
            test => Assert.Equal(("completed", true), ((string)test["status"], (bool)test["handed_back"])));
        Assert.True((double?)tests["step"]["results"]["gain_k_per_pct"]["value"] > 0);
    }

    private static async Task<JsonNode> Run(params string[] options)
    {
        using var folder = new TempFolder();
        var environment = new Dictionary<string, string> { ["TMPDIR"] = folder.Path };
        using var demo = new ChildProcess(ChildProcess.AgentPath, ["demo", "--once", "--json", .. options], environment, folder.Path);

        var result = JsonNode.Parse((await demo.Exited(limitSeconds: 300)).Output);

        Assert.Equal(0, demo.ExitCode);
        Assert.True((int)result["mqtt_messages"] > 90);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path, "substation-demo-*"));
        return result;
    }
}
