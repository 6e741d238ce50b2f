using System.Text.Json.Nodes;
using SubstationAgent.Simulator.Scenarios;
using SubstationAgent.Tests.Running;

namespace SubstationAgent.Tests.Driving;

public class ByHandCommandTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_script_is_led_through_a_leak_test_whose_export_gives_the_same_result(bool throughService)
    {
        await using var site = Site();
        await (throughService ? site.Run() : Task.CompletedTask);
        var test = Start(site);

        await Follow(test, Messages.HandPrompts.Manual, () => { });
        await Follow(test, Messages.HandPrompts.Shut, () => site.Hold(0));
        await Follow(test, Messages.HandPrompts.Automatic, () => site.Hold(null));
        await test.Exited();

        var result = JsonNode.Parse(test.Output);
        Assert.True(test.ExitCode == 0, (string)result["reason"]);
        Assert.Equal(2, (double)result["results"]["leakage_pct"]["value"], 0.4);
        Assert.False(File.Exists(site.Folder["data/writes.jsonl"]));
        await Invocation.Run("export", site.File, "--test", "latest", "--out", site.Folder["leak.csv"]);
        var again = await Invocation.Run("analyze", site.Folder["leak.csv"], "--site", site.File, "--as", "leak", "--json");
        Assert.Equal((double)result["results"]["leakage_pct"]["high"], (double)again.Json["results"]["leakage_pct"]["high"], 0.01);
        Assert.Contains(Messages.HandNotes.Moved.ToString(), again.Json["assumptions"].AsArray().Select(line => (string)line));
    }

    [Fact]
    public async Task The_end_of_input_before_manual_mode_is_a_clean_abort()
    {
        await using var site = Site();
        var test = Start(site);

        test.Input.Close();
        await test.Exited();

        Assert.Equal((3, "aborted"), (test.ExitCode, (string)JsonNode.Parse(test.Output)["status"]));
    }

    [Fact]
    public async Task The_end_of_input_in_manual_mode_ends_with_code_4_and_a_call_for_automatic()
    {
        await using var site = Site();
        var test = Start(site);
        await Follow(test, Messages.HandPrompts.Manual, () => { });
        await test.UntilItPrints(Messages.HandPrompts.Shut);

        test.Input.Close();
        await test.Exited();

        Assert.Equal((4, false), (test.ExitCode, (bool)JsonNode.Parse(test.Output)["handed_back"]));
        Assert.Contains(Messages.HandPrompts.Automatic, test.Errors, StringComparison.Ordinal);
        Assert.False(File.Exists(site.Folder["data/writes.jsonl"]));
    }

    [Fact]
    public async Task After_a_kill_the_controller_is_not_taken_to_be_back_in_automatic()
    {
        await using var site = Site();
        var test = Start(site);
        await Follow(test, Messages.HandPrompts.Manual, () => { });
        await test.UntilItPrints(Messages.HandPrompts.Shut);
        await Wait.Until(() => Directory.EnumerateFiles(site.Folder["data"], "*-wal").Any(NotesTheTest), "the test to be on record");
        test.Signal("KILL");
        await test.Exited();

        await site.Run();
        var report = await Invocation.Run("report", site.File, "--out", site.Folder["report.html"], "--json");

        Assert.Contains("left-in-manual", report.Json.ToJsonString(), StringComparison.Ordinal);

        static bool NotesTheTest(string file) => File.ReadAllText(file).Contains("left-in-manual", StringComparison.Ordinal);
    }

    internal static LiveSite Site(Func<string, string> edit = null) => new(
        Presets.Radiators.WithCircuit(circuit => circuit with
        {
            Valve = circuit.Valve with { LeakagePct = 2 },
            Controller = circuit.Controller with { IsThreePoint = true },
        }),
        edit,
        device: "danfoss-ecl");

    private static ChildProcess Start(LiveSite site) => site.Start("test", "--kind", "leak", "--by-hand", "--in-percent", "--yes", "--json");

    private static async Task Follow(ChildProcess test, Message prompt, Action act)
    {
        await test.UntilItPrints(prompt);
        act();
        await test.Input.WriteLineAsync();
        await test.Input.FlushAsync();
    }
}
