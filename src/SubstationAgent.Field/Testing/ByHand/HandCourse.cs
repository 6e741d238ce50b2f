using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Safety;
using SubstationAgent.Field.Testing.Running;
using SubstationAgent.Field.Testing.Watching;

namespace SubstationAgent.Field.Testing.ByHand;

/// <summary>The moves of each kind of test by hand, and how long each level is held.</summary>
internal sealed class HandCourse(HandPreflight test, HandValve valve, HandWatch watch, TestClock clock, ProgressMeter progress)
{
    private const int LeakRefreshes = 5;

    // Twice a driven test's margin, since a hand overshoots and is slow to turn back.
    private const double MarginK = 3;

    // What a point of stroke is taken to be worth until the plant has answered, and how much more the next may be worth than the last.
    private const double UsualKPerPct = 0.7;
    private const double Steepening = 1.6;

    // With this share of the flow that the controller gave, even the next level cannot overheat the circuit.
    private const double SafeFlowShare = 0.6;

    // A temperature has settled once it moves by no more than a sensor wanders, or by this share of its answer.
    private const double StillK = 0.15;
    private const double StepShare = 0.05;
    private const double SweepShare = 0.15;

    private SignalTrail Supply => watch.Alarm.Supply;

    /// <summary>Gives why a part was left out; null if none was.</summary>
    /// <exception cref="TestAbortedException">If the test must end.</exception>
    public async Task<Message?> RunAsync()
    {
        await valve.TakeAsync();
        switch (test.Request.Kind)
        {
            case TestKind.Step:
                await StepAsync();
                return null;
            case TestKind.Sweep:
                return await SweepAsync();
            default:
                await ShutAsync(LeakRefreshes);
                return null;
        }
    }

    // Only down from where the controller had the valve, and back: nobody knows how far above that is safe.
    private async Task StepAsync()
    {
        await HoldAsync(() => HasSettled(Supply.Now, StepShare, leastS: test.CalmS));
        var startPct = valve.LevelPct;
        if (valve.IsPlaced && startPct < test.StepPct / 2)
        {
            throw new TestAbortedException(Messages.HandAborts.NearlyShut(startPct)) { WasAsked = true };
        }

        for (var step = 0; step < test.Steps; step++)
        {
            var fromC = Supply.Now;
            await valve.GoToAsync(step % 2 == 0 ? startPct - test.StepPct : startPct);
            await HoldAsync(() => HasSettled(fromC, StepShare, leastS: 3 * test.CalmS));
        }

        // So close to its set point, the temperature would look the same with the controller in manual.
        if (watch.TargetC - Supply.Now < test.ClearlyLowK)
        {
            valve.Recorder.EndAt(clock.NowS);
            await valve.ShutAsync();
        }
    }

    private async Task<Message?> SweepAsync()
    {
        await ShutAsync(refreshes: 0);
        var held = new List<double>();
        var shortfall = await OpenAsync(held);
        progress.Expect(HandPreflight.LevelsDown + 1);
        for (var level = HandPreflight.LevelsDown; level > 0 && held.Count > 0; level--)
        {
            var toPct = held[level * held.Count / (HandPreflight.LevelsDown + 2)];
            if (valve.Reach(toPct) is var reachedPct && reachedPct < valve.LevelPct - 1 && reachedPct > 0)
            {
                await valve.GoToAsync(toPct);
                await HoldAsync(HasFlowSettled);
            }
        }

        await valve.ShutAsync();
        await HoldAsync(HasFlowSettled);
        return shortfall;
    }

    private async Task<Message?> OpenAsync(List<double> held)
    {
        var shutM3h = valve.Meter.FlowM3h;
        var safeM3h = double.Lerp(shutM3h, test.Start[Signal.PrimaryFlow], SafeFlowShare);
        var (kPerPct, isWarming) = (UsualKPerPct, false);
        foreach (var wantedPct in test.LevelsUp)
        {
            var (fromPct, fromC, toPct) = (valve.LevelPct, Supply.Now, valve.Reach(wantedPct));
            if (toPct < fromPct + 1 || toPct > test.CeilingPct + 1)
            {
                continue;
            }

            if (isWarming && fromC + (kPerPct * (toPct - fromPct)) > test.GuardC - MarginK)
            {
                var stopped = Messages.LevelLimits.StoppedOpening(fromPct, Signal.SecondarySupply.Words(), Messages.GuardWords.Amount(test.GuardC, "°C"));
                return Message.Join(stopped, test.IsHotWater ? Messages.LevelLimits.OpenTaps : Messages.LevelLimits.ColderWeather);
            }

            await valve.GoToAsync(toPct);
            await HoldAsync(() => HasFlowSettled() && (!MayOverheat() || HasSettled(fromC, SweepShare, leastS: 1.5 * test.CalmS)));
            kPerPct = isWarming && Supply.Now - fromC > 1 ? Steepening * (Supply.Now - fromC) / Math.Max(1, valve.LevelPct - fromPct) : UsualKPerPct;
            isWarming = MayOverheat();
            held.Add(valve.LevelPct);
        }

        return test.CeilingPct < 100 ? Message.Join(test.HotWater!.Describe(test.CeilingPct), Messages.LevelLimits.LiftForRest) : null;

        // The flow that hot water began with may have been a draw's.
        bool MayOverheat() => test.IsHotWater || !(valve.Meter.FlowM3h < safeM3h);
    }

    private async Task ShutAsync(int refreshes)
    {
        var wasPlaced = valve.IsPlaced;
        await valve.ShutAsync();
        if (!wasPlaced)
        {
            valve.Recorder.DropBefore(clock.NowS);
        }

        // Whoever types a position may press Next while the motor is still on its way.
        var travelS = test.RunTimeS is null ? test.StrokeS ?? 0 : 0;
        await HoldAsync(() => HasFlowSettled() && valve.MeteredS >= (2 * travelS) + (refreshes * valve.Meter.RefreshS));

        // A controller that still holds its set point would otherwise pass for a large leak.
        var (beforeM3h, afterM3h) = (test.Start[Signal.PrimaryFlow], valve.Meter.FlowM3h);
        if (test.Plant.HasOwnFlow && afterM3h > 0.8 * beforeM3h && beforeM3h > 0 && Math.Abs(Supply.Now - watch.TargetC) < MarginK)
        {
            throw new TestAbortedException(Messages.HandAborts.FlowStayed(afterM3h)) { NextStep = Messages.HandAborts.ManualAdvice };
        }
    }

    private async Task HoldAsync(Func<bool> isDone)
    {
        do
        {
            await valve.TickAsync();
        }
        while (!IsOver());

        progress.LevelDone();

        bool IsOver()
        {
            var mustWarmUp = valve.IsTooCool && valve.IsLeftLow;
            return mustWarmUp || (test.Request.DwellS is { } dwellS ? valve.RestedS >= dwellS : isDone());
        }
    }

    private bool HasSettled(double fromC, double share, double leastS) => valve.RestedS >= test.LongestHoldS
        || (valve.RestedS >= leastS && Math.Abs(Supply.RiseOver(test.CalmS)) <= Math.Max(StillK, share * Math.Abs(Supply.Now - fromC)));

    // A network that never rests must not keep a person waiting for ever; the evaluation's intervals then widen.
    private bool HasFlowSettled()
    {
        if (valve.MeteredS < (6 * valve.Meter.RefreshS) + 15)
        {
            return valve.Meter.HasSettled(clock.NowS, valve.MeteredS);
        }

        return double.IsFinite(valve.Meter.FlowM3h) ? true : throw new TestAbortedException(Messages.TestAborts.MeterLost);
    }
}
