using System.Text.Json;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Tests.ValveTests.Bench;
using SubstationAgent.Diagnostics.ValveTests;
using SubstationAgent.Diagnostics.ValveTests.Setpoints;
using SubstationAgent.Simulator.Control;
using SubstationAgent.Simulator.Loads;
using SubstationAgent.Simulator.Plants;
using SubstationAgent.Simulator.Scenarios;
using SubstationAgent.Simulator.Valves;
using TestResult = SubstationAgent.Diagnostics.Results.TestResult;

namespace SubstationAgent.Diagnostics.Tests.ValveTests;

public class SetpointTests
{
    private static readonly PlantSetup Evening = Presets.Ordinary with { StartHour = 19 };

    [Theory]
    [InlineData("dhw", 6, 3, true)]
    [InlineData("dhw", 240, 120, false)]
    [InlineData("heating", 8, 6, true)]
    [InlineData("heating", 240, 300, false)]
    public void A_hunting_or_slow_loop_is_measured_and_cured(string name, double xpK, double tnS, bool hunts)
    {
        var bench = new SetpointBench(Set(name, xpK, tnS), name);
        var evaluation = bench.Evaluate();
        var results = (SetpointResults)evaluation.Valve;

        AssertHoldsTruth(bench, results);
        Assert.Equal((xpK, tnS, hunts), (results.Present.XpK, results.Present.TnS, results.Present.Hunts));
        var finding = Assert.Single(evaluation.Findings);
        Assert.Equal((hunts ? FindingKinds.Hunting : FindingKinds.PoorTuning, Severity.Warning), (finding.Kind, finding.Severity));
        Assert.StartsWith($"Change Xp from {xpK} K to {results.Tuning.XpK} K", finding.Advice.ToString());
        Assert.Same(evaluation.Charts[^1], finding.Proof);
        Assert.NotEmpty(finding.Changes);
        Assert.False(results.Tuning.Hunts);
        Assert.True(results.Tuning.MeanErrorK < results.Present.MeanErrorK);
        Assert.InRange(results.Tuning.XpK, 5, 250);
        Assert.Equal(2, evaluation.Charts[^1].Series.Count);
    }

    [Theory]
    [InlineData(ZoneHandling.ZeroesError)]
    [InlineData(ZoneHandling.ShiftsError)]
    public void Another_makers_neutral_zone_is_recognised(ZoneHandling zone)
    {
        var setup = Evening.WithCircuit(one => one with { Controller = one.Controller with { Zone = zone, NeutralZoneK = 3 } }, "heating");
        var bench = new SetpointBench(setup, "heating");

        AssertHoldsTruth(bench, (SetpointResults)bench.Evaluate().Valve);
    }

    [Fact]
    public void A_controller_that_takes_Kp_is_told_a_Kp_on_its_dial()
    {
        var bench = new SetpointBench(Set("dhw", 250, 120), "dhw");
        var trovis = bench.Context.Controller with { XpK = null, Kp = 0.4, KpDial = new(0.1, 50, 0.1) };

        var evaluation = ValveTestEvaluator.Evaluate(TestKind.Setpoint, bench.Recording, bench.Context with { Controller = trovis });

        var tuning = ((SetpointResults)evaluation.Valve).Tuning;
        Assert.Equal(Math.Round(tuning.Kp.Value, 1), tuning.Kp);
        Assert.Equal(100 / tuning.Kp.Value, tuning.XpK, 0.1);
        Assert.Equal(Messages.Retuning.ChangeKp(0.4, tuning.Kp, 120, tuning.TnS), evaluation.Findings[0].Advice.Opening(1));
    }

    [Fact]
    public void A_plant_that_is_simulated_ten_times_faster_gets_the_same_band()
    {
        var bench = new SetpointBench(Set("dhw", 240, 120), "dhw");
        var quick = new Recording(null, [.. bench.Recording.TimeS.Select(seconds => seconds / 10)], bench.Recording.Columns.ToDictionary());
        var controller = bench.Context.Controller with { TnS = 12, RunTimeS = bench.Context.Controller.RunTimeS / 10, TnDial = new(0.1, 99, 0.1) };

        var (usual, fast) = ((SetpointResults)bench.Evaluate().Valve, Evaluate(quick, bench.Context with { Controller = controller }));

        AssertHolds(bench.Circuit.ThermalLagS / 10, fast.TimeConstantS);
        Assert.InRange(fast.Tuning.XpK / usual.Tuning.XpK, 0.7, 1.4);
    }

    [Fact]
    public void A_linear_valve_is_measured_too()
    {
        var setup = Evening.WithCircuit(one => one with { Valve = one.Valve with { Curve = ValveCurve.Linear } }, "heating");
        var bench = new SetpointBench(setup, "heating");

        AssertHoldsTruth(bench, (SetpointResults)bench.Evaluate().Valve);
    }

    [Theory]
    [InlineData("dhw")]
    [InlineData("heating")]
    public void Tenths_of_a_degree_do_with_no_other_sensor_and_no_neutral_zone_given(string name)
    {
        var bench = new SetpointBench(Evening, name);
        var columns = new[] { Signal.SecondarySupply, Signal.Setpoint }
            .ToDictionary(signal => signal, signal => Array.ConvertAll(bench.Recording[signal], celsius => Math.Round(celsius, 1)));
        var context = bench.Context with { Controller = bench.Context.Controller with { NeutralZoneK = null } };

        var results = Evaluate(new(null, bench.Recording.TimeS, columns), context);

        AssertHoldsTruth(bench, results);
        Assert.Equal(Messages.ValveTestBasis.NeedsFlow, results.LeastFlowM3h.Reason);
    }

    [Fact]
    public void A_valve_that_cannot_hold_the_least_load_gets_another_valve_and_no_tuning()
    {
        var setup = Evening.WithCircuit(one => one with
        {
            Valve = one.Valve with { Kvs = 16, Rangeability = 30 },
            Paperwork = one.Paperwork with { Kvs = 16 },
            Load = (HotWaterSetup)one.Load with { DrawsPerHour = 2 },
        });
        var evaluation = new SetpointBench(setup, "dhw").Evaluate();
        var results = (SetpointResults)evaluation.Valve;

        AssertHolds(16.0 / 30 * Math.Sqrt(setup.Network.DpKpa / 100), results.LeastFlowM3h);
        Assert.Null(results.Tuning);
        Assert.True(results.Present.Hunts);
        Assert.False(results.WithProposedValve.Hunts);
        var finding = Assert.Single(evaluation.Findings);
        Assert.Equal(FindingKinds.BelowRangeability, finding.Kind);
        Assert.StartsWith("Replace the Kvs 16 valve", finding.Advice.ToString());
        Assert.EndsWith("No tuning can cure it.", finding.Advice.ToString());
        Assert.NotEmpty(finding.Changes);
    }

    [Fact]
    public void A_valve_that_is_too_coarse_for_the_circulation_is_below_its_rangeability()
    {
        var evaluation = new SetpointBench(Presets.Ordinary.With(Fault.Rangeability, "dhw"), "dhw").Evaluate();

        Assert.Equal(FindingKinds.BelowRangeability, Assert.Single(evaluation.Findings).Kind);
        Assert.Null(((SetpointResults)evaluation.Valve).Tuning);
    }

    [Theory]
    [InlineData(0.8)]
    [InlineData(1.2)]
    [InlineData(4)]
    public void A_valve_that_the_meter_shows_to_cycle_gets_no_tuning_though_the_least_load_is_overrated(double hour)
    {
        var bench = new SetpointBench(Presets.Ordinary.With(Fault.Rangeability, "dhw") with { StartHour = hour }, "dhw");
        var columns = bench.Recording.Columns.ToDictionary();
        columns[Signal.SecondaryReturn] = Array.ConvertAll(columns[Signal.SecondaryReturn], returnC => returnC - 4);
        var noCases = bench.Context with { Design = bench.Context.Design with { Cases = [] } };

        var evaluation = ValveTestEvaluator.Evaluate(TestKind.Setpoint, new(bench.Recording.Start, bench.Recording.TimeS, columns), noCases);

        Assert.Equal(FindingKinds.BelowRangeability, Assert.Single(evaluation.Findings).Kind);
        Assert.Null(((SetpointResults)evaluation.Valve).Tuning);
    }

    [Fact]
    public void A_slow_loop_whose_valve_does_not_show_gets_cautious_settings_and_no_gain()
    {
        var setup = Set("dhw", 250, 300).WithCircuit(one => one with { Valve = one.Valve with { Stuck = true } }, "dhw");
        var evaluation = new SetpointBench(setup, "dhw").Evaluate();
        var results = (SetpointResults)evaluation.Valve;

        Assert.Null(results.GainKPerPct.Value);
        Assert.Contains(Messages.SetpointResult.FromBounds, evaluation.Assumptions);
        Assert.InRange(results.Tuning.XpK * results.Tuning.TnS, 1000, 250 * 100);
    }

    [Fact]
    public void Only_what_changes_is_said()
    {
        var ecl = new ControllerSettings { XpK = 40, TnS = 2, XpDial = new(5, 250, 1) };
        var trovis = new ControllerSettings { Kp = 2, TnS = 2 };

        Assert.Equal(Messages.Retuning.ChangeOnlyXp(40, 80), ecl.ChangeTo(80, 2.2));
        Assert.Equal(Messages.Retuning.ChangeOnlyTn(2, 9), ecl.ChangeTo(40, 9));
        Assert.Equal(Messages.Retuning.ChangeOnlyKp(2, 1), trovis.ChangeTo(100, 2));
        Assert.Equal(Messages.Retuning.ChangeNothing, trovis.ChangeTo(50, 2));
    }

    [Fact]
    public void Slack_shows_in_the_meter_while_the_other_circuit_is_quiet()
    {
        var setup = Presets.Ordinary.WithCircuit(one => one with { Valve = one.Valve with { BacklashPct = 4 } }, "heating");
        var slack = ((SetpointResults)new SetpointBench(setup with { StartHour = 1 }, "heating").Evaluate().Valve).SlackPct;

        AssertHolds(4, slack);
        Assert.True(slack.Low > 0);
    }

    [Theory]
    [InlineData("dhw")]
    [InlineData("heating")]
    public void A_stuck_valve_gives_no_figure_and_no_tuning(string name)
    {
        var bench = new SetpointBench(Evening.WithCircuit(one => one with { Valve = one.Valve with { Stuck = true } }, name), name);
        var results = (SetpointResults)bench.Evaluate().Valve;

        Assert.Null(results.GainKPerPct.Value);
        Assert.Null(results.Tuning);
    }

    [Fact]
    public void What_is_missing_is_named()
    {
        var bench = new SetpointBench(Evening, "dhw");
        var whole = bench.Recording;
        var gap = whole.Columns.ToDictionary();
        gap[Signal.SecondarySupply] = [.. whole[Signal.SecondarySupply].Select((celsius, row) => row is > 100 and < 130 ? double.NaN : celsius)];

        Assert.Contains("Xp or Kp", Evaluate(whole, bench.Context with { Controller = new() }).GainKPerPct.Reason.ToString());
        Assert.Contains("too few", Evaluate(whole.Slice(..30), bench.Context).GainKPerPct.Reason.ToString());
        Assert.Contains("missing", Evaluate(new(null, whole.TimeS, gap), bench.Context).GainKPerPct.Reason.ToString());
    }

    [Fact]
    public void A_second_test_shows_what_the_change_did()
    {
        var slow = new TestResult("first", TestKind.Setpoint, TestStatus.Completed, new SetpointBench(Set("dhw", 240, 120), "dhw").Evaluate());
        var first = JsonSerializer.Deserialize<TestResult>(JsonSerializer.Serialize(slow, ContractJson.Options), ContractJson.Options);
        var tuning = first.Results["tuning"];

        var again = new SetpointBench(Set("dhw", (double)tuning["xp_k"], (double)tuning["tn_s"]), "dhw").Evaluate(first);

        var second = (SetpointResults)again.Valve;
        Assert.Empty(again.Findings);
        Assert.Equal(240, second.FirstTest.Present.XpK);
        Assert.True(second.FirstTest.SettlingTimeS.Changed);
        Assert.True(second.SettlingTimeS.High < second.FirstTest.SettlingTimeS.Low);
    }

    [Fact]
    public void A_stored_test_is_replayed_with_the_settings_that_it_had()
    {
        var bench = new SetpointBench(Evening, "dhw");
        var stored = new TestResult("old", TestKind.Setpoint, TestStatus.Completed, bench.Evaluate());
        var retuned = bench.Context with { Controller = new() { XpK = 200, TnS = 9 } };

        Assert.Equal(stored.Results.ToJsonString(), ValveTestEvaluator.EvaluateAgain(stored, bench.Recording, retuned).Results.ToJsonString());
    }

    private static PlantSetup Set(string name, double xpK, double tnS) =>
        Evening.WithCircuit(one => one with { Controller = one.Controller with { XpK = xpK, TnS = tnS } }, name);

    private static SetpointResults Evaluate(Recording recording, CircuitContext context) =>
        (SetpointResults)ValveTestEvaluator.Evaluate(TestKind.Setpoint, recording, context).Valve;

    private static void AssertHoldsTruth(SetpointBench bench, SetpointResults results)
    {
        AssertHolds(bench.GainKPerPct, results.GainKPerPct);
        AssertHolds(bench.Circuit.ThermalLagS, results.TimeConstantS);
        AssertHolds(bench.DeadTimeS, results.DeadTimeS);
    }

    private static void AssertHolds(double truth, Estimate estimate) =>
        Assert.True(estimate.Low <= truth && truth <= estimate.High, $"{truth} is not within {estimate.Describe()}");
}
