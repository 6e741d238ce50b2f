using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.ValveTests;
using SubstationAgent.Diagnostics.ValveTests.Setpoints;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Testing;
using SubstationAgent.Field.Tests.Testing.Benches;
using SubstationAgent.Simulator.Instruments;
using SubstationAgent.Simulator.Loads;
using SubstationAgent.Simulator.Plants;
using SubstationAgent.Simulator.Scenarios;

namespace SubstationAgent.Field.Tests.Testing;

public class SetpointTests
{
    private const double Usual = SimulatedBus.UsualAdjust;
    private static readonly Wiring Wired = Wiring.Blind with { ThroughSetpoint = true };

    [Theory]
    [InlineData(true, 60, 20, 1)]
    [InlineData(true, 20, 6, 1)]
    [InlineData(true, 250, 600, 1)]
    [InlineData(false, 120, 60, 2.5)]
    [InlineData(false, 10, 8, 5)]
    [InlineData(false, 250, 999, 0.5)]
    public void Sound_hunting_and_slow_loops_are_stepped_down_first_and_in_time(bool isHotWater, double xpK, double tnS, double factor)
    {
        var plant = (isHotWater ? Plants.QuietHotWater : Plants.Radiators)
            .WithCircuit(circuit => circuit with { Controller = new() { IsThreePoint = true, XpK = xpK, TnS = tnS, NeutralZoneK = 3 } });
        using var bench = new Bench(plant, Wired);
        bench.Bus.AdjustFactor = factor;
        var plan = bench.Plan(bench.Request(TestKind.Setpoint));

        var outcome = bench.Run(TestKind.Setpoint);

        Assert.True(outcome.Status == TestStatus.Completed, outcome.Reason?.ToString());
        Assert.InRange(bench.Time.NowS, 0, plan.LongestS);
        Assert.InRange(plan.LongestS, 0, 60 * (isHotWater ? 15 : 35));
        var setpoints = outcome.Recording![Signal.Setpoint]!.ToList();
        Assert.InRange(setpoints[0] - setpoints.Min(), 4, 7.5);
        Assert.True(bench.Bus.Writes[0].Value < Usual);
        Assert.Equal(outcome.Reason is null, setpoints.Max() - setpoints[0] > 3.5);
        Assert.Equal(setpoints[0], setpoints[^1], 0.5);
        bench.AssertSettingIs(Usual);
    }

    [Theory]
    [InlineData(0.5, 2.5)]
    [InlineData(1, 4)]
    [InlineData(6, 2.5)]
    public void A_set_point_that_follows_along_a_ramp_is_stepped_no_further_and_in_time(double rampKPerMin, double factor)
    {
        using var bench = Ramped(rampKPerMin);
        bench.Bus.AdjustFactor = factor;

        var outcome = bench.Run(TestKind.Setpoint);

        Assert.True(outcome.Status == TestStatus.Completed, outcome.Reason?.ToString());
        Assert.InRange(bench.Time.NowS, 0, 35 * 60);
        Assert.All(bench.Bus.Writes, write => Assert.InRange(factor * Math.Abs(write.Value - Usual), 0, 7.5));
        bench.AssertSettingIs(Usual);
    }

    [Theory]
    [InlineData(0.4)]
    [InlineData(0.5)]
    public void The_test_ends_only_when_a_ramp_has_brought_the_set_point_back(double rampKPerMin)
    {
        using var bench = Ramped(rampKPerMin);
        var adjust = new PointId("heating", "adjust");
        bench.Bus.Points[adjust] = bench.Bus.Points[adjust] with { Max = Usual };
        bench.Bus.AdjustFactor = 2;

        var outcome = bench.Run(TestKind.Setpoint);

        Assert.Equal((TestStatus.Completed, Messages.SetpointPlan.Partial), (outcome.Status, Assert.Single(outcome.Findings).Message));
        Assert.Equal(outcome.Recording![Signal.Setpoint]!.First(), bench.Truth.Truth(PlantSignal.Setpoint), 1.0);
        Assert.InRange(bench.Time.NowS, 0, 35 * 60);
    }

    [Fact]
    public void A_ramp_back_that_outlasts_the_test_is_reported()
    {
        using var bench = Ramped(6);
        bench.Bus.BeforeWrite = () => bench.Change(circuit => WithRamp(circuit, bench.Bus.Writes.Count < 4 ? 6 : 0.5));

        var outcome = bench.Run(TestKind.Setpoint, dwellS: 60);

        Assert.Equal((TestStatus.Completed, Messages.SetpointSafety.OutOfTime), (outcome.Status, Assert.Single(outcome.Findings).Message));
        bench.AssertSettingIs(Usual);
    }

    [Theory]
    [InlineData(300, 3)]
    [InlineData(600, 3)]
    [InlineData(600, -8)]
    public void A_target_that_is_moved_during_a_ramp_ends_the_test_at_once(double atS, double byK)
    {
        using var bench = Ramped(0.5);
        bench.Time.At(atS, () => bench.Bus.Forced["setpoint"] = bench.Truth.Truth(PlantSignal.Setpoint) + byK);

        AssertAborted(bench, bench.Run(TestKind.Setpoint), "had not asked for");
        Assert.InRange(bench.Bus.Writes[^1].AtS, atS, atS + 10);
    }

    [Theory]
    [InlineData(51)]
    [InlineData(55)]
    public void Easing_back_shares_the_time_that_hot_water_may_be_cool(double tapC)
    {
        var plant = Plants.QuietHotWater.WithCircuit(circuit => circuit with { Load = (HotWaterSetup)circuit.Load with { TapC = tapC } });
        using var bench = new Bench(plant, Wired.Guarded(null, 62));
        bench.Time.At(5, () => bench.Bus.Forced["secondary_supply"] = 61.5);
        bench.Time.At(10, () => bench.Bus.Forced["secondary_supply"] = 47);

        var outcome = bench.Run(TestKind.Setpoint);

        Assert.Equal((TestStatus.Completed, 4), (outcome.Status, bench.Bus.Writes.Count));
        Assert.InRange(bench.Bus.Writes[3].AtS - bench.Bus.Writes[2].AtS, 20, 40);
        Assert.InRange(bench.Bus.Writes[3].AtS - bench.Bus.Writes[0].AtS, 100, 123);
        bench.AssertSettingIs(Usual);
    }

    [Fact]
    public void An_overshoot_after_easing_back_is_reported()
    {
        using var bench = new Bench(Plants.QuietHotWater, Wired.Guarded(null, 62));
        bench.Time.At(5, () => bench.Bus.Forced["secondary_supply"] = 61.5);
        bench.Bus.BeforeWrite = () =>
        {
            if (bench.Bus.Writes.Count == 3)
            {
                bench.Time.At(bench.Time.NowS + 40, () => bench.Bus.Forced["secondary_supply"] = 66);
            }
        };

        var outcome = bench.Run(TestKind.Setpoint);

        Assert.Equal(TestStatus.Completed, outcome.Status);
        Assert.Contains(outcome.Findings, finding => finding.Code == "guard-breach");
        Assert.InRange(bench.Time.NowS, 0, 15 * 60);
    }

    [Fact]
    public void Hot_water_that_has_spent_its_cool_time_is_not_stepped_down_again()
    {
        using var bench = new Bench(Plants.QuietHotWater, Wired);
        var adjust = new PointId(bench.Circuit.Name, "adjust");
        bench.Bus.Points[adjust] = bench.Bus.Points[adjust] with { Max = Usual };
        bench.Time.At(10, () => bench.Bus.Forced["secondary_supply"] = 47);

        Assert.Equal(TestStatus.Completed, bench.Run(TestKind.Setpoint).Status);
        Assert.InRange(bench.Bus.Writes[^1].AtS - bench.Bus.Writes[0].AtS, 100, 123);
    }

    [Fact]
    public void Reading_on_past_a_guard_reports_the_worst_value_and_a_lost_sensor()
    {
        using var bench = new Bench(Plants.QuietHotWater, Wired);
        bench.Time.At(10, () => bench.Bus.Forced["secondary_supply"] = 65.1);
        bench.Time.At(15, () => bench.Bus.Forced["secondary_supply"] = 75);
        bench.Time.At(20, () => bench.Bus.Forced["secondary_supply"] = null);

        var outcome = bench.Run(TestKind.Setpoint);

        Assert.Contains("75", Assert.Single(outcome.Findings).Message, StringComparison.Ordinal);
        Assert.Contains("sensor is lost", outcome.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void A_valve_that_cycles_on_its_seat_is_tested_within_a_quarter_of_an_hour()
    {
        using var bench = new Bench(OrdinaryTrial.Plant("dhw").With(Fault.Rangeability, "dhw"), Wired);

        Assert.Equal(TestStatus.Completed, bench.Run(TestKind.Setpoint).Status);
        Assert.InRange(bench.Time.NowS, 0, 14.5 * 60);
    }

    [Fact]
    public void Hot_water_is_asked_to_be_below_50_degrees_once_and_briefly()
    {
        var plant = Plants.QuietHotWater.WithCircuit(circuit => circuit with { Load = (HotWaterSetup)circuit.Load with { TapC = 51 } });
        using var bench = new Bench(plant, Wired.Guarded(null, 55));

        var outcome = bench.Run(TestKind.Setpoint, dwellS: 400);

        Assert.Equal("test-limited", Assert.Single(outcome.Findings).Code);
        Assert.Equal([Usual - 1, Usual - 3, Usual], bench.Bus.Writes.Select(write => write.Value));
        Assert.InRange(bench.Bus.Writes[2].AtS - bench.Bus.Writes[1].AtS, 60, 130);
    }

    [Fact]
    public void A_loop_that_hunts_past_its_guard_is_only_watched_and_still_gets_a_tuning()
    {
        var plant = Presets.HotWater.WithCircuit(circuit => circuit with { Controller = new() { IsThreePoint = true, XpK = 5, TnS = 2 } });
        using var bench = new Bench(plant with { StartHour = 19 }, Wired.Guarded(null, 58));

        var outcome = bench.Run(TestKind.Setpoint);

        Assert.Equal((TestStatus.Aborted, FindingKinds.GuardTripped), (outcome.Status, outcome.Findings.SingleOrDefault()?.Kind));
        Assert.Empty(bench.Bus.Writes);
        var evaluation = ValveTestEvaluator.Evaluate(TestKind.Setpoint, outcome.Recording!, bench.Circuit.Context);
        Assert.Contains(Messages.SetpointResult.FromOwnSwings, evaluation.Assumptions);
        Assert.Equal(FindingKinds.Hunting, Assert.Single(evaluation.Findings).Kind);
        Assert.False(((SetpointResults)evaluation.Valve!).Tuning!.Hunts);
        var result = new Diagnostics.Results.TestResult("t1", TestKind.Setpoint, outcome.Status, evaluation)
        {
            Findings = [.. outcome.Findings, .. evaluation.Findings],
        };
        Assert.All(result.WithOneRemedy().Findings, finding => Assert.Equal(evaluation.Findings[0].Advice, finding.Advice));
    }

    [Fact]
    public void A_supply_that_stays_beyond_its_guard_before_the_first_write_is_soon_reported()
    {
        using var bench = new Bench(Plants.QuietHotWater, Wired);
        bench.Time.At(10, () => bench.Bus.Forced["secondary_supply"] = 81);

        Assert.Equal(FindingKinds.GuardTripped, Assert.Single(bench.Run(TestKind.Setpoint).Findings).Kind);
        Assert.InRange(bench.Time.NowS, 10, 45);
        Assert.Empty(bench.Bus.Writes);
    }

    [Fact]
    public void The_original_value_is_on_disk_before_the_first_write()
    {
        using var bench = new Bench(Plants.Quick, Wired);
        string? intent = null;
        bench.Bus.BeforeWrite = () => intent ??= File.ReadAllText(bench.IntentPath);

        bench.Run(TestKind.Setpoint, dwellS: 2);

        Assert.Matches("\"value\": ?21\\b", intent);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_value_set_at_the_panel_stays_also_while_the_agent_is_dead(bool isKilled)
    {
        using var bench = new Bench(Plants.Quick, Wired);
        bench.Time.At(60, () => bench.Bus.Adjust = 19);
        bench.Time.At(60, isKilled ? bench.Crash : () => { });

        var outcome = bench.Run(TestKind.Setpoint);
        bench.Serve(5);

        var reason = "Somebody, or the controller itself, changed heating.adjust to 19 during the test. That value stays.";
        Assert.Equal(isKilled ? null : reason, outcome?.Reason?.ToString());
        Assert.Contains("somebody has set it to 19", File.ReadAllText(bench.LogPath), StringComparison.Ordinal);
        bench.AssertSettingIs(19);
    }

    [Theory]
    [InlineData("secondary_supply", 81.0, "A guard tripped")]
    [InlineData("secondary_supply", null, "sensor is lost")]
    [InlineData("setpoint", 45.0, "had not asked for")]
    [InlineData("setpoint", null, "no longer gives a value")]
    [InlineData("supervision", 1.0, "Wait for the limiter.")]
    public void What_forbids_the_test_ends_it_with_the_setting_back(string point, double? value, string reason)
    {
        using var bench = WithLimiter();
        bench.Time.At(60, () => bench.Bus.Forced[point] = value);

        var outcome = bench.Run(TestKind.Setpoint);

        AssertAborted(bench, outcome, reason);
        Assert.InRange(bench.Bus.Writes[^1].AtS, 60, 72);
    }

    [Theory]
    [InlineData(0, "does not follow")]
    [InlineData(0.15, "does not follow")]
    [InlineData(-2, "does not follow")]
    [InlineData(-30, "had not asked for")]
    public void A_setting_that_does_not_do_as_expected_is_put_back(double factor, string reason)
    {
        using var bench = new Bench(Plants.Quick, Wired);
        bench.Bus.AdjustFactor = factor;

        AssertAborted(bench, bench.Run(TestKind.Setpoint), reason);
    }

    [Fact]
    public void A_value_that_the_controller_has_clamped_is_not_taken_for_a_persons()
    {
        using var bench = new Bench(Plants.Quick, Wired);
        bench.Bus.Stores = value => Math.Max(18, value);

        AssertAborted(bench, bench.Run(TestKind.Setpoint), "heating.adjust");
    }

    [Fact]
    public void A_value_that_the_controller_has_rounded_is_put_back_after_a_kill()
    {
        using var bench = new Bench(Plants.Quick, Wired);
        bench.Bus.AdjustFactor = 4;
        bench.Bus.Stores = value =>
        {
            if (value != Math.Floor(value))
            {
                bench.Time.At(bench.Time.NowS + 0.1, bench.Crash);
            }

            return Math.Floor(value);
        };

        Assert.Null(bench.Run(TestKind.Setpoint));
        bench.Serve(5);

        bench.AssertSettingIs(Usual);
    }

    [Fact]
    public void A_controller_that_does_not_take_its_value_back_is_asked_ever_more_seldom()
    {
        using var bench = new Bench(Plants.Quick, Wired);
        bench.Bus.Stores = value => Math.Min(Usual - 1, value);
        bench.Bus.AdjustFactor = 4;
        Assert.False(bench.Run(TestKind.Setpoint).HandedBack);
        var duringTest = bench.Bus.Writes.Count;

        bench.Serve(300);
        Assert.InRange(duringTest, 1, 8);
        Assert.Equal(duringTest + 1, bench.Bus.Writes.Count);

        bench.Bus.Adjust = Usual;
        bench.Serve(5);
        Assert.False(File.Exists(bench.IntentPath));
    }

    [Fact]
    public void An_old_set_point_from_the_bus_is_replaced_before_the_take_over()
    {
        using var bench = new Bench(Plants.Quick, Wired);
        var (adjust, level) = (new PointId("heating", "adjust"), new PointId("heating", "supervision"));
        bench.Bus.Points[adjust] = bench.Bus.Points[adjust] with { Max = 130, TakeOver = [new(level, 1)], Release = [new(level, 0)] };
        bench.Bus.AdjustFactor = 0;
        bench.Bus.Adjust = 90;

        var outcome = bench.Run(TestKind.Setpoint);

        Assert.Equal(["adjust", "supervision", "adjust", "supervision"], bench.Bus.Writes.Select(write => write.Point));
        Assert.Equal(outcome.Recording![Signal.Setpoint]!.First(), bench.Bus.Writes[0].Value, 0.5);
    }

    [Fact]
    public void A_step_that_cannot_be_noted_on_disk_is_not_made()
    {
        using var bench = new Bench(Plants.Quick, Wired);
        bench.Time.At(130, () => File.CreateSymbolicLink(bench.IntentPath + ".new", "/dev/full"));

        AssertAborted(bench, bench.Run(TestKind.Setpoint), "cannot be noted");
        Assert.DoesNotContain(bench.Bus.Writes, write => write.Value > Usual);
    }

    [Fact]
    public void With_the_bus_lost_the_user_is_told_the_value_and_the_service_puts_it_back()
    {
        using var bench = new Bench(Plants.Quick, Wired);
        bench.Time.At(60, () => bench.Bus.IsDown = true);

        var outcome = bench.Run(TestKind.Setpoint);
        bench.Bus.IsDown = false;
        bench.Serve(5);

        Assert.False(outcome.HandedBack);
        Assert.Contains(outcome.Findings, finding => finding.Message.ToString().Contains("set it back to 21", StringComparison.Ordinal));
        bench.AssertSettingIs(Usual);
    }

    [Theory]
    [InlineData("supervision", 1.0, "Wait for the limiter.")]
    [InlineData("setpoint", 79.0, "disinfection")]
    [InlineData("setpoint", 21.0, "cannot safely be lowered")]
    [InlineData("adjust", null, "cannot be read")]
    public void A_controller_that_is_not_ready_refuses_the_test(string point, double? value, string reason)
    {
        using var bench = WithLimiter();
        bench.Bus.Forced[point] = value;

        AssertRefused(bench, bench.Request(TestKind.Setpoint), reason);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void No_circuit_is_tested_unattended_unless_allowed_and_only_the_set_point_test_is_offered(bool isHotWater)
    {
        using var bench = new Bench(isHotWater ? Plants.QuietHotWater : Plants.Radiators, Wired);

        AssertRefused(bench, bench.Request(TestKind.Setpoint) with { Unattended = true }, "allow_unattended");
        Assert.Equal(TestKind.Setpoint, Assert.Single(TestOffer.For(bench.Circuit), offer => offer.Needs is null).Kind);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(60)]
    public void A_setting_left_at_another_value_gives_a_warning_with_both(double atS)
    {
        using var bench = new Bench(Plants.Quick, Wired);
        bench.Time.At(atS, () => bench.Bus.Adjust = 18);

        var finding = Assert.Single(bench.Run(TestKind.Setpoint).Findings);

        Assert.Equal(Severity.Warning, finding.Severity);
        Assert.Contains("left at 18, and was 21", finding.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_recovery_after_a_kill_gives_both_values_of_a_setting_that_it_leaves()
    {
        using var bench = new Bench(Plants.Quick, Wired);
        bench.Time.At(60, bench.Crash);
        bench.Run(TestKind.Setpoint);
        bench.Bus.Adjust = 18;

        var recovery = bench.Time.Run(() => bench.Runner.RecoverAsync("Mari"));

        Assert.Contains("left at 18, and was 21", recovery.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_damaged_record_is_kept_with_a_warning_when_the_valves_are_released()
    {
        using var bench = new Bench(Plants.Quick);
        File.WriteAllText(bench.IntentPath, "{21");

        var recovery = bench.Time.Run(() => bench.Runner.RecoverAsync("Mari"));

        var kept = Assert.Single(Directory.GetFiles(Path.GetDirectoryName(bench.IntentPath)!, "held-valve.json.damaged-*"));
        Assert.Equal("{21", File.ReadAllText(kept));
        Assert.Contains($"may still be moved. The record is kept as {kept}", recovery.Message, StringComparison.Ordinal);
        bench.AssertHandedBack();
    }

    [Theory]
    [InlineData(1, 45, 30)]
    [InlineData(2, 0, 2)]
    public void A_partly_limited_trial_does_not_keep_hot_water_under_45_degrees(double factor, double lowestC, double longestS)
    {
        var plant = Plants.QuietHotWater.WithCircuit(circuit => circuit with { Load = (HotWaterSetup)circuit.Load with { TapC = 51 } });
        using var bench = new Bench(plant, Wired);
        (bench.Bus.AdjustFactor, bench.Bus.LimitedByK) = (factor, factor - 0.4);

        var outcome = bench.Run(TestKind.Setpoint);

        AssertAborted(bench, outcome, "The set point went to");
        Assert.InRange(outcome.Recording![Signal.Setpoint]!.Min(), lowestC, 51);
        Assert.InRange(bench.Bus.Writes[^1].AtS - bench.Bus.Writes[^2].AtS, 0, longestS);
    }

    [Fact]
    public void A_slow_ramp_read_in_tenths_is_not_taken_for_a_small_factor()
    {
        using var bench = Ramped(0.3);
        bench.Bus.AdjustFactor = 1.5;
        void ShowInTenths()
        {
            bench.Bus.Forced["setpoint"] = Math.Round(bench.Truth.Truth(PlantSignal.Setpoint), 1);
            bench.Time.At(bench.Time.NowS + 1, ShowInTenths);
        }

        ShowInTenths();

        Assert.Equal(TestStatus.Completed, bench.Run(TestKind.Setpoint).Status);

        // Three units are the nearest to the usual step of 5 K.
        Assert.Equal(Usual - 3, bench.Bus.Writes.Min(write => write.Value));
        bench.AssertSettingIs(Usual);
    }

    [Fact]
    public void A_value_set_at_the_panel_during_an_unconfirmed_write_stays()
    {
        using var bench = new Bench(Plants.Quick, Wired);
        bench.Bus.RepliesToLose = 1;
        bench.Bus.BeforeWrite = () => bench.Time.At(bench.Time.NowS + 0.5, () => bench.Bus.Adjust = 24);

        bench.Run(TestKind.Setpoint);

        Assert.Single(bench.Bus.Writes);
        bench.AssertSettingIs(24);
    }

    private static CircuitSetup WithRamp(CircuitSetup circuit, double rampKPerMin) =>
        circuit with { Controller = circuit.Controller with { Habits = new() { RampKPerMin = rampKPerMin } } };

    private static Bench Ramped(double rampKPerMin)
    {
        var bench = new Bench(Plants.Radiators.WithCircuit(circuit => WithRamp(circuit, rampKPerMin)), Wired);
        bench.Bus.AdjustFactor = 2.5;
        return bench;
    }

    private static Bench WithLimiter()
    {
        var bench = new Bench(Plants.Quick, Wired);
        var adjust = new PointId("heating", "adjust");
        var unlimited = new PointCondition("supervision") { Is = [0], Otherwise = "Wait for the limiter." };
        bench.Bus.Points[adjust] = bench.Bus.Points[adjust] with { Requires = [unlimited] };
        return bench;
    }

    private static void AssertAborted(Bench bench, TestOutcome outcome, string reason)
    {
        Assert.Equal((TestStatus.Aborted, true), (outcome.Status, outcome.HandedBack));
        Assert.Contains(reason, outcome.Reason, StringComparison.Ordinal);
        Assert.NotEmpty(bench.Bus.Writes);
        bench.AssertSettingIs(Usual);
    }

    private static void AssertRefused(Bench bench, TestRequest request, string reason)
    {
        var outcome = bench.Run(request);

        Assert.Equal(TestStatus.Refused, outcome.Status);
        Assert.Contains(reason, outcome.Reason, StringComparison.Ordinal);
        Assert.Empty(bench.Bus.Writes);
    }
}
