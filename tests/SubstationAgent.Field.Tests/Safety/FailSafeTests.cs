using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Tests.Testing.Benches;
using SubstationAgent.Simulator.Control;

namespace SubstationAgent.Field.Tests.Safety;

public class FailSafeTests
{
    [Fact]
    public void The_plan_says_when_there_is_none_and_writes_nothing()
    {
        using var bench = new Bench(Plants.Quick);

        var plan = bench.Plan(bench.Request(TestKind.Sweep));

        Assert.False(plan.HasFailSafe);
        Assert.StartsWith("There is no hardware fail-safe", plan.FailSafe, StringComparison.Ordinal);
        Assert.Empty(bench.Bus.Writes);
    }

    [Theory]
    [InlineData(ActuatorKind.Analog)]
    [InlineData(ActuatorKind.ThreePoint)]
    public void Renewed_pulses_hold_the_valve_until_the_box_dies(ActuatorKind kind)
    {
        using var bench = new Bench(Plants.Radiators.Driven(kind), new() { Pulses = true });
        bench.Time.At(100, bench.Crash);

        bench.Run(TestKind.Sweep);
        var heldS = bench.Actuator.OverriddenS;
        bench.Time.Pass(20);

        Assert.Equal(100, heldS, 1.0);
        Assert.Equal((ValveOwner.Controller, false, false), (bench.Actuator.Owner, bench.Actuator.Open.IsOn, bench.Actuator.Close.IsOn));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_watchdog_is_armed_and_fed_for_the_test_and_put_back_after_it(bool boxDies)
    {
        using var bench = new Bench(Plants.Quick);
        var relay = bench.Bus.Points[new("heating", "relay")];
        var watchdog = new Watchdog(TimeSpan.FromSeconds(30), "its relays drop")
        {
            FedByWritesOnly = true,
            CanArm = true,
            ArmedWhen = [new(new("heating", "supervision"), 1)]
        };
        bench.Bus.Points[relay.Id] = relay with { Watchdog = watchdog };
        bench.Time.At(100, boxDies ? bench.Crash : () => { });

        bench.Run(TestKind.Step, [40, 45], 80);
        bench.Time.Pass(31);

        Assert.InRange(bench.Actuator.OverriddenS, 100, 200);
        Assert.Equal((ValveOwner.Controller, boxDies ? 1 : 0), (bench.Actuator.Owner, bench.Actuator.WatchdogTrips));
        Assert.Equal(boxDies, bench.Truth.Setup.Actuator.WatchdogS is not null);
    }

    [Fact]
    public void A_relay_that_drops_out_ends_the_test_instead_of_being_taken_again()
    {
        using var bench = new Bench(Plants.Quick, new() { Pulses = true });
        bench.Time.At(8, () => bench.Actuator.ChangeOver.Set(false));

        var outcome = bench.Run(TestKind.Step);

        Assert.Contains("device restarted", outcome.Reason, StringComparison.Ordinal);
        Assert.Equal(8, bench.Actuator.OverriddenS, 0.5);
    }

    [Fact]
    public void The_outputs_are_polled_as_often_as_the_guards_so_that_a_slow_poll_starves_no_watchdog()
    {
        using var bench = new Bench(Plants.Quick);

        bench.Run(TestKind.Step, [40, 45], 1);

        Assert.Superset(new HashSet<string> { "relay", "volts", "secondary_supply" }, bench.Bus.PolledFaster);
    }
}
