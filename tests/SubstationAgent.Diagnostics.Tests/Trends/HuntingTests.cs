using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Tests.Trends.Plants;
using SubstationAgent.Simulator.Scenarios;
using static SubstationAgent.Diagnostics.Recordings.Signal;

namespace SubstationAgent.Diagnostics.Tests.Trends;

public sealed class HuntingTests
{
    [Fact]
    public void Period_and_swing_are_those_of_the_cycle()
    {
        var finding = Days.Radiators().Only(Outdoor).With(SecondarySupply, (row, _) => 60 + (2 * Math.Sin(2 * Math.PI * row / 30)))
            .Found("hunting");

        Assert.Equal(600, finding.Number("period_s"), tolerance: 20);
        Assert.Equal(4, finding.Number("swing_k"), tolerance: 0.2);
        Assert.Equal("unknown", finding.Cause);
    }

    [Fact]
    public void The_band_of_a_sticking_valve_is_measured() =>
        Assert.Equal(6, Days.Radiators(Fault.Stiction).Found("hunting").Number("stick_band_pct"), tolerance: 1.5);

    [Theory]
    [InlineData(Fault.Stiction, "stiction")]
    [InlineData(Fault.Tuning, "tuning")]
    public void The_cause_shows_with_fewer_signals(Fault fault, string cause)
    {
        Assert.Equal([cause], Days.Radiators(fault).Only(Command, SecondarySupply).WithoutSite().Warnings());
        Assert.Equal([cause], Days.Radiators(fault).Without(Command, Position).Warnings());
    }

    [Fact]
    public void A_cause_that_is_only_likely_gives_the_candidates_and_a_check_and_no_order()
    {
        var finding = Days.Radiators(Fault.Tuning).Only(Command, SecondarySupply, Outdoor).Found("hunting");

        Assert.Equal(Confidence.Low, finding.Confidence);
        Assert.Contains("stiction", finding.Evidence["candidates"].AsArray().Select(cause => (string)cause));
        Assert.StartsWith("Find the cause before changing anything", finding.Advice, StringComparison.Ordinal);
        Assert.Contains("hold the valve still", finding.Advice, StringComparison.Ordinal);
    }

    [Fact]
    public void A_shared_meters_flow_is_not_described_as_the_valve()
    {
        var day = Day.Of(Presets.TwoCircuits.With(Fault.Rangeability), hours: 0.5, stepS: 2).Without(Command, Position, ValveDp, AvailableDp);

        var finding = day.Found("hunting");

        Assert.Equal(("unknown", Confidence.Low), (finding.Cause, finding.Confidence));
        Assert.DoesNotContain("valve", finding.Message, StringComparison.Ordinal);
        Assert.Equal("rangeability", (string)finding.Evidence["candidates"][0]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(4)]
    public void A_stopped_pump_never_passes_for_a_valve_below_its_range(int seed)
    {
        var plant = seed == 1 ? Presets.HotWater.With(Fault.PumpStopped) : FaultyDays.Plant("hot-water", Fault.PumpStopped, seed);
        var day = Day.Of(plant, hours: 1.5, stepS: 2);
        Day[] wirings = [day, day.Without(SecondaryReturn, Command, Position), day.Only(PrimaryFlow, PrimarySupply, PrimaryReturn)];

        var watches = wirings.SelectMany(_ => Enumerable.Range(1, 30), (wiring, part) => wiring.Part(0, part * 180).Evaluate());

        Assert.DoesNotContain(
            watches.SelectMany(watch => watch.Findings), finding => finding.Code == "below-rangeability" || finding.Cause == "rangeability");
        Assert.Equal(["no-circulation"], day.Warnings());
    }

    [Fact]
    public void A_sticking_valve_in_a_slow_log_is_not_blamed_on_tuning() =>
        Assert.True(Days.Radiators(Fault.Stiction).Without(Position).Every(3).Found("hunting").Cause is "stiction" or "unknown");

    [Fact]
    public void A_swing_too_fast_for_the_log_is_hunting_with_no_period()
    {
        var random = new Random(1);
        double[] wave = [.. Days.Radiators().Recording.TimeS.Select(_ => Math.Sin(2 * Math.PI * random.NextDouble()))];

        var finding = Days.Radiators().Only(Outdoor).With(Command, (row, _) => 60 + (30 * wave[row]))
            .With(SecondarySupply, (row, _) => 60 - (4 * wave[row])).Found("hunting");

        Assert.Equal("tuning", finding.Cause);
        Assert.Null(finding.Evidence["period_s"]);
    }

    [Theory]
    [InlineData(0.001, 1e4, 0.01)]
    [InlineData(-300, -2e4, 30)]
    public void Units_sign_and_time_scale_do_not_matter_in_a_bare_loop(double gain, double level, double timeScale)
    {
        var loop = Days.Radiators(Fault.Stiction).Only(Command, SecondarySupply).WithoutSite()
            .With(SecondarySupply, (_, value) => level + (gain * value));
        double[] timeS = [.. loop.Recording.TimeS.Select(seconds => timeScale * seconds)];

        Assert.Equal(["stiction"], (loop with { Recording = new(null, timeS, loop.Recording.Columns.ToDictionary()) }).Warnings());
    }

    [Theory]
    [InlineData(3, true)]
    [InlineData(0.3, false)]
    public void Two_ramps_of_the_command_against_a_standing_value_are_stiction_if_they_are_wide(double bandPct, bool sticks)
    {
        double[] errors = [.. Enumerable.Range(0, 400).Select(row => row is < 70 or (>= 190 and < 280) ? -1.0 : 1)];
        var loop = new Day(new(null, [.. errors.Select((_, row) => 10.0 * row)], new Dictionary<Signal, double[]>()), new(new("loop")))
            .With(SecondarySupply, (row, _) => 100 + errors[row] + (0.05 * Math.Sin(row * row)))
            .With(Command, (row, _) => 40 - (bandPct / 100 * errors[..row].Sum()));

        Assert.Equal(sticks, loop.Warnings().Contains("stiction"));
    }

    [Fact]
    public void No_sound_loop_of_a_real_plant_is_said_to_stick_and_a_sticky_one_is()
    {
        Assert.SkipUnless(Repository.HasShared, Repository.NoShared);

        Assert.DoesNotContain(Measurements.Loops("sound"), loop => loop.Warnings().Contains("stiction"));
        Assert.InRange(Measurements.Loops("sticky").Count(loop => loop.Warnings().Contains("stiction")), 9, 27);
    }

    [Theory]
    [InlineData("stiction", false, 19, 24)]
    [InlineData("stiction", true, 13, 24)]
    [InlineData("tuning", false, 0, 1)]
    [InlineData("external", false, 0, 4)]
    [InlineData("coarse sensor", false, 0, 0)]
    [InlineData("none", true, 0, 1)]
    public void Of_24_loops_of_any_trade_so_many_are_said_to_stick(string cause, bool setpointWanders, int least, int most)
    {
        var loops = Enum.GetValues<LoopKind>()
            .SelectMany(_ => Enumerable.Range(1, 8), (kind, seed) => new SyntheticLoop(kind, cause, seed, setpointWanders));

        Assert.InRange(loops.Count(loop => loop.Record().Warnings().Contains("stiction")), least, most);
    }
}
