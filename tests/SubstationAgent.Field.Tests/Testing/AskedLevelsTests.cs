using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Tests.Testing.Benches;
using SubstationAgent.Simulator.Scenarios;

namespace SubstationAgent.Field.Tests.Testing;

/// <summary>Whatever the agent does otherwise than --levels and --dwell ask, it says.</summary>
public class AskedLevelsTests
{
    [Theory]
    [InlineData(300)]
    [InlineData(320)]
    [InlineData(340)]
    public void Levels_that_the_hot_water_limit_moves_down_are_named_first_in_the_plan_and_the_result(double startS)
    {
        using var bench = new Bench(Presets.Classic);
        bench.Time.Pass(startS);
        var request = bench.Request(TestKind.Step, [40, 50, 40], 30);

        var plan = bench.Plan(request);
        var outcome = bench.Run(request);

        const string Moved = @"8(\.\d+)?, 18(\.\d)?, 8(\.\d+)?";
        const string Rest = " %, not the 40, 50, 40 % asked for. The valve opens to about .* every tap shuts .* confirm that on site.";
        var finding = outcome.Findings[0];
        var usedPct = finding.Evidence["used_levels_pct"].AsArray().Select(level => (double)level).ToList();
        Assert.Matches($"^The hot-water limit changes the levels: the test will use about {Moved}{Rest}$", plan.LevelsChange);
        Assert.Matches($"^Go to {Moved} %", plan.Steps[1]);
        Assert.Matches($@"^The levels were changed: the test used (8[\d.]*), 1[\d.]+, \1{Rest}", outcome.Reason);
        Assert.Equal((FindingKinds.TestLimited, outcome.Reason.ToString()), (finding.Kind, $"{finding.Message} {finding.Advice}"));
        Assert.Equal("[40,50,40]", finding.Evidence["asked_levels_pct"].ToJsonString());
        Assert.Equal(bench.Levels.Max(), usedPct[1], 0.11);
    }

    [Fact]
    public void Levels_that_all_lie_beyond_a_guard_keep_their_step()
    {
        using var bench = new Bench(Plants.Quick, new Wiring().Guarded(null, 66));

        var outcome = bench.Run(TestKind.Step, [85, 95, 85]);

        var usedPct = outcome.Findings[0].Evidence["used_levels_pct"].AsArray().Select(level => (double)level).ToList();
        Assert.Matches("^The levels were changed: .* Stopped opening at", outcome.Reason);
        Assert.Equal(bench.Levels.Max() - 10, usedPct[0], 0.2);
        Assert.Equal(usedPct[0], usedPct[2]);

        // The forecast has learnt more by the second time up, and may stop a little earlier.
        Assert.InRange(usedPct[1] - usedPct[0], 5, 10.2);
    }

    [Fact]
    public void Levels_that_are_kept_are_not_remarked_on()
    {
        using var bench = new Bench(Plants.Quick);
        var request = bench.Request(TestKind.Step, [40, 45, 40], 20);

        var plan = bench.Plan(request);
        var outcome = bench.Run(request);

        Assert.Equal((null, null), (plan.LevelsChange, outcome.Reason));
        Assert.Empty(outcome.Findings);
        Assert.Empty(outcome.Assumptions);
    }

    [Fact]
    public void Stages_on_the_way_and_a_hold_beyond_the_dwell_are_noted()
    {
        using var bench = new Bench(Plants.Radiators, new Wiring().Guarded(null, 70));

        var outcome = bench.Run(TestKind.Step, [40, 52, 100], 6);

        Assert.Contains(outcome.Assumptions, note => note.ToString().StartsWith("The valve paused at", StringComparison.Ordinal));
        Assert.Contains(outcome.Assumptions, note => note.ToString().Contains("not the 6 s asked for", StringComparison.Ordinal));
    }
}
