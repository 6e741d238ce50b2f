using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.ValveTests.Leaks;
using SubstationAgent.Diagnostics.ValveTests.Sweeps;
using SubstationAgent.Field.Tests.Testing.Benches;
using SubstationAgent.Simulator.Plants;

namespace SubstationAgent.Field.Tests.Testing;

public class MeterShareTests
{
    private static readonly Wiring Returns = Wiring.Blind with { MixIsSeen = true };

    [Theory]
    [InlineData(0, false)]
    [InlineData(2, false)]
    [InlineData(2, true)]
    public void The_returns_narrow_a_leak_behind_a_shared_meter(double leakagePct, bool byHand)
    {
        var (without, with) = (Leak(Wiring.Blind with { ByHand = byHand }, leakagePct), Leak(Returns with { ByHand = byHand }, leakagePct));

        Assert.Null(without.Value);
        Assert.True(OrdinaryTrial.Holds(with, leakagePct) && with.High < without.High, $"{with} against {without}");
    }

    [Fact]
    public void A_leak_that_hides_among_the_other_circuits_flatters_neither_kvs_nor_rangeability()
    {
        var plant = OrdinaryTrial.Plant("heating").WithCircuit(one => one with { Valve = one.Valve with { LeakagePct = 2 } }, "heating");
        using var bench = new Bench(plant, Returns);

        var sweep = (SweepResults)bench.Evaluate(TestKind.Sweep, bench.Run(TestKind.Sweep)).Valve;

        var valve = bench.Truth.Setup.Valve;
        Assert.InRange(sweep.Kvs.Low.Value, valve.Kvs / 2, valve.Kvs);
        Assert.InRange(sweep.Rangeability.Low.Value, 2, valve.Rangeability);
    }

    [Fact]
    public void A_valve_that_nobody_closed_gets_no_figure_from_the_returns()
    {
        using var bench = new Bench(OrdinaryTrial.Plant("heating"), Returns with { ByHand = true });
        _ = new Person(bench) { Skips = _ => true };

        var evaluation = bench.Evaluate(TestKind.Leak, bench.Run(bench.Request(TestKind.Leak) with { ByHand = true }));

        Assert.Null(((Leakage)evaluation.Valve).LeakageM3h.Value);
    }

    [Fact]
    public void With_a_dead_return_there_is_no_share()
    {
        using var bench = new Bench(OrdinaryTrial.Plant("heating"), Returns);
        bench.Bus.Forced["primary_return"] = null;

        Assert.False(bench.Run(TestKind.Leak).Recording!.Has(Signal.MeterShare));
    }

    private static Estimate Leak(Wiring wiring, double leakagePct)
    {
        var plant = OrdinaryTrial.Plant("heating").WithCircuit(one => one with { Valve = one.Valve with { LeakagePct = leakagePct } }, "heating");
        using var bench = new Bench(plant, wiring);
        _ = new Person(bench);
        var outcome = bench.Run(bench.Request(TestKind.Leak) with { ByHand = wiring.ByHand });
        return ((Leakage)bench.Evaluate(TestKind.Leak, outcome).Valve).LeakagePct;
    }
}
