using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Substations;
using SubstationAgent.Simulator.Scenarios;

namespace SubstationAgent.Diagnostics.Tests.Substations;

public class SharedMeterTests
{
    [Theory]
    [InlineData(Fault.Rangeability, "dhw", "dhw:below-rangeability")]
    [InlineData(Fault.Rangeability, "heating", "heating:below-rangeability")]
    [InlineData(Fault.Leak, "dhw", "dhw:valve-leak")]
    [InlineData(Fault.Stuck, "heating", "heating:valve-stuck")]
    [InlineData(Fault.PumpStopped, "dhw", "dhw:no-circulation")]
    [InlineData(Fault.PumpStopped, "heating", "heating:no-circulation")]
    [InlineData(Fault.Fouling, "heating", "heating:fouling")]
    [InlineData(Fault.Tuning, "dhw", "dhw:tuning")]
    [InlineData(Fault.Strainer, null, "site:low-differential-pressure")]
    [InlineData(Fault.ColdNetwork, null, "site:setpoint-missed")]
    public void A_fault_gives_one_warning_where_it_lies(Fault fault, string? circuit, string expected) =>
        Assert.Equal([expected], SubstationDay.With(fault, circuit).Warnings());

    [Theory]
    [InlineData("dhw", 6.3 / 35)]
    [InlineData("heating", 16.0 / 25)]
    public void The_valves_least_flow_is_seen_at_its_full_height_behind_the_shared_meter(string circuit, double leastKv)
    {
        var found = SubstationDay.With(Fault.Rangeability, circuit).Findings().First(finding => finding.Kind == FindingKinds.BelowRangeability);

        Assert.InRange((double)found.Evidence["min_controllable_flow_m3h"] / (leastKv * Math.Sqrt(1.2)), 0.85, 1.15);
    }

    [Fact]
    public void A_sound_substation_gives_no_warning_in_winter_in_summer_or_with_a_store()
    {
        var summer = SubstationDay.Of(Presets.Ordinary with { OutdoorC = 24, Network = new() { SupplyC = 72, DpKpa = 100 } });

        Assert.Empty(SubstationDay.With(null).Warnings());
        Assert.Empty(summer.Warnings());
        Assert.Empty(SubstationDay.Of(Presets.Store).Warnings());
        Assert.True((double)summer.Evaluate().Circuits["heating"].Evaluation.Results["activity_pct"]["off"] > 90);
    }

    [Fact]
    public void Heating_that_yields_to_each_charge_of_the_store_does_not_hunt()
    {
        var day = SubstationDay.Of(Presets.Store.WithCircuit(
            circuit => circuit with { Controller = circuit.Controller with { Habits = new() { YieldsToHotWater = true } } }, "heating"));

        Assert.True((double)day.Evaluate().Circuits["heating"].Evaluation.Results["activity_pct"]["yielding"] > 5);
        Assert.Empty(day.Warnings());
    }

    [Theory]
    [InlineData(null, null)]
    [InlineData(Fault.Rangeability, "dhw")]
    [InlineData(Fault.Fouling, "heating")]
    public void Each_circuit_gets_its_volume_within_a_twentieth_of_the_meters(Fault? fault, string? circuit)
    {
        var day = SubstationDay.With(fault, circuit);

        Assert.All(day.Evaluate().Circuits, own =>
        {
            Assert.Equal(day.VolumeM3[own.Key], own.Value.VolumeM3.Value.Value, tolerance: 0.05 * day.VolumeM3.Values.Sum());
            Assert.InRange(day.VolumeM3[own.Key], own.Value.VolumeM3.Low.Value, own.Value.VolumeM3.High.Value);
        });
    }

    [Fact]
    public void A_missing_return_widens_the_interval_and_raises_nothing()
    {
        var whole = SubstationDay.With(null);
        var poorer = whole.Changed("dhw", day => day.Without(Signal.PrimaryReturn));
        var (sure, rough) = (whole.Evaluate().Circuits["heating"].VolumeM3, poorer.Evaluate().Circuits["heating"].VolumeM3);

        Assert.True(rough.High - rough.Low > sure.High - sure.Low);
        Assert.InRange(whole.VolumeM3["heating"], rough.Low.Value, rough.High.Value);
        Assert.Empty(poorer.Warnings());
    }

    [Fact]
    public void With_nothing_but_the_meter_a_volume_is_not_made_up()
    {
        var blind = SubstationDay.With(null).Changed("dhw", day => day.Only()).Changed("heating", day => day.Only());

        Assert.All(blind.Evaluate().Circuits.Values, circuit =>
        {
            Assert.Null(circuit.VolumeM3.Value);
            Assert.Contains("own primary return", circuit.VolumeM3.Reason, StringComparison.Ordinal);
        });
    }

    [Fact]
    public void A_warm_return_that_may_be_the_meters_is_not_blamed_on_the_heating()
    {
        var released = SubstationDay.With(null).WithMeter(meter => meter.Without(Signal.PrimaryReturn))
            .Changed("dhw", day => day.Only())
            .Changed("heating", day => day.Without(Signal.SecondaryReturn).With(Signal.PrimaryReturn, (row, _) => 75 + (row % 7 * 0.1)));

        Assert.Equal(["site:poor-cooling"], released.Warnings());
    }

    [Fact]
    public void A_broken_outdoor_sensor_is_one_finding_for_the_site()
    {
        var day = SubstationDay.With(null).Changed("dhw", Broken).Changed("heating", Broken);

        Assert.Equal(["site:sensor-fault:outdoor"], day.Warnings());

        static Trends.Plants.Day Broken(Trends.Plants.Day circuit) => circuit.With(Signal.Outdoor, (_, _) => 192);
    }

    [Fact]
    public void A_valve_that_a_strainer_starves_is_not_called_oversized() =>
        Assert.DoesNotContain(SubstationDay.With(Fault.Strainer).Findings(), finding => finding.Kind == FindingKinds.OversizedValve);

    [Fact]
    public void Cold_taps_are_critical_on_their_own_circuit_whatever_else_is_wrong()
    {
        var day = SubstationDay.With(Fault.Strainer).Changed("dhw", Cold);
        var cold = Assert.Single(day.Findings(), finding => finding.Severity == Severity.Critical);

        Assert.Equal(("dhw:hot-water-limits", "no-hot-water"), (cold.Id, cold.Cause));

        static Trends.Plants.Day Cold(Trends.Plants.Day circuit) => new[] { Signal.SecondarySupply, Signal.SecondaryReturn, Signal.PrimaryReturn }
            .Aggregate(circuit, (changed, signal) => changed.With(signal, (row, _) => 21 + (row % 5 * 0.1)));
    }

    [Theory]
    [InlineData(Fault.Leak, true)]
    [InlineData(null, false)]
    public void Half_an_hour_shows_that_a_leaking_valve_has_left_its_set_point(Fault? fault, bool expected)
    {
        var plant = fault is { } leak ? Presets.Ordinary.With(leak, "dhw") : Presets.Ordinary;

        Assert.Equal(expected, SubstationDay.Of(plant, hours: 0.5).Evaluate().Circuits["dhw"].Evaluation.IsStraying);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(12)]
    public void A_few_rows_give_no_finding(int rows)
    {
        var (meter, circuits) = SubstationDay.With(null).Recorded;
        var brief = new RecordedSubstation(meter.Slice(..rows), [.. circuits.Select(one => one with { Recording = one.Recording.Slice(..rows) })]);

        Assert.Empty(new SubstationDay(brief, []).Findings());
    }
}
