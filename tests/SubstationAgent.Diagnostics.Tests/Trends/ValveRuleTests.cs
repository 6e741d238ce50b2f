using MathNet.Numerics.Statistics;
using SubstationAgent.Diagnostics.Tests.Trends.Plants;
using SubstationAgent.Simulator.Scenarios;
using static SubstationAgent.Diagnostics.Recordings.Signal;

namespace SubstationAgent.Diagnostics.Tests.Trends;

public sealed class ValveRuleTests
{
    [Fact]
    public void A_heat_meter_alone_gives_the_floor_and_the_share_of_time_below_it()
    {
        // For the first half of the time 0.5 m³/h flows in one row of four; then the valve is in control.
        var meter = Days.Radiators().Only(PrimarySupply, PrimaryReturn).WithoutSite();
        var half = meter.Recording.Count / 2;

        var finding = meter.With(PrimaryFlow, (row, _) => row >= half ? 0.8 + (0.1 * row / half) : row % 16 < 4 ? 0.5 : 0)
            .Found("below-rangeability");

        Assert.Equal(0.5, finding.Number("min_controllable_flow_m3h"), tolerance: 0.01);
        Assert.Equal(50, finding.Number("below_rangeability_pct"), tolerance: 2);
        Assert.Equal(0.125, finding.Number("usual_demand_m3h"), tolerance: 0.01);
        Assert.Equal(0.125, (double)finding.Evidence["remedy"]["kvr_required"], tolerance: 0.01);
    }

    [Fact]
    public void A_meter_that_drops_to_zero_at_its_cutoff_is_not_the_valve()
    {
        var day = Days.Radiators().Only(PrimarySupply, PrimaryReturn).With(PrimaryFlow, (row, _) => row % 16 < 4 ? 0.05 : 0);

        Assert.Contains("below-rangeability", day.Warnings());
        Assert.DoesNotContain("below-rangeability", (day with { Context = day.Context with { MeterCutoffM3h = 0.045 } }).Warnings());
    }

    [Fact]
    public void A_leak_is_measured_as_a_share_of_the_open_flow() =>
        Assert.InRange(Days.Radiators(Fault.Leak).Found("valve-leak").Number("leakage_pct"), 9, 16);

    [Fact]
    public void A_leak_that_overheats_shows_without_a_command_or_without_a_meter()
    {
        Assert.Equal(["valve-leak"], Days.HotWater(Fault.Leak).Without(Command, Position).Warnings());
        Assert.Equal(["valve-leak"], Days.HotWater(Fault.Leak).Without(PrimaryFlow, Power, Position).Warnings());
    }

    [Fact]
    public void A_valve_that_stuck_open_before_the_recording_began_is_not_a_leak() =>
        Assert.Equal(["valve-stuck"],
            Days.Radiators().Without(Position).With(Command, (_, _) => 0).With(Setpoint, (_, value) => value - 5).Warnings());

    [Fact]
    public void A_flow_that_stays_as_the_command_rises_is_a_stuck_valve_and_one_that_falls_is_low_pressure()
    {
        var day = Days.Radiators().Only(PrimarySupply, PrimaryReturn, SecondarySupply, SecondaryReturn, Setpoint);
        var (half, flowM3h) = (day.Recording.Count / 2, Days.Radiators().Recording[PrimaryFlow].Median() / 2);
        var wanting = day.With(Command, (row, _) => row < half ? 70 : 100).With(Setpoint, (row, value) => row < half ? value : value + 4);

        Assert.Equal(["valve-stuck"], wanting.With(PrimaryFlow, (row, _) => flowM3h * (1 + (0.01 * Math.Sin(row)))).Warnings());
        Assert.Equal(["low-differential-pressure"],
            wanting.With(PrimaryFlow, (row, _) => flowM3h * (row < half ? 1 : 0.6) * (1 + (0.01 * Math.Sin(row)))).Warnings());
    }

    [Fact]
    public void A_valve_that_never_opens_shows_in_its_feedback_or_in_the_pressure_across_it()
    {
        var starved = Days.Radiators().Only(SecondarySupply, Setpoint).With(Setpoint, (_, value) => value + 5).With(Command, (_, _) => 100)
            .With(PrimaryFlow, (row, _) => 0.2 + (0.002 * Math.Sin(row)));

        Assert.Equal(["valve-stuck"], starved.With(Position, (_, _) => 30).Warnings());
        Assert.Equal(["valve-stuck"], starved.With(ValveDp, (_, _) => 100).Warnings());
        Assert.Equal(["low-differential-pressure"], starved.With(ValveDp, (_, _) => 3).Warnings());
    }

    [Fact]
    public void The_learnt_curve_shows_the_size_that_is_really_fitted()
    {
        var day = Days.Radiators(Fault.WrongKvs);

        var finding = day.Found("kvs-mismatch");

        Assert.Equal(1.6, finding.Number("kvs") / finding.Number("nameplate_kvs"), tolerance: 0.2);
        Assert.NotEmpty(day.Evaluate().Results["kv_curve"].AsArray());
        Assert.Contains("pressure difference", day.Without(ValveDp, AvailableDp).WhySkipped("kvs-mismatch"));
    }

    [Fact]
    public void An_undersized_valve_is_told_a_demand_above_its_flow()
    {
        var finding = Days.Radiators(Fault.UndersizedValve).Found("undersized-valve");

        Assert.True(finding.Number("demand_m3h") > 1.05 * finding.Number("flow_m3h"));
    }

    [Fact]
    public void A_mild_day_does_not_prove_a_valve_oversized() =>
        Assert.Contains("heavy load", Days.Radiators(Fault.Rangeability).WhySkipped("oversized-valve"));
}
