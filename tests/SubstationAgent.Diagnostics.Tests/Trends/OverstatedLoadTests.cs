using System.Text.Json;
using MathNet.Numerics.Distributions;
using SubstationAgent.Design.Circuits;
using SubstationAgent.Design.Valves;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Trends;
using SubstationAgent.Diagnostics.Trends.Loads;

namespace SubstationAgent.Diagnostics.Tests.Trends;

public class OverstatedLoadTests
{
    private const string Code = "overstated-load";
    private const double DesignC = -22;
    private const double TrueKw = 5 * (17 - DesignC);

    [Fact]
    public void The_interval_holds_the_true_load_and_a_true_case_is_never_called_overstated()
    {
        var evaluations = Enumerable.Range(0, 100).Select(seed => OfSeason(Weeks(seed, 14 + seed), Site(TrueKw))).ToList();

        var told = evaluations.Select(Load).Where(load => load.Value is not null).ToList();
        var (held, width) = (told.Count(load => load.Low <= TrueKw && TrueKw <= load.High),
            told.Average(load => load.High - load.Low).Value / TrueKw);
        TestContext.Current.TestOutputHelper.WriteLine($"{told.Count} told, {held} hold the truth, mean width {width:P0}, "
            + $"mean {told.Average(load => load.Value / TrueKw):P0}");
        Assert.InRange(told.Count, 80, 100);
        Assert.InRange(held, 0.93 * told.Count, told.Count);
        Assert.InRange(width, 0, 0.4);
        Assert.Empty(evaluations.SelectMany(evaluation => evaluation.Findings));
    }

    [Fact]
    public void A_doubled_load_is_found_with_a_smaller_valve_as_its_remedy()
    {
        var evaluation = TrendEvaluator.Evaluate(Weeks(1, 90), Site(2 * TrueKw));

        var finding = Assert.Single(evaluation.Findings, one => one.Code == Code);
        Assert.InRange((double)finding.Evidence["sufficient_load_kw"], TrueKw, 1.3 * TrueKw);
        Assert.InRange((double)finding.Evidence["remedy"]["valves"][0]["kvs"], 2.5, 6.3);
        Assert.Contains(evaluation.Summary, row => row.Label.ToString() == "Load at -22 °C" && row.Design?.ToString() == "390 kW");
    }

    [Fact]
    public void Heating_that_stops_at_night_needs_its_days_heat_in_fewer_hours()
    {
        var nightsOff = Weeks(1, 90, (hour, kw) => hour % 24 < 12 ? 0 : 2 * kw);

        Assert.Empty(OfSeason(nightsOff, Site(2 * TrueKw)).Findings);
    }

    [Theory]
    [InlineData(1.5, false)]
    [InlineData(3, true)]
    public void With_no_design_temperature_only_a_load_that_no_climate_explains_is_found(double factor, bool isFound)
    {
        var evaluation = OfSeason(Weeks(1, 90), Site(factor * TrueKw, outdoorC: null));

        Assert.Equal(isFound, evaluation.Findings.Any());
        Assert.Contains("design outdoor temperature", Load(evaluation).Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void One_day_tells_nothing_and_a_seasons_answer_takes_the_place_of_that()
    {
        var day = TrendEvaluator.Evaluate(Weeks(1, 1), Site(3 * TrueKw));

        var both = new Season(Weeks(1, 90), Site(3 * TrueKw)).AddTo(day);

        Assert.Contains("whole days", Assert.Single(day.Skipped, skipped => skipped.Code == Code).Reason, StringComparison.Ordinal);
        Assert.DoesNotContain(day.Findings, finding => finding.Code == Code);
        Assert.Contains(both.Findings, finding => finding.Code == Code);
        Assert.DoesNotContain(both.Skipped, skipped => skipped.Code == Code);
    }

    [Fact]
    public void Power_that_does_not_follow_the_weather_gives_a_reason_and_no_number()
    {
        var load = Load(OfSeason(Weeks(1, 90, (hour, _) => 50 + (hour / 24 % 3 * 10)), Site(TrueKw)));

        Assert.Equal((null, null, null), (load.Value, load.Low, load.High));
        Assert.Contains("explains only", load.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void Days_with_the_valve_wide_open_do_not_flatten_the_line()
    {
        var capped = Weeks(2, 120, (_, kw) => Math.Min(kw, 90));
        var withCommand = new Recording(null, capped.TimeS, new Dictionary<Signal, double[]>(capped.Columns)
        {
            [Signal.Command] = [.. capped[Signal.Power].Select(kw => kw / 0.9)],
        });

        var load = Load(OfSeason(withCommand, Site(TrueKw)));

        Assert.InRange(TrueKw, load.Low.Value, load.High.Value);
    }

    private static Evaluation OfSeason(Recording recording, CircuitContext site) => new Season(recording, site).AddTo(new());

    private static Estimate Load(Evaluation evaluation) => evaluation.Results["design_load_kw"].Deserialize<Estimate>(ContractJson.Options);

    private static CircuitContext Site(double loadKw, double? outdoorC = DesignC) => new(new("heating")
    {
        Service = CircuitService.Radiators,
        Valve = new() { Kvs = 10, Characteristic = Characteristic.EqualPercentage, Rangeability = 50 },
        Cases = [new("winter", loadKw, 105) { PrimaryReturnC = 53, OutdoorC = outdoorC, AvailableDpKpa = 70 }],
    });

    // 5 kW/K below 17 °C. The weather wanders, the walls lag it by half a day, and gains and wind last for days.
    private static Recording Weeks(int seed, int days, Func<int, double, double> shape = null)
    {
        var (random, hours) = (new Random(seed), 24 * days);
        var (outdoor, power) = (new double[hours], new double[hours]);
        var (weatherC, feltC, otherKw) = (0.0, 0.0, 0.0);
        for (var hour = 0; hour < hours; hour++)
        {
            weatherC = (0.99 * weatherC) + Normal.Sample(random, 0, 0.7);
            outdoor[hour] = weatherC + (3 * Math.Sin(2 * Math.PI * hour / 24));
            feltC += (outdoor[hour] - feltC) / 12;
            otherKw = (0.98 * otherKw) + Normal.Sample(random, 0, 1);
            var kw = Math.Max(0, (5 * (17 - feltC)) + otherKw);
            power[hour] = shape?.Invoke(hour, kw) ?? kw;
        }

        return new(null, [.. Enumerable.Range(0, hours).Select(hour => 3600.0 * hour)], new Dictionary<Signal, double[]>
        {
            [Signal.Outdoor] = outdoor,
            [Signal.Power] = power,
        });
    }
}
