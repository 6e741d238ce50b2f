using SubstationAgent.Design.Circuits;
using SubstationAgent.Design.Valves;
using SubstationAgent.Diagnostics.Review;

namespace SubstationAgent.Diagnostics.Tests.Review;

public class RemedyAdviceTests
{
    private static readonly CircuitDesign Bare =
        new("main") { Valve = new() { Kvs = 4, Rangeability = 50, Characteristic = Characteristic.EqualPercentage } };
    private static readonly CircuitDesign Designed =
        Bare with { Cases = [new("winter", 220, 105) { PrimaryReturnC = 53, AvailableDpKpa = 100 }] };

    [Fact]
    public void A_valve_that_measures_as_its_nameplate_says_needs_no_remedy() =>
        Assert.Null(RemedyAdvice.For(Designed, new() { Kvs = 4.1, Rangeability = 45 }));

    [Fact]
    public void A_valve_that_measures_far_larger_is_replaced_by_the_size_that_the_design_needs() =>
        Assert.Equal("Replace the valve that measures Kvs 10 with Kvs 4.", RemedyAdvice.For(Designed, new() { Kvs = 10.2 }).Advice.Opening(1));

    [Fact]
    public void A_demand_below_the_measured_floor_gets_a_finer_valve_with_figures_before_and_after()
    {
        var remedy = RemedyAdvice.For(Designed, new() { LeastControllableM3h = 0.2, LeastDemandM3h = 0.05 });

        var check = Assert.Single(remedy.Evidence["checks"].AsArray());
        Assert.Equal((0.2, 0.04), ((double)check["before"], (double)check["after"]));
        Assert.Contains("100:1", remedy.Advice, StringComparison.Ordinal);
    }

    [Fact]
    public void A_mild_days_peak_never_leads_to_a_smaller_valve()
    {
        var remedy = RemedyAdvice.For(Bare, new() { LeastControllableM3h = 0.08, LeastDemandM3h = 0.02, MostDemandM3h = 0.5 });

        Assert.True(remedy.Evidence["valves"].AsArray().Sum(valve => (double)valve["kvs"]) >= 3.9);
    }

    [Fact]
    public void With_no_valve_and_no_pressure_there_is_no_advice() =>
        Assert.Null(RemedyAdvice.For(new("main"), new Measured() { LeastDemandM3h = 0.05, Kvs = double.NaN }));

    [Fact]
    public void The_chart_puts_a_case_that_the_valve_cannot_hold_in_the_shaded_band()
    {
        var design = Designed with { Cases = [.. Designed.Cases, new("circulation", 4, 115) { PrimaryReturnC = 52 }] };

        var chart = Assert.Single(SiteReview.Of([design]).Findings).Proof;

        var floor = chart.Zones.Single(zone => zone.ToY is not null).ToY;
        Assert.Equal(["circulation"], chart.Series[1].Labels.Where((_, index) => chart.Series[1].Y[index] < floor).Select(label => $"{label}"));
    }
}
