using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Tests.ValveTests.Bench;
using SubstationAgent.Diagnostics.ValveTests;
using SubstationAgent.Simulator.Scenarios;
using SubstationAgent.Simulator.Valves;
using static SubstationAgent.Diagnostics.Tests.ValveTests.TestValves;

namespace SubstationAgent.Diagnostics.Tests.ValveTests;

public sealed class SweepTests
{
    [Fact]
    public void Random_plants_meet_every_target_nine_times_in_ten()
    {
        foreach (var result in Enumerable.Range(0, 20).SelectMany(seed => RandomPlants.Sweep(seed)).GroupBy(score => score.Key))
        {
            Assert.True(result.Count(score => score.IsAccurate) >= 18 && result.Count(score => score.IsCovered) >= 18, result.Key);
        }
    }

    [Fact]
    public void A_sound_valve_gives_its_figures_and_no_finding()
    {
        var sweep = Swept(Sound).Evaluate(TestKind.Sweep);

        sweep.Shows("kvs", 2.5, 0.06);
        sweep.Shows("opening_pct", 8, 0.5);
        sweep.Bounds("leakage_pct", 0);
        Assert.Equal("equal-percentage", (string)sweep.Results["characteristic"]);
        Assert.Empty(sweep.Findings);
        Assert.Equal(sweep.Result("kvr").Value.Value, sweep.Charts[0].Zones.Single().ToY.Value, 6);
    }

    [Theory]
    [InlineData(ValveCurve.Split, Signal.Outdoor, "split")]
    [InlineData(ValveCurve.Split, Signal.ValveDp, "split")]
    [InlineData(ValveCurve.Linear, Signal.Outdoor, "linear")]
    public void A_plate_that_says_split_fits_a_valve_that_bends_elsewhere_but_not_a_straight_one(ValveCurve curve, Signal missing, string shape)
    {
        var sweep = Swept(WithValve(valve => valve with { Curve = curve }), missing)
            .Evaluate(TestKind.Sweep, design => design with { Valve = design.Valve with { Characteristic = Design.Valves.Characteristic.Split } });

        sweep.Shows("kvs", 2.5, 0.125);
        Assert.Equal(shape, (string)sweep.Results["characteristic"]);
        Assert.Equal(curve == ValveCurve.Split ? "" : "characteristic-mismatch", string.Join(' ', sweep.Codes()));
    }

    [Fact]
    public void A_wrong_worn_valve_gives_each_finding_with_its_proof()
    {
        var sweep = Swept(WithValve(valve => valve with { Kvs = 6.3, Curve = ValveCurve.Linear, BacklashPct = 4, LeakagePct = 0.8 }))
            .Evaluate(TestKind.Sweep, design => design with
            {
                Valve = design.Valve with { Characteristic = Design.Valves.Characteristic.EqualPercentage },
                Cases = [.. design.Cases, design.Cases[0] with { Name = "mild", LoadKw = 4 }],
            });

        Assert.Equal(
            ["below-rangeability", "characteristic-mismatch", "hysteresis", "kvs-mismatch", "low-authority", "valve-leak"], sweep.Codes());
        Assert.All(sweep.Findings, finding => Assert.True(finding is { Case: null, Proof.Series.Count: > 0 }));
        Assert.NotNull(sweep.Findings.Single(finding => finding.Code == "below-rangeability").Evidence["remedy"]);
    }

    [Fact]
    public void A_seat_jump_too_large_for_a_mild_day_is_found_though_the_file_has_no_such_case()
    {
        var sweep = Swept(WithValve(valve => valve with { Kvs = 10, Rangeability = 15 })).Evaluate(
            TestKind.Sweep, design => design with { Cases = [design.Cases[0] with { SecondaryReturnC = 50, SecondarySupplyC = 70 }] });

        Assert.Contains("the derived mild-day case", sweep.Findings.Single(finding => finding.Code == "below-rangeability").Message);
    }

    [Fact]
    public void A_sweep_stopped_at_40_percent_bounds_kvs_and_still_finds_the_seat()
    {
        var sweep = new TestBench(WithValve(valve => valve with { BacklashPct = 3 })).Hold(24, TestBench.SweepLevels(8, topPct: 40))
            .Evaluate(TestKind.Sweep);

        sweep.Bounds("kvs", 2.5);
        sweep.Bounds("rangeability", 50);
        sweep.Shows("kvr", 0.05, 0.003);
        sweep.Shows("top.kv", 0.18, 0.02);
        Assert.StartsWith("not measured", sweep.Summary[0].Measured, StringComparison.Ordinal);
        sweep.Shows("hysteresis_pct", 3, 0.5);
        Assert.Contains(sweep.Skipped, skipped => skipped.Code == "kvs-mismatch" && skipped.Reason.ToString().Contains("40 %"));
    }

    [Theory]
    [InlineData(true, Signal.Outdoor)]
    [InlineData(false, Signal.Outdoor)]
    [InlineData(false, Signal.ValveDp)]
    public void Behind_a_flow_limiter_kvs_is_a_lower_bound(bool isStated, Signal missing)
    {
        var sweep = Swept(Sound.WithCircuit(circuit => circuit with { FlowLimitM3h = 1 }), missing)
            .Evaluate(TestKind.Sweep, design => design with { FlowLimitM3h = isStated ? 1 : null });

        sweep.Bounds("kvs", 2.5);
        Assert.Empty(sweep.Findings);
    }

    [Fact]
    public void A_flat_top_from_low_authority_is_not_taken_for_a_limiter() =>
        Swept(
            WithValve(valve => valve with { Curve = ValveCurve.Linear }).WithCircuit(circuit => circuit.WithAuthority(0.08)),
            Signal.ValveDp)
            .Evaluate(TestKind.Sweep).Shows("hydraulic_authority", 0.08, 0.02);

    [Fact]
    public void Behind_a_regulator_its_set_point_stands_in_for_a_pressure_sensor()
    {
        var sweep = Swept(Sound.WithCircuit(circuit => circuit with { DpRegulatorKpa = 40 }), Signal.ValveDp, Signal.AvailableDp)
            .Evaluate(TestKind.Sweep);

        sweep.Shows("kvs", 2.5, 0.125);
        Assert.Contains(sweep.Assumptions, assumption => assumption.ToString().Contains("regulator's 40 kPa"));
    }

    [Fact]
    public void With_no_pressure_known_at_all_only_the_ratios_are_given()
    {
        var sweep = Swept(Sound, Signal.ValveDp, Signal.AvailableDp).Evaluate(TestKind.Sweep, design => new(design.Name));

        Assert.True(sweep.Result("kvs") is { Value: null, Low: null, High: null, Reason: not null });
        sweep.Shows("rangeability", 50, 5);
        sweep.Shows("hydraulic_authority", 0.6, 0.05);
    }

    [Fact]
    public void A_cut_off_above_the_seat_makes_rangeability_a_bound()
    {
        var sweep = new TestBench(Sound with { Meter = new() { CutoffM3h = 0.07 } }).Hold(24, TestBench.SweepLevels(15))
            .Evaluate(TestKind.Sweep);

        sweep.Bounds("rangeability", 50);
        Assert.True(sweep.Result("opening_pct").Low <= 8);
    }

    [Fact]
    public void A_shared_meter_has_the_other_circuit_and_its_draw_taken_out()
    {
        var other = Presets.HotWater.Circuits[0] with { Load = new Simulator.Loads.HotWaterSetup { DrawsPerHour = 0 } };
        var bench = new TestBench(Sound with { SharedMeter = true, Circuits = [other, Sound.Circuits[0]] })
            .Hold(24, TestBench.SweepLevels(8));
        var drawS = bench.Recording.TimeS[Array.IndexOf(bench.Recording[Signal.Command], 50)];
        var drawn = bench.Recording.Change(Signal.PrimaryFlow, (timeS, m3h) => timeS >= drawS && timeS < drawS + 48 ? m3h + 0.9 : m3h);

        var sweep = ValveTestEvaluator.Evaluate(TestKind.Sweep, drawn, bench.Context);

        sweep.Shows("kvs", 2.5, 0.1);
        sweep.Shows("hydraulic_authority", 0.6, 0.05);
        sweep.Bounds("leakage_pct", 0);
        Assert.Contains(sweep.Assumptions, assumption => assumption.ToString().Contains("spoiled by a draw"));
    }

    [Fact]
    public void A_slow_ramp_is_read_like_held_levels()
    {
        double[] up = [.. Enumerable.Range(0, 1001).Select(i => i / 10.0)];
        var bench = new TestBench(WithValve(valve => valve with { BacklashPct = 3 })).Hold(20, 0).Hold(2, [.. up, .. up.Reverse()]);

        var sweep = bench.Evaluate(TestKind.Sweep);

        Assert.Equal(TestKind.Sweep, TestKindGuess.Of(bench.Recording));
        sweep.Shows("kvs", bench.Circuit.Setup.Valve.KvAt(98.5), 0.1);
        sweep.Shows("hysteresis_pct", 3, 0.5);
        sweep.Shows("opening_pct", 9.5, 0.6);
    }

    [Fact]
    public void A_valve_of_no_standard_shape_needs_valve_dp_for_its_kvs()
    {
        static Evaluation Split(params Signal[] missing) =>
            new TestBench(WithValve(valve => valve with { Curve = ValveCurve.Linear }), missing: missing)
            {
                ShapeError = pct => 1 - (0.6 * Math.Exp(-Math.Pow((pct - 35) / 15, 2)))
            }
                .Hold(24, TestBench.SweepLevels(8)).Evaluate(TestKind.Sweep);

        Split().Shows("kvs", 2.5, 0.06);
        Split(Signal.ValveDp).Bounds("kvs", 2.5);
        Assert.Equal("other", (string)Split().Results["characteristic"]);
    }

    [Fact]
    public void Levels_shorter_than_the_meters_refresh_give_no_false_figure()
    {
        var bench = new TestBench(Sound with { Meter = new() { RefreshS = 32 } }).Hold(10, 0, 20, 40, 60, 80, 100, 80, 60, 40, 20, 0);

        var sweep = ValveTestEvaluator.Evaluate(TestKind.Sweep, bench.Recording, bench.Context with { MeterRefreshS = 32 });

        Assert.Empty(sweep.Findings);
        Assert.True(sweep.Result("kvs") is var kvs && !(kvs.Low > 2.5) && !(kvs.High < 2.5));
    }

    [Fact]
    public void Wear_since_the_first_test_is_a_finding_and_a_repeat_is_not()
    {
        var first = ContractJson.Read<Results.TestResult>(
            ContractJson.Write(new Results.TestResult("one", TestKind.Sweep, TestStatus.Completed, Swept(Sound).Evaluate(TestKind.Sweep))));
        Evaluation Again(TestBench bench) => ValveTestEvaluator.Evaluate(TestKind.Sweep, bench.Recording, bench.Context, first);

        var worn = Again(Swept(WithValve(valve => valve with { BacklashPct = 1.6 })));

        Assert.Empty(Again(Swept(Sound with { Seed = 2 })).Findings);
        Assert.Equal(["valve-changed"], worn.Codes());
        Assert.True((bool)worn.Results["first_test"]["hysteresis_pct"]["changed"]);
    }
}
