using SubstationAgent.Diagnostics.Tests.Trends.Plants;
using SubstationAgent.Simulator.Scenarios;
using static SubstationAgent.Diagnostics.Recordings.Signal;

namespace SubstationAgent.Diagnostics.Tests.Trends;

public sealed class SkippedRuleTests
{
    [Fact]
    public void A_rule_that_lacks_a_signal_names_it()
    {
        Assert.Equal("Record the set point too.", Days.Radiators().Without(Setpoint).WhySkipped("setpoint-missed"));
        Assert.Equal("Record the secondary return temperature too.", Days.Radiators().Without(SecondaryReturn).WhySkipped("fouling"));
    }

    [Fact]
    public void A_rule_that_lacks_design_data_asks_for_it() =>
        Assert.Contains("Add the exchanger", Days.Radiators().WithoutSite().WhySkipped("fouling"));

    [Theory]
    [InlineData("hunting")]
    [InlineData("below-rangeability")]
    public void Hourly_samples_are_too_slow_for_cycles(string code) =>
        Assert.Contains("faster", Days.Radiators().Every(180).WhySkipped(code));

    [Fact]
    public void A_doubted_sensor_silences_the_rules_that_need_it()
    {
        var day = Days.Radiators(Fault.Fouling).With(SecondaryReturn, (_, _) => 400);

        Assert.Contains("unit of the secondary return temperature first", day.WhySkipped("fouling"));
        Assert.DoesNotContain("fouling", day.Warnings());
    }

    [Fact]
    public void A_valve_that_never_shut_is_not_called_tight() => Assert.Contains("never", Days.Radiators().WhySkipped("valve-leak"));

    [Fact]
    public void A_few_rows_prove_nothing()
    {
        var day = Days.Radiators(Fault.Tuning).Part(0, 100);

        Assert.Empty(day.Evaluate().Findings);
        Assert.Equal("Needs at least 10 samples.", day.WhySkipped("hunting"));
    }
}
