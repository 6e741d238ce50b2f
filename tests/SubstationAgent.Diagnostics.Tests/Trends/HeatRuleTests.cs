using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Tests.Trends.Plants;
using SubstationAgent.Simulator.Scenarios;
using static SubstationAgent.Diagnostics.Recordings.Signal;

namespace SubstationAgent.Diagnostics.Tests.Trends;

public sealed class HeatRuleTests
{
    [Fact]
    public void Fouling_is_measured_as_the_resistance_that_was_added()
    {
        var finding = Days.Radiators(Fault.Fouling).Found("fouling");

        Assert.Equal(2.5e-4, finding.Number("fouling_m2k_w"), tolerance: 0.6e-4);
        Assert.True(finding.Number("surface_margin_pct") < 0);
    }

    [Fact]
    public void Poor_cooling_counts_the_volume_beyond_that_for_45_K()
    {
        var day = Days.Radiators().Only().WithoutSite().With(PrimaryFlow, (row, _) => 2 + (0.01 * Math.Sin(row)))
            .With(PrimarySupply, (_, _) => 85).With(PrimaryReturn, (_, _) => 70);

        // 36 m³ in 18 h, of which a third would have done.
        Assert.Equal(24, day.Found("poor-cooling").Number("excess_volume_m3"), tolerance: 0.2);
    }

    [Fact]
    public void Scalding_water_is_critical()
    {
        var day = Days.HotWater().Only(SecondarySupply, Setpoint)
            .With(SecondarySupply, (row, value) => row is > 100 and < 400 ? value + 15 : value);

        Assert.Equal(Severity.Critical, day.Found("hot-water-limits").Severity);
    }

    [Fact]
    public void A_missed_set_point_gives_its_size_and_blames_a_cool_network()
    {
        var day = Days.Radiators().Only(SecondarySupply, Setpoint, Command).With(Setpoint, (_, value) => value + 8);

        var finding = day.With(PrimarySupply, (row, _) => day.Recording[Setpoint][row] + 2).Found("setpoint-missed");

        Assert.Equal(-8, finding.Number("error_k"), tolerance: 0.3);
        Assert.Contains("network is too cool", finding.Advice);
    }

    [Fact]
    public void A_stopped_pump_shows_without_a_secondary_flow_meter() =>
        Assert.Equal(["no-circulation"], Days.Radiators(Fault.PumpStopped).Without(SecondaryFlow).Warnings());

    [Fact]
    public void A_valve_that_pulses_because_the_pump_stands_gives_no_share_to_rank_the_site_by()
    {
        var day = Days.Radiators(Fault.Rangeability).With(SecondaryFlow, (_, _) => 0);

        Assert.Contains("below-rangeability", day.Found("no-circulation").Consequences());
        Assert.Null(day.Evaluate().Results["below_rangeability_pct"]);
    }

    [Fact]
    public void Low_pressure_shows_without_a_pressure_sensor_but_less_surely()
    {
        var day = Days.Radiators(Fault.LowDp);

        Assert.Equal("high", (string)day.Found("low-differential-pressure").Evidence["confidence"]);
        Assert.Equal("low", (string)day.Without(AvailableDp, ValveDp).Found("low-differential-pressure").Evidence["confidence"]);
    }
}
