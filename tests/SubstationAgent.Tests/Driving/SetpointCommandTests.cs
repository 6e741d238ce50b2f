using System.Text.Json.Nodes;
using SubstationAgent.Simulator.Control;
using SubstationAgent.Simulator.Scenarios;
using SubstationAgent.Tests.Running;

namespace SubstationAgent.Tests.Driving;

public class SetpointCommandTests
{
    private const string Ecl = "danfoss-ecl";
    private const string Topic = "substation/test/commands";
    private const string Trovis = "samson-trovis";

    [Theory]
    [InlineData(Ecl, "room_comfort")]
    [InlineData(Trovis, "remote_setpoint1")]
    public async Task A_controllers_set_point_is_stepped_and_put_back(string device, string point)
    {
        await using var site = Site(device);

        var test = await site.Start("test", "--kind", "setpoint", "--dwell", "0.5s", "--yes", "--json").Exited();

        var result = JsonNode.Parse(test.Output);
        Assert.True(test.ExitCode == 0, (string)result["reason"]);
        Assert.Equal(("completed", true, false), ((string)result["status"], (bool)result["handed_back"], site.SetpointIsMoved));
        var writes = File.ReadAllLines(site.Folder["data/writes.jsonl"]).Where(line => !line.Contains("unlock", StringComparison.Ordinal)).ToList();
        Assert.InRange(writes.Count, 4, 8);
        Assert.Contains(point, writes[1], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Ecl)]
    [InlineData(Trovis)]
    public async Task After_a_kill_release_puts_the_set_point_back(string device)
    {
        await using var site = Site(device);
        var test = site.Start("test", "--kind", "setpoint", "--dwell", "3s", "--yes");
        await Wait.Until(() => site.SetpointIsMoved, "the set point to be moved");
        test.Signal("KILL");
        await test.Exited();
        Assert.Equal((true, ValveOwner.Controller), (site.SetpointIsMoved, site.Owner));

        var release = await site.Start("release").Exited();

        Assert.Equal((0, false), (release.ExitCode, site.SetpointIsMoved));
    }

    [Fact]
    public async Task The_utility_starts_and_stops_a_test_over_mqtt()
    {
        using var broker = await Mosquitto.Start();
        using var received = await broker.Subscribe();
        var mqtt = $"mqtt: {{ host: 127.0.0.1, port: {broker.Port}, remote_tests: true }}\n";
        await using var site = new LiveSite(Presets.Radiators, text => text + mqtt, allowUnattended: true, device: Ecl);
        await site.Run();
        await received.First("/summary");
        var expires = $"\"expires\": \"{DateTimeOffset.UtcNow.AddMinutes(5):O}\"";

        await broker.Publish(Topic, $$"""{"id": "a", "action": "test", "circuit": "heating", "kind": "setpoint", {{expires}}}""");
        await Wait.Until(() => site.SetpointIsMoved, "the set point to be moved");
        await broker.Publish(Topic, $$"""{"id": "b", "action": "abort", {{expires}}}""");

        var result = await received.First("/tests/a", message => (string)message["status"] != "running");
        Assert.Equal(("aborted", true, false), ((string)result["status"], (bool)result["handed_back"], site.SetpointIsMoved));
    }

    [Fact]
    public async Task An_ecl_in_setback_refuses_the_test()
    {
        var plant = Presets.Radiators.WithCircuit(circuit => circuit with { Controller = new() { Habits = new() { Setback = new(0, 24) } } });
        await using var site = new LiveSite(plant, device: Ecl);

        var test = await Invocation.Run("test", site.File, "--kind", "setpoint", "--yes", "--json");

        Assert.Contains("comfort period", (string)test.Json["reason"], StringComparison.Ordinal);
        Assert.False(File.Exists(site.Folder["data/writes.jsonl"]));
    }

    private static LiveSite Site(string device) => new(
        Presets.Radiators,
        text => text.Replace("    actuator:", $"    controller: {{ adjust: {Trovis}.remote_setpoint1 }}\n    actuator:", StringComparison.Ordinal),
        device: device);
}
