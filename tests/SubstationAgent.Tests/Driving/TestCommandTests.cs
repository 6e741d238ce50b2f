using SubstationAgent.Simulator.Control;
using SubstationAgent.Simulator.Scenarios;
using SubstationAgent.Tests.Running;

namespace SubstationAgent.Tests.Driving;

public class TestCommandTests
{
    [Fact]
    public async Task With_no_terminal_and_no_yes_the_plan_is_shown_and_nothing_is_written()
    {
        await using var site = new LiveSite(Presets.Radiators);

        var test = await site.Start("test", "--kind", "step", "--json").Exited();

        Assert.Equal(3, test.ExitCode);
        Assert.Equal("refused", (string)System.Text.Json.Nodes.JsonNode.Parse(test.Output)["status"]);
        Assert.Contains("Guards: the supply temperature", test.Errors, StringComparison.Ordinal);
        Assert.False(File.Exists(site.Folder["data/writes.jsonl"]));
    }

    [Fact]
    public async Task A_plan_whose_levels_the_hot_water_limit_changes_begins_with_that()
    {
        await using var site = new LiveSite(Presets.Classic);

        var test = await site.Start("test", "--kind", "step", "--levels", "40,50,40", "--json").Exited();

        Assert.StartsWith("The hot-water limit changes the levels", test.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("yes", 0, "The controller has its valve back.")]
    [InlineData("", 3, "Consent was not given.")]
    public async Task At_a_terminal_only_a_yes_starts_the_test(string typed, int exitCode, string printed)
    {
        await using var site = new LiveSite(Presets.Radiators);
        using var terminal = ChildProcess.Start(
            "script", "-qefc", $"'{ChildProcess.AgentPath}' test '{site.File}' --kind step --levels 60,65 --dwell 1s", "/dev/null");
        await terminal.UntilItPrints("Type yes");
        Assert.Equal(ValveOwner.Controller, site.Owner);

        await terminal.Input.WriteAsync(typed + "\n");
        await terminal.Input.FlushAsync(TestContext.Current.CancellationToken);

        Assert.Equal(exitCode, (await terminal.Exited()).ExitCode);
        Assert.Contains(printed, terminal.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Ctrl_Z_stops_the_test_instead_of_freezing_it()
    {
        await using var site = new LiveSite(Presets.Radiators);
        var test = site.Start("test", "--kind", "step", "--levels", "60,65", "--dwell", "10min", "--yes");
        await site.UntilTheValveIsWith(ValveOwner.Agent);

        test.Signal("TSTP");

        Assert.Equal((3, ValveOwner.Controller), ((await test.Exited()).ExitCode, site.Owner));
    }

    [Theory]
    [InlineData("--levels", "40,abc", "'abc' is not a position")]
    [InlineData("--levels", "40,NaN", "'NaN' is not a position")]
    [InlineData("--levels", "101", "'101' is not a position")]
    [InlineData("--dwell", "30", "has no unit")]
    [InlineData("--circuit", "heatin", "Did you mean 'heating'?")]
    public async Task Bad_options_are_named(string option, string value, string message)
    {
        await using var site = new LiveSite(Presets.Radiators);

        var test = await Invocation.Run("test", site.File, "--kind", "step", "--yes", option, value);

        Assert.Equal(2, test.ExitCode);
        Assert.Contains(message, test.Errors, StringComparison.Ordinal);
    }
}
