using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Safety;
using SubstationAgent.Field.Testing.Planning;
using SubstationAgent.Field.Testing.Running;
using SubstationAgent.Field.Testing.Watching;

namespace SubstationAgent.Field.Testing.Setpoints;

/// <summary>Records the controller at work, and ends the test as soon as it may not go on.</summary>
internal sealed class WatchedLoop(
    SetpointPreflight test, IFieldDevices plant, MovedSetting setting, TestClock clock, ProgressMeter progress, TestStop stop)
{
    // The controller's state takes several requests, which the guards' polls must share the bus with.
    private const double AskEveryS = 3;

    // A signal that no guard rests on may miss a few polls.
    private const double LongestGapS = 10;

    // A step in a panel's units may pass the lowest set point by a little.
    private const double RoundingK = 0.5;

    // Five times the first watch holds enough swings to tune on.
    private const int WatchesOfAHunt = 5;
    private double askedAtS;
    private double seenAtS = clock.NowS;
    private double followedAtS = clock.NowS;

    public Recorder Recorder { get; } = new(clock.Started, everyS: 1, hasFeedback: true);

    /// <summary>The last value that the set point had.</summary>
    public double SetpointC { get; private set; } = test.Steps.StartC;

    public double SupplyC { get; private set; } = test.Start[Signal.SecondarySupply];

    public double HottestC { get; private set; } = test.Start[Signal.SecondarySupply];

    public ExpectedSetpoint Expected { get; set; } = ExpectedSetpoint.HeldAt(test.Steps.StartC);

    /// <summary>How long the supply or its set point has been cool with the setting lowered, over the whole test.</summary>
    public double CoolS { get; private set; }

    /// <summary>When neither of them was last cool.</summary>
    public double WarmAtS { get; private set; }

    /// <exception cref="TestAbortedException">If the test must end.</exception>
    public async Task TickAsync()
    {
        await clock.DelayAsync(TestClock.TickS);
        if (stop.Reason is { } reason)
        {
            throw new TestAbortedException(reason) { WasAsked = true };
        }

        var sample = await test.Sensors.ReadAsync();
        Recorder.AddIfDue(clock.NowS, sample.Values, sample[Signal.Command], flowIsSpoiled: false);
        progress.Report(double.NaN, sample);
        if (sample.Tripped is { Signal: Signal.SecondarySupply } guard && !setting.WasWritten)
        {
            var (worst, trouble) = await WatchSwingsAsync(guard, sample);
            throw Tripped(guard, worst, Message.Join(trouble, Messages.SetpointSafety.OnlyWatched));
        }

        Guard(sample);
        Follow(sample);
        CountCoolTime();
        var isTooCool = test.Steps.IsHotWater && SetpointC < SetpointSteps.LowestHotWaterC - RoundingK;
        var hasStrayed = !Expected.Follow(SetpointC) || SetpointC > test.Steps.CeilingC || isTooCool;
        if (hasStrayed || clock.NowS - askedAtS >= AskEveryS)
        {
            await AskControllerAsync();
        }

        if (hasStrayed)
        {
            throw Disturbed(Messages.SetpointAborts.Strayed(SetpointC));
        }
    }

    /// <summary>Ends the test if the setting is somebody else's, or the controller has other plans.</summary>
    public async Task AskControllerAsync()
    {
        await setting.CheckAsync();
        try
        {
            if (await SetpointChecks.FaultOfControllerAsync(plant, test.Circuit) is { } fault)
            {
                throw Disturbed(Message.Join(Messages.SetpointAborts.StateChanged, fault));
            }
        }
        catch (TestRefusedException unread)
        {
            throw new TestAbortedException(unread.Reason);
        }

        askedAtS = clock.NowS;
    }

    public static TestAbortedException Disturbed(Message reason) => new(reason) { NextStep = Messages.SetpointAborts.DisturbedAdvice };

    // The test is over and nothing will be written. Reading on shows what would calm a loop that swings by itself.
    // A supply that stays beyond its guard is no swing, and must be reported.
    private async Task<(GuardedSample Worst, Message? Trouble)> WatchSwingsAsync(Guard guard, GuardedSample worst)
    {
        var (untilS, insideAtS) = (clock.NowS + (WatchesOfAHunt * test.Steps.QuietS), clock.NowS);
        while (clock.NowS < untilS && clock.NowS - insideAtS < test.Steps.FollowS && stop.Reason is null)
        {
            await clock.DelayAsync(TestClock.TickS);
            var sample = await test.Sensors.ReadAsync();
            worst = guard.Excess(sample[guard.Signal]) > guard.Excess(worst[guard.Signal]) ? sample : worst;
            if (test.Sensors.Guards.FirstOrDefault(other => other.Signal != guard.Signal && other.Excess(sample[other.Signal]) > 0) is { } second)
            {
                return (worst, Messages.TestAborts.Tripped(second.DescribeBreach(sample[second.Signal])));
            }

            if (sample.Lost is { } lost)
            {
                return (worst, Messages.TestAborts.SensorLost(lost));
            }

            Recorder.AddIfDue(clock.NowS, sample.Values, sample[Signal.Command], flowIsSpoiled: false);
            progress.Report(double.NaN, sample);
            insideAtS = sample.Tripped is null ? clock.NowS : insideAtS;
        }

        return (worst, null);
    }

    private TestAbortedException Tripped(Guard guard, GuardedSample sample, Message? note = null)
    {
        var value = sample[guard.Signal];
        var tripped = SafetyFindings.GuardTripped(test.Circuit.Name, guard, value);
        var advice = Message.Join(tripped.Advice, Messages.SetpointSafety.CalmItFirst, test.Circuit.Context.Controller.Calm());
        return new(Message.Join(Messages.TestAborts.Tripped(guard.DescribeBreach(value)), note), finding: tripped with { Advice = advice });
    }

    private void Guard(GuardedSample sample)
    {
        if (sample.Tripped is { } guard)
        {
            throw Tripped(guard, sample);
        }

        if (sample.Lost is { } lost)
        {
            throw new TestAbortedException(Messages.TestAborts.SensorLost(lost));
        }
    }

    private void CountCoolTime()
    {
        var isCool = Math.Min(SupplyC, SetpointC + SetpointSteps.ShownK) < SetpointSteps.CoolC;
        CoolS += isCool && setting.Offset < 0 ? clock.NowS - followedAtS : 0;
        WarmAtS = isCool ? WarmAtS : clock.NowS;
        followedAtS = clock.NowS;
    }

    private void Follow(GuardedSample sample)
    {
        SupplyC = sample.Values.GetValueOrDefault(Signal.SecondarySupply, SupplyC);
        HottestC = Math.Max(HottestC, SupplyC);
        if (sample.Values.TryGetValue(Signal.Setpoint, out var setpointC))
        {
            (SetpointC, seenAtS) = (setpointC, clock.NowS);
        }
        else if (clock.NowS - seenAtS > LongestGapS)
        {
            throw new TestAbortedException(Messages.SetpointAborts.SetpointLost);
        }
    }
}
