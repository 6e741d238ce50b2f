using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Safety;
using SubstationAgent.Field.Testing.Running;
using SubstationAgent.Field.Testing.Watching;

namespace SubstationAgent.Field.Testing.Setpoints;

/// <summary>A set-point test that goes well: watch, learn what `adjust` is worth, step down and back, then up and back.</summary>
internal sealed class SetpointCourse(SetpointPreflight test, MovedSetting setting, WatchedLoop loop, TestClock clock, ProgressMeter progress)
{
    private const double ShownK = SetpointSteps.ShownK;

    // A set point that has got where it was expected has arrived once it has stood for this share of the time that it is given.
    private const double StillShare = 1.0 / 6;

    // More than a reading's last digit. A ramp slower than this in the time that the set point is given passes for the weather.
    private const double CreepK = 0.15;

    // The trial sizes every later step, so there even a reading's last digit counts as movement.
    private const double DigitK = 0.09;

    // A parallel shift moves the set point by 1 K a unit, and a room's set point by up to 4. Far less means that the trial was misread.
    private const double LeastFactor = 0.25;

    // Beyond half the neutral zone, for the sensor's noise.
    private const double SettledK = 0.5;

    // The second is for a setting of which one unit does not show.
    private static readonly int[] TrialUnits = [1, 3];
    private readonly SetpointSteps steps = test.Steps;

    // Kelvin of set point for one unit of `adjust`. A set point from the bus is itself in kelvin.
    private double factor = 1;

    // Where a ramp was taking the set point when its step ran out of time.
    private double? headingForC;
    private bool isEasing;

    // The trial's ramp was so slow that a step's would pass for the heating curve's creep.
    private bool rampsSlowly;
    private int stepsLeft = SetpointSteps.Count;

    /// <summary>Whether the last hold ended with the supply at rest on its set point.</summary>
    public bool HasSettled { get; private set; }

    /// <summary>How long the guards may yet be watched without the test outlasting its plan.</summary>
    public double WatchS => Math.Max(steps.FollowS, LeftS);

    // The clock has run since the checks began, and a little is kept for the hand-back and the watch after it.
    private double LeftS => steps.LongestS - (steps.FollowS / 3) - steps.FollowS - clock.NowS;

    // The supply comes near its guard by itself, as in a wide hunt, so a whole step back could throw it over.
    private bool NeedsEasing => loop.HottestC - (setting.Offset * factor / 2) > steps.CeilingC && loop.HottestC > steps.StartC + steps.LeastK;

    private Finding OutOfTime => Limited(Messages.SetpointSafety.OutOfTime, Messages.SetpointSafety.CheckReturn(steps.StartC, loop.SetpointC));

    private Finding NotRaised => Limited(Messages.SetpointPlan.Partial, Messages.SetpointPlan.NotRaised(loop.HottestC));

    /// <summary>Gives what was left out, and how to get it; null if nothing was.</summary>
    public async Task<Finding?> RunAsync()
    {
        var shortfall = await StepAllAsync();
        var isStillRamping = headingForC is { } homeC && Math.Abs(loop.SetpointC - homeC) > SettledK;
        return isStillRamping ? OutOfTime : shortfall;
    }

    private Finding Limited(Message what, Message advice) => new(FindingKinds.TestLimited, Severity.Info, test.Request.Circuit, what, advice);

    private async Task<Finding?> StepAllAsync()
    {
        progress.Phase = TestPhase.Holding;
        progress.Report(double.NaN, test.Start);
        for (var untilS = clock.NowS + steps.QuietS; clock.NowS < untilS;)
        {
            await loop.TickAsync();
        }

        progress.LevelDone();
        progress.Phase = TestPhase.Stepping;
        if (!test.IsRemote)
        {
            await LearnFactorAsync();
        }

        // A limit may have hidden part of the trial step, so a unit of hot water's setting counts as a kelvin at least.
        var safeUnits = steps.IsHotWater ? steps.RoomBelowK : double.PositiveInfinity;
        var down = -Units(steps.DownK, steps.RoomBelowK, Math.Min(safeUnits, test.Original - test.Adjust.Min));
        if (down == 0)
        {
            throw new TestAbortedException(Messages.SetpointAborts.TooCoarse(test.Adjust.Id.ToString()))
            {
                NextStep = Messages.SetpointAborts.AdjustAdvice,
            };
        }

        await StepAsync(down, "step the set point");
        if (NeedsEasing)
        {
            await EaseBackAsync(down);
            return NotRaised;
        }

        await StepAsync(0, "step the set point back");
        if (LeftS < stepsLeft * steps.QuietS)
        {
            return OutOfTime;
        }

        var roomK = steps.RoomAboveK(loop.HottestC);
        var safeUnitsUp = steps.IsHotWater ? roomK + ShownK : double.PositiveInfinity;
        var up = Units(Math.Min(steps.WantedK, roomK), roomK, Math.Min(safeUnitsUp, test.Adjust.Max - test.Original));
        if (up * factor >= steps.LeastK - ShownK)
        {
            await ThereAndBackAsync(up);
            return null;
        }

        var staysWarm = steps.StartC + (down * factor) >= SetpointSteps.CoolC - ShownK;
        var hasCoolTimeLeft = loop.CoolS < SetpointSteps.LongestCoolS - steps.FollowS;
        if (!steps.IsHotWater || (staysWarm && hasCoolTimeLeft))
        {
            await ThereAndBackAsync(down);
        }

        return NotRaised;
    }

    // Downwards, and by little: one degree of a room's set point can be five of the supply's.
    private async Task LearnFactorAsync()
    {
        var fromC = loop.SetpointC;
        var trials = TrialUnits.Select(units => Math.Min(units * Math.Max(1, test.Adjust.Resolution), test.Original - test.Adjust.Min));
        foreach (var units in trials.Distinct())
        {
            // Hot water's setting is its set point as a rule. On heating nothing says how far it will go.
            var expectedK = steps.IsHotWater ? -units : double.NaN;
            loop.Expected = ExpectedSetpoint.OnTrial(loop.SetpointC);
            if (!await MoveAsync(-units, "learn how the set point follows", expectedK, steps.LongestMoveS, isTrial: true))
            {
                throw WatchedLoop.Disturbed(Messages.SetpointAborts.Strayed(loop.SetpointC));
            }

            factor = (fromC - loop.SetpointC) / units;
            if (factor * units >= ShownK && factor >= LeastFactor)
            {
                return;
            }

            if (factor * units <= -ShownK)
            {
                break;
            }
        }

        throw new TestAbortedException(Messages.SetpointAborts.NotFollowed(test.Adjust.Id.ToString(), -setting.Offset, fromC, loop.SetpointC))
        {
            NextStep = Messages.SetpointAborts.AdjustAdvice,
        };
    }

    /// <summary>The change of `adjust` nearest to this step, in the whole or half units that a panel would set.</summary>
    private double Units(double stepK, double roomK, double roomUnits)
    {
        var wanted = stepK / factor;
        var panelGrain = wanted switch { >= 3 => 1, >= 1 => 0.5, _ => 0.1 };
        var grain = Math.Max(panelGrain, test.Adjust.Resolution);
        var most = Math.Min((roomK + ShownK) / factor, roomUnits);
        return grain * Math.Max(0, Math.Min(Math.Round(wanted / grain), Math.Floor((most / grain) + 1e-6)));
    }

    private async Task ThereAndBackAsync(double offset)
    {
        await StepAsync(offset, "step the set point");
        await StepAsync(0, "step the set point back");
    }

    private async Task EaseBackAsync(double down)
    {
        var halfK = -down * factor / 2;
        var half = -Units(halfK, -down * factor, -down);
        isEasing = true;
        await StepAsync(half, "step the set point half-way back");
        await StepAsync(half, "hold the set point");
        await StepAsync(0, "step the set point back", steps.FollowS);
    }

    private async Task StepAsync(double offset, string purpose, double mostS = double.PositiveInfinity)
    {
        var beganS = clock.NowS;
        var longestS = Math.Min(steps.LongestHoldS, LeftS / stepsLeft--);
        if (offset != setting.Offset)
        {
            var (fromC, units) = (loop.SetpointC, offset - setting.Offset);
            var expectedC = (headingForC ?? fromC) + (units * factor);

            // The trial's factor is rough, so only a set point that misses by half of the step has been moved by something else.
            var toleranceK = Math.Max(steps.LeastK, Math.Abs(units * factor)) / 2;
            loop.Expected = ExpectedSetpoint.OnItsWay(fromC, expectedC, toleranceK);

            // A ramp back is waited for, at the cost of the later steps.
            var patienceS = offset == 0 ? LeftS : Math.Min(steps.LongestMoveS, LeftS / (stepsLeft + 1));
            headingForC = await MoveAsync(offset, purpose, expectedC - fromC, patienceS) ? null : expectedC;
            if (headingForC is null && Math.Abs(loop.SetpointC - expectedC) > toleranceK)
            {
                throw WatchedLoop.Disturbed(Messages.SetpointAborts.Missed(loop.SetpointC, expectedC));
            }

            // A limit may have cut the step short, and the step up must not be the larger for it.
            factor = Math.Max(factor, (loop.SetpointC - fromC) / units);
        }

        await HoldAsync(beganS, Math.Min(longestS, mostS));
        progress.LevelDone();
    }

    /// <summary>Writes, and waits until the set point has come to rest. False if it is still on its way when the time is up.</summary>
    private async Task<bool> MoveAsync(double offset, string purpose, double expectedK, double longestS, bool isTrial = false)
    {
        var (fromC, untilS, way) = (loop.SetpointC, clock.NowS + longestS, Math.Sign(offset - setting.Offset));
        await setting.MoveAsync(offset, purpose);
        var rest = (AtS: clock.NowS, C: fromC);
        var countsDigits = isTrial || rampsSlowly;
        var (isAtRest, creepK, gapS) = (false, countsDigits ? DigitK : CreepK, 0.0);
        while (clock.NowS < untilS && !isAtRest && !MustWarmUp())
        {
            await loop.TickAsync();
            if (way * (loop.SetpointC - rest.C) >= creepK)
            {
                gapS = clock.NowS - rest.AtS;
                rest = (clock.NowS, loop.SetpointC);
            }

            var hasArrived = (loop.SetpointC - fromC) / expectedK >= 1 - (ShownK / Math.Abs(expectedK));
            var stillS = (hasArrived ? StillShare : 1) * steps.FollowS;

            // A slow ramp stands still between its digits, so it is at rest only when two of them have failed to come.
            isAtRest = clock.NowS - rest.AtS >= Math.Max(stillS, countsDigits ? 2 * gapS : 0);
        }

        rampsSlowly |= isTrial && gapS * CreepK / DigitK > steps.FollowS;
        loop.Expected = isAtRest ? ExpectedSetpoint.HeldAt(loop.SetpointC) : loop.Expected;
        await loop.AskControllerAsync();
        return isAtRest;
    }

    // A loop that hunts or crawls never settles, and is held for the longest time.
    private async Task HoldAsync(double beganS, double longestS)
    {
        var awayAtS = clock.NowS;
        HasSettled = false;
        while (clock.NowS - beganS < longestS && !MustWarmUp())
        {
            await loop.TickAsync();
            awayAtS = Math.Abs(loop.SupplyC - loop.SetpointC) > (steps.NeutralZoneK / 2) + SettledK ? clock.NowS : awayAtS;
            HasSettled = clock.NowS - awayAtS >= steps.QuietS;
            if (HasSettled && clock.NowS - beganS >= steps.ShortestHoldS)
            {
                return;
            }
        }
    }

    // The trial, the steps down and the easing back share one allowance of cool time.
    private bool MustWarmUp()
    {
        if (!steps.IsHotWater || setting.Offset >= 0)
        {
            return false;
        }

        // The brief troughs of a hunt are the loop's own, and no reason to risk the guard.
        if (isEasing)
        {
            return loop.CoolS >= SetpointSteps.LongestCoolS && clock.NowS - loop.WarmAtS >= steps.FollowS;
        }

        var keptForEasingS = NeedsEasing ? steps.FollowS : 0;
        return loop.CoolS >= SetpointSteps.LongestCoolS - keptForEasingS;
    }
}
