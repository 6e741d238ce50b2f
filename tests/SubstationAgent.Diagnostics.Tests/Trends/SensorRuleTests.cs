using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Tests.Trends.Plants;
using SubstationAgent.Simulator.Scenarios;
using static SubstationAgent.Diagnostics.Recordings.Signal;

namespace SubstationAgent.Diagnostics.Tests.Trends;

public sealed class SensorRuleTests
{
    [Theory]
    [InlineData(Fault.FrozenSensor, "frozen", "secondary_supply")]
    [InlineData(Fault.SwappedSensors, "swapped", "primary_supply")]
    public void The_finding_names_the_sensor_and_what_is_wrong(Fault fault, string cause, string signal)
    {
        var finding = Days.Radiators(fault).Found("sensor-fault");

        Assert.Equal((cause, signal), (finding.Cause, finding.Subject));
    }

    [Fact]
    public void An_open_sensor_is_out_of_range() =>
        Assert.Equal("out-of-range", Days.Radiators().With(PrimaryReturn, (_, _) => 850).Found("sensor-fault").Cause);

    [Fact]
    public void A_flow_in_the_wrong_scale_fails_the_heat_balance() =>
        Assert.Equal("heat-balance", Days.Radiators().With(SecondaryFlow, (_, flow) => 3.6 * flow).Found("sensor-fault").Cause);

    [Theory]
    [InlineData(Power, 1000, 1000)]
    [InlineData(PrimaryFlow, 1000, 1000)]
    [InlineData(PrimaryFlow, 1e6, 1e6)]
    [InlineData(PrimaryFlow, 1 / 3.6, 3.6)]
    public void The_factor_between_two_units_is_a_unit_and_no_sensor_fault(Signal signal, double scale, double factor)
    {
        var day = Days.Radiators().With(signal, (_, value) => scale * value);

        Assert.Equal(["wrong-unit"], day.Warnings());
        Assert.Equal(factor, day.Found("wrong-unit").Number("factor"));
    }

    [Fact]
    public void Any_other_factor_between_power_and_flow_fails_the_heat_balance() =>
        Assert.Equal("heat-balance", Days.Radiators().With(Power, (_, power) => 2 * power).Found("sensor-fault").Cause);

    [Fact]
    public void A_small_power_in_whole_kilowatts_is_no_fault()
    {
        var day = Days.Radiators().Only(Power, PrimaryFlow, PrimarySupply, PrimaryReturn);
        var scale = 1.9 / day.Recording[Power].Max();

        Assert.Empty(day.With(PrimaryFlow, (_, flow) => scale * flow).With(Power, (_, power) => Math.Floor(scale * power)).Warnings());
    }

    [Theory]
    [InlineData(40, false)]
    [InlineData(40.3, true)]
    public void A_steady_return_is_frozen_unless_it_is_in_whole_degrees(double returnC, bool isFrozen)
    {
        var day = Days.Radiators().Without(Power, SecondaryFlow, SecondaryReturn).With(PrimaryReturn, (_, _) => returnC);

        Assert.Equal(isFrozen, day.Warnings().Contains("sensor-fault"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1500)]
    public void A_log_that_is_frozen_as_a_whole_is_one_finding(int fromRow)
    {
        var live = Days.Radiators();
        var day = live.Recording.Columns.Aggregate(live, (frozen, column) =>
            frozen.With(column.Key, (row, _) => column.Value[Math.Min(row, fromRow)]));

        var finding = Assert.Single(day.Evaluate().Findings, finding => finding.Severity >= Severity.Warning);

        Assert.Equal(("sensor-fault", "frozen-log"), (finding.Code, finding.Cause));
        Assert.Equal(live.Recording.DurationS - live.Recording.TimeS[fromRow], finding.Number("duration_s"), tolerance: 60);
    }

    [Theory]
    [InlineData(1, 72, Severity.Warning)]
    [InlineData(1, 6, Severity.Info)]
    [InlineData(7, 72, null)]
    public void An_outdoor_sensor_at_room_temperature_is_doubted_in_winter(int month, int hours, Severity? severity)
    {
        double[] timeS = [.. Enumerable.Range(0, 6 * hours).Select(row => 600.0 * row)];
        var start = new DateTimeOffset(2025, month, 10, 0, 0, 0, TimeSpan.Zero);
        var day = new Day(new(start, timeS, new Dictionary<Signal, double[]>()), Days.Radiators().Context)
            .With(Outdoor, (row, _) => 18 + Math.Sin(row / 23.0));

        Assert.Equal(severity, day.Evaluate().Findings.SingleOrDefault(finding => finding.Cause == "indoors")?.Severity);
    }

    [Fact]
    public void Hourly_readings_joined_by_straight_lines_get_a_note_and_clear_no_valve()
    {
        const int RowsPerHour = 180;
        var live = Days.Radiators().Only(PrimaryFlow, PrimarySupply, PrimaryReturn);
        var hourly = live.Recording[PrimaryFlow].Chunk(RowsPerHour).Select(hour => hour[0]).Append(1).ToArray();

        var day = live.With(PrimaryFlow, (row, _) =>
            double.Lerp(hourly[row / RowsPerHour], hourly[(row / RowsPerHour) + 1], (double)(row % RowsPerHour) / RowsPerHour));

        Assert.Contains(day.Evaluate().Assumptions, note => note.ToString().Contains("every 60 min, with straight lines"));
        Assert.Contains("straight lines", day.WhySkipped("below-rangeability"), StringComparison.Ordinal);
        Assert.Contains("straight lines", day.WhySkipped("hunting"), StringComparison.Ordinal);
        Assert.DoesNotContain(live.Evaluate().Assumptions, note => note.ToString().Contains("straight lines"));
    }

    [Fact]
    public void No_window_of_the_real_substations_has_a_sensor_or_a_unit_blamed()
    {
        Assert.SkipUnless(Repository.HasShared, Repository.NoShared);

        Assert.DoesNotContain(Measurements.Substations().SelectMany(window => window.Day.Warnings()), code => code is "sensor-fault" or "wrong-unit");
    }

    [Fact]
    public void One_wild_value_is_left_out_with_a_note()
    {
        var evaluation = Days.Radiators().With(SecondarySupply, (row, value) => row == 100 ? 850 : value).Evaluate();

        Assert.DoesNotContain(evaluation.Findings, finding => finding.Code == "sensor-fault");
        Assert.Contains(evaluation.Assumptions, note => note.ToString().Contains("supply temperature had impossible values"));
    }
}
