using System.Text.Json.Nodes;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Simulator.Control;
using SubstationAgent.Simulator.Scenarios;

namespace SubstationAgent.Tests.Walks;

/// <summary>The way of docs/guide-utility.md.</summary>
public sealed class UtilityWalkTests
{
    private const int PatienceS = 600;

    private static readonly Fault[] Faults =
    [
        Fault.Rangeability, Fault.Stiction, Fault.Tuning, Fault.External, Fault.Backlash,
        Fault.Stuck, Fault.Fouling, Fault.LowDp, Fault.PumpStopped, Fault.DeadSensor,
    ];

    [Fact]
    public async Task Among_twenty_sites_fleet_finds_the_rangeability_cases_and_a_remote_test_confirms_one()
    {
        using var folder = new TempFolder();
        using var broker = await Mosquitto.Start();
        using var influx = await InfluxDb.Start();
        await influx.Query("", "CREATE DATABASE substations");
        using var summaries = await broker.Subscribe("substation/+/summary");
        using var tests = await broker.Subscribe("substation/+/tests/+");
        await using var fleet = new SimulatedFleet($$"""
            mqtt: { host: 127.0.0.1, port: {{broker.Port}}, interval: 1 min, remote_tests: true }
            influx: { url: "{{influx.Url}}", database: substations, token_file: {{folder.Write("token", $"{InfluxDb.User}:{InfluxDb.Password}")}} }
            """);
        foreach (var (index, fault) in Faults.Index())
        {
            await fleet.Add($"site-{(2 * index) + 1}", fault == Fault.Rangeability ? Presets.Classic : Presets.HotWater.With(fault));
            await fleet.Add($"site-{(2 * index) + 2}", Presets.Radiators.With(fault));
        }

        fleet.Hurry();
        await Wait.Until(() => ShowsIt("site-1") && ShowsIt("site-2"), "both measured findings", PatienceS);

        var all = await Invocation.Run("fleet", "--broker", broker.Address, "--json");
        var cases = await Invocation.Run("fleet", "--broker", broker.Address, "--finding", "below-rangeability", "--measured", "--json");

        Assert.Equal(Enumerable.Repeat("up", 20), Sites(all).Select(site => (string)site["status"]));
        Assert.Equal(["site-1", "site-2"], Sites(cases).Select(site => (string)site["id"]).Order());
        Assert.All(Sites(cases), site => Assert.NotEmpty(site["actions"][0]["parts"].AsArray()));
        Assert.All(Sites(cases), site => Assert.InRange((double)site["return_c"], 20, 80));
        Assert.Contains("sensor-fault", Sites(all).Single(site => (string)site["id"] == "site-20")["findings"].ToJsonString());

        // The others have played their part, and the test goes quicker without them.
        await fleet.Stop(id => id != "site-1");
        var expires = ContractJson.Time(fleet.Clock.GetUtcNow().AddDays(1));
        await broker.Publish(
            "substation/site-1/commands", $$"""{"id": "confirm-1", "action": "test", "circuit": "dhw", "kind": "sweep", "expires": "{{expires}}"}""");
        await Wait.Until(() => tests.On("confirm-1") is [.., var last] && (string)last["status"] != "running", "the result", PatienceS);
        var result = tests.On("site-1/tests/confirm-1")[^1];

        Assert.True((string)result["status"] == "completed", (string)result["reason"]);
        Assert.Equal((true, ValveOwner.Controller), ((bool)result["handed_back"], fleet.Owner("site-1")));
        Assert.Contains(result["findings"].AsArray(), IsMeasuredRangeability);
        await fleet.Stop(_ => true);
        Assert.Equal(20, Sites(await Invocation.Run("fleet", "--broker", broker.Address, "--silent", "--json")).Count);
        Assert.Equal(20, (await influx.Query("substations", "SELECT count(seq) FROM substation_telemetry GROUP BY site")).Count);
        Assert.Equal("confirm-1", (string)Assert.Single(await influx.Query("substations", "SELECT id FROM substation_test"))["id"]);

        bool ShowsIt(string id) => summaries.On($"/{id}/summary") is [.., var last] && last["findings"].AsArray().Any(IsMeasuredRangeability);
    }

    private static JsonArray Sites(Invocation fleet) => fleet.Json["sites"].AsArray();

    private static bool IsMeasuredRangeability(JsonNode finding) =>
        (string)finding["code"] == "below-rangeability" && finding["case"] is null;
}
