using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.ValveTests.Leaks;
using SubstationAgent.Diagnostics.ValveTests.Steps;
using SubstationAgent.Diagnostics.ValveTests.Sweeps;
using SubstationAgent.Field.Testing;
using SubstationAgent.Field.Testing.ByHand;
using SubstationAgent.Field.Tests.Testing.Benches;
using SubstationAgent.Simulator.Scenarios;

namespace SubstationAgent.Field.Tests.Testing;

public class ByHandTests
{
    private static readonly Wiring Unwired = Wiring.Blind with { ByHand = true };

    [Theory]
    [InlineData("heating", TestKind.Step, false, false)]
    [InlineData("heating", TestKind.Sweep, true, false)]
    [InlineData("dhw", TestKind.Step, false, true)]
    [InlineData("dhw", TestKind.Sweep, false, false)]
    [InlineData("dhw", TestKind.Leak, true, true)]
    public void On_the_ordinary_substation_it_writes_nothing_and_ends_with_the_controller_in_charge(
        string circuit, TestKind kind, bool inPercent, bool motorIsSeen)
    {
        using var bench = new Bench(OrdinaryTrial.Plant(circuit), Unwired with { MotorIsSeen = motorIsSeen });
        var person = new Person(bench);

        var outcome = bench.Run(bench.Request(kind) with { ByHand = true, InPercent = inPercent });

        Assert.True(outcome is { Status: TestStatus.Completed, HandedBack: true }, outcome.Reason?.ToString());
        Assert.Empty(bench.Bus.Writes);
        Assert.False(File.Exists(bench.IntentPath) || File.Exists(bench.LogPath));
        Assert.Equal((HandAction.Manual, HandAction.Automatic), (person.Heard[0].Prompt.Action, person.Heard[^1].Prompt.Action));
        Assert.Equal(!inPercent, person.Heard.Exists(heard => heard.Prompt.RunS is not null));
        Assert.InRange(bench.Truth.PeakOutletC, 0, bench.Circuit.Guards[0].Max!.Value);
    }

    [Theory]
    [InlineData(TestKind.Step)]
    [InlineData(TestKind.Sweep)]
    public void The_intervals_hold_the_truth_in_spite_of_a_sloppy_hand(TestKind kind)
    {
        var figures = Enumerable.Range(1, 4).SelectMany(seed => OrdinaryTrial.Run("heating", kind, Unwired, seed).Figures).ToList();

        Assert.InRange(figures.Count(figure => figure.Estimate.Value is not null), 6, figures.Count);
        Assert.InRange(figures.Count(figure => !OrdinaryTrial.Holds(figure.Estimate, figure.Truth)), 0, figures.Count / 10);
    }

    [Theory]
    [InlineData(Signal.Position, TestKind.Step)]
    [InlineData(Signal.Command, TestKind.Step)]
    [InlineData(Signal.Position, TestKind.Sweep)]
    public void Where_a_signal_shows_the_valve_the_real_moves_are_recorded(Signal gauge, TestKind kind)
    {
        using var bench = new Bench(Presets.Radiators, Unwired with { Without = [.. Unwired.Without.Except([gauge])] });
        var reachedPct = new List<double>();
        _ = new Person(bench)
        {
            Skips = _ =>
            {
                reachedPct.Add(bench.Actuator.PositionPct);
                return false;
            },
        };

        var outcome = Run(bench, kind);

        Assert.True(outcome is { Status: TestStatus.Completed, HandedBack: true }, outcome.Reason?.ToString());
        Assert.All(reachedPct[1..4], pct => Assert.Contains(outcome.Recording![Signal.Command]!, recorded => Math.Abs(recorded - pct) < 0.8));
        var results = bench.Evaluate(kind, outcome).Valve;
        var (estimate, truth) = results is SweepResults sweep
            ? (sweep.Kvs, bench.Truth.Setup.Valve.Kvs)
            : (((StepResults)results).TimeConstantS, bench.Truth.Setup.ThermalLagS);
        Assert.True(estimate.Value is not null && OrdinaryTrial.Holds(estimate, truth), $"{estimate} for {truth}");
    }

    [Theory]
    [InlineData("heating", null)]
    [InlineData("heating", Fault.Tuning)]
    [InlineData("heating", Fault.Stiction)]
    [InlineData("dhw", null)]
    [InlineData("dhw", Fault.Tuning)]
    [InlineData("dhw", Fault.Rangeability)]
    public void Pressing_next_and_moving_nothing_gives_no_model(string circuit, Fault? fault)
    {
        var plant = fault is { } known ? OrdinaryTrial.Plant(circuit).With(known, circuit) : OrdinaryTrial.Plant(circuit);
        foreach (var seed in Enumerable.Range(1, 3))
        {
            using var bench = new Bench(plant with { Seed = seed, StartHour = 5 * seed }, Unwired);
            _ = new Person(bench, seed) { Skips = _ => true };

            var outcome = Run(bench, TestKind.Step);

            Assert.Null(outcome.Recording is null ? null : ((StepResults)bench.Evaluate(TestKind.Step, outcome).Valve).GainKPerPct.Value);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void After_an_early_stop_a_temperature_at_rest_proves_nothing(bool staysInManual)
    {
        using var bench = new Bench(OrdinaryTrial.Plant("heating"), Unwired);
        _ = new Person(bench) { Skips = prompt => staysInManual && prompt.Action == HandAction.Automatic };
        bench.Time.At(50, () => bench.Stop.Request(Messages.TestEnds.Signalled));

        var outcome = Run(bench, TestKind.Step);

        Assert.Null(outcome.HandedBack);
        Assert.Equal(Messages.HandNotes.CannotTell, Assert.Single(outcome.Findings).Message);
    }

    [Fact]
    public void Hot_water_that_rises_because_a_tap_shuts_is_not_the_controllers_work()
    {
        using var bench = new Bench(OrdinaryTrial.Plant("dhw"), Unwired);
        bench.Truth.OpenTapsKgS = 0.2;
        bench.Time.Pass(300);
        var person = new Person(bench)
        {
            Skips = prompt =>
            {
                var isEnd = prompt.Action == HandAction.Automatic;
                bench.Truth.OpenTapsKgS = isEnd ? 0 : 0.2;
                return isEnd;
            },
        };

        var outcome = Run(bench, TestKind.Step);

        Assert.False(outcome.HandedBack);
        Assert.Equal(Messages.HandPrompts.NotSeenYet, person.Heard[^1].Prompt.Text);
    }

    [Fact]
    public void With_a_meter_of_its_own_a_leak_is_measured()
    {
        using var bench = new Bench(Presets.Radiators.WithCircuit(circuit => circuit with { Valve = circuit.Valve with { LeakagePct = 2 } }), Unwired);
        _ = new Person(bench);

        var leak = (Leakage)bench.Evaluate(TestKind.Leak, Run(bench, TestKind.Leak)).Valve;

        Assert.Equal(2, leak.LeakagePct.Value!.Value, 0.2);
    }

    [Fact]
    public void A_valve_that_nobody_closed_is_not_called_leaking()
    {
        using var bench = new Bench(Presets.Radiators, Unwired);
        _ = new Person(bench) { Skips = _ => true };

        var outcome = Run(bench, TestKind.Leak);

        Assert.Equal(Messages.HandAborts.ManualAdvice, Assert.Single(outcome.Findings, finding => finding.Kind.EndsATest).Advice);
        Assert.NotEqual(true, outcome.HandedBack);
    }

    [Fact]
    public void A_valve_that_nobody_moved_is_not_called_stuck()
    {
        using var bench = new Bench(OrdinaryTrial.Plant("heating"), Unwired);
        _ = new Person(bench) { Skips = _ => true };

        var evaluation = bench.Evaluate(TestKind.Sweep, Run(bench, TestKind.Sweep));

        Assert.Empty(evaluation.Findings);
        Assert.Null(((SweepResults)evaluation.Valve).Kvs.Value);
    }

    [Theory]
    [InlineData("heating", TestKind.Step)]
    [InlineData("dhw", TestKind.Step)]
    [InlineData("dhw", TestKind.Leak)]
    public void A_controller_that_is_left_in_manual_is_noticed_whatever_the_person_says(string circuit, TestKind kind)
    {
        using var bench = new Bench(OrdinaryTrial.Plant(circuit), Unwired);
        var person = new Person(bench) { Skips = prompt => prompt.Action == HandAction.Automatic };

        var outcome = Run(bench, kind);

        Assert.Equal((TestStatus.Aborted, false), (outcome.Status, outcome.HandedBack));
        Assert.True(Assert.Single(outcome.Findings, finding => finding.Code == "left-in-manual").Kind.IsLasting);
        Assert.True(person.Heard[^1].Prompt.IsAlarm);
    }

    [Fact]
    public void When_a_tap_shuts_the_alarm_comes_in_time_to_close_the_valve()
    {
        using var bench = new Bench(OrdinaryTrial.Plant("dhw"), Unwired);
        bench.Truth.OpenTapsKgS = 0.2;
        bench.Time.Pass(300);
        var person = new Person(bench);
        bench.Time.At(315, () => bench.Truth.OpenTapsKgS = 0);

        var outcome = Run(bench, TestKind.Step);

        Assert.Equal([HandAction.Manual, HandAction.Shut, HandAction.Automatic], person.Heard.Select(heard => heard.Prompt.Action).Distinct());
        Assert.True(person.Heard[1].Prompt.IsAlarm);
        Assert.InRange(outcome.Recording![Signal.SecondarySupply]!.Max(), 55, 62);
        Assert.InRange(bench.Truth.PeakOutletC, 55, 65);
        Assert.Equal((TestStatus.Aborted, true), (outcome.Status, outcome.HandedBack));
    }

    [Theory]
    [InlineData("stop")]
    [InlineData("away")]
    [InlineData("sensor")]
    public void However_it_ends_the_person_is_told_to_give_the_valve_back(string mishap)
    {
        using var bench = new Bench(OrdinaryTrial.Plant("heating"), Unwired);
        var person = new Person(bench);
        bench.Time.At(200, mishap switch
        {
            "stop" => () => bench.Stop.Request(Messages.TestEnds.Signalled),
            "away" => () => person.IsAway = true,
            _ => () => bench.Bus.Forced["secondary_supply"] = null,
        });

        var outcome = Run(bench, TestKind.Step);

        Assert.Equal((TestStatus.Aborted, mishap == "stop"), (outcome.Status, outcome.HandedBack));
        Assert.Equal(HandAction.Automatic, person.Heard[^1].Prompt.Action);
        Assert.Equal(mishap == "sensor", person.Heard.Exists(heard => heard.Prompt is { Action: HandAction.Shut, IsAlarm: true }));
    }

    [Fact]
    public void Hot_water_is_not_kept_cool_for_long()
    {
        using var bench = new Bench(OrdinaryTrial.Plant("dhw"), Unwired);
        bench.Truth.OpenTapsKgS = 0.2;
        bench.Time.Pass(300);
        _ = new Person(bench);

        var outcome = bench.Run(bench.Request(TestKind.Leak, dwellS: 1000) with { ByHand = true });

        Assert.InRange(outcome.Recording!.DurationS, 60, 125);
    }

    [Fact]
    public void It_is_refused_with_nobody_on_site_and_for_other_kinds()
    {
        using var bench = new Bench(Plants.Quick, Unwired);

        Assert.Equal(Messages.HandRefusals.Unattended, bench.Run(bench.Request(TestKind.Step) with { ByHand = true, Unattended = true }).Reason);
        Assert.Equal(Messages.HandRefusals.OtherKind, Run(bench, TestKind.Stroke).Reason);
        Assert.Equal(
            [TestKind.Step, TestKind.Sweep, TestKind.Leak],
            TestOffer.For(bench.Circuit).Where(offer => offer.CanBeByHand).Select(offer => offer.Kind).Order());
    }

    private static TestOutcome Run(Bench bench, TestKind kind) => bench.Run(bench.Request(kind) with { ByHand = true });
}
