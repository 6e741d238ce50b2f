using SubstationAgent.Field.Safety;
using SubstationAgent.Field.Testing.Running;
using SubstationAgent.Field.Testing.Watching;

namespace SubstationAgent.Field.Testing.Setpoints;

/// <summary>A set-point test that goes well: watch, learn what `adjust` is worth, step down and back, then up and back.</summary>
internal sealed class SetpointCourse(SetpointPreflight test, MovedSetting setting, WatchedLoop loop, TestClock clock, ProgressMeter progress)
{
    // A smaller change of the set point may be the weather's.
    private const double ShownK = 0.3;

    // A set point that has got where it was expected has arrived once it has stood for this share of the time that it is given.
    private const double StillShare = 1.0 / 6;

    // More than a reading's last digit. A ramp slower than this in the time that the set point is given passes for the weather.
    private const double CreepK = 0.15;

    // Beyond half the neutral zone, for the sensor's noise.
    private const double SettledK = 0.5;

    // The second is for a setting of which one unit does not show.
    private static readonly int[] TrialUnits = [1, 3];
    private readonly SetpointSteps steps = test.Steps;

    // Kelvin of set point for one unit of `adjust`. A set point from the bus is itself in kelvin.
    private double factor = 1;

    // Where a ramp was taking the set point when its step ran out of time.
    private double? headingForC;

    // How long the trial step has already asked for cool water. It counts towards the step that follows it.
    private double trialCoolS;
    private double endS;
    private int stepsLeft = SetpointSteps.Count;

    /// <summary>Gives what was left out, and how to get it; null if nothing was.</summary>
    public async Task<Message?> RunAsync()
    {
        endS = clock.NowS + steps.LongestS - (steps.FollowS / 3);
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
            var beganS = clock.NowS;
            await LearnFactorAsync();
            trialCoolS = loop.SetpointC + ShownK < SetpointSteps.CoolC ? clock.NowS - beganS : 0;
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
        if (loop.HottestC - (down * factor / 2) > steps.CeilingC && loop.HottestC > steps.StartC + steps.LeastK)
        {
            await EaseBackAsync(down);
            return Messages.SetpointPlan.NotRaised(loop.HottestC);
        }

        await StepAsync(0, "step the set point back");
        var roomK = steps.RoomAboveK(loop.HottestC);
        var up = Units(Math.Min(steps.WantedK, roomK), roomK, test.Adjust.Max - test.Original);
        if (up * factor >= steps.LeastK - ShownK)
        {
            await ThereAndBackAsync(up);
            return null;
        }

        if (!steps.IsHotWater || steps.StartC + (down * factor) >= SetpointSteps.CoolC - ShownK)
        {
            await ThereAndBackAsync(down);
        }

        return Messages.SetpointPlan.NotRaised(loop.HottestC);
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
            if (!await MoveAsync(-units, "learn how the set point follows", expectedK, steps.LongestMoveS))
            {
                throw WatchedLoop.Disturbed(Messages.SetpointAborts.Strayed(loop.SetpointC));
            }

            factor = (fromC - loop.SetpointC) / units;
            if (factor * units >= ShownK)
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

    // The supply comes near its guard by itself, as in a wide hunt, so a whole step back could throw it over.
    private async Task EaseBackAsync(double down)
    {
        var halfK = -down * factor / 2;
        var half = -Units(halfK, -down * factor, -down);
        await StepAsync(half, "step the set point half-way back");
        await StepAsync(half, "hold the set point");
        await StepAsync(0, "step the set point back", steps.FollowS);
    }

    private async Task StepAsync(double offset, string purpose, double mostS = double.PositiveInfinity)
    {
        var beganS = clock.NowS;
        var longestS = steps.DwellS ?? Math.Min(steps.LongestHoldS, (endS - beganS) / stepsLeft--);
        if (offset != setting.Offset)
        {
            var (fromC, units) = (loop.SetpointC, offset - setting.Offset);
            var expectedC = (headingForC ?? fromC) + (units * factor);
            var patienceS = steps.DwellS is null ? Math.Min(longestS, steps.LongestMoveS) : steps.LongestMoveS;
            headingForC = await MoveAsync(offset, purpose, expectedC - fromC, patienceS) ? null : expectedC;

            // The trial's factor is rough, so only a set point that misses by half of the step has been moved by something else.
            // One that is still on its way has not fallen short.
            var missK = headingForC is null ? Math.Abs(loop.SetpointC - expectedC) : Math.Sign(units) * (loop.SetpointC - expectedC);
            if (missK > Math.Max(steps.LeastK, Math.Abs(units * factor)) / 2)
            {
                throw WatchedLoop.Disturbed(Messages.SetpointAborts.Missed(loop.SetpointC, expectedC));
            }

            // A limit may have cut the step short, and the step up must not be the larger for it.
            factor = Math.Max(factor, (loop.SetpointC - fromC) / units);
        }

        await HoldAsync(beganS, Math.Min(longestS, mostS), mayCool: steps.IsHotWater && offset < 0);
        progress.LevelDone();
    }

    /// <summary>Writes, and waits until the set point has come to rest. False if it is still on its way after the longest time.</summary>
    private async Task<bool> MoveAsync(double offset, string purpose, double expectedK, double longestS)
    {
        var (fromC, untilS, way) = (loop.SetpointC, clock.NowS + longestS, Math.Sign(offset - setting.Offset));
        await setting.MoveAsync(offset, purpose);
        loop.HeldC = null;
        var rest = (AtS: clock.NowS, C: fromC);
        var isAtRest = false;
        while (clock.NowS < untilS && !isAtRest)
        {
            await loop.TickAsync();
            rest = way * (loop.SetpointC - rest.C) >= CreepK ? (clock.NowS, loop.SetpointC) : rest;
            var hasArrived = (loop.SetpointC - fromC) / expectedK >= 1 - (ShownK / Math.Abs(expectedK));
            isAtRest = clock.NowS - rest.AtS >= (hasArrived ? StillShare : 1) * steps.FollowS;
        }

        loop.HeldC = isAtRest ? loop.SetpointC : null;
        await loop.AskControllerAsync();
        return isAtRest;
    }

    // A loop that hunts or crawls never settles, and is held for the longest time.
    private async Task HoldAsync(double beganS, double longestS, bool mayCool)
    {
        var awayAtS = clock.NowS;
        var coolS = trialCoolS + (loop.SupplyC < SetpointSteps.CoolC ? clock.NowS - beganS : 0);
        trialCoolS = 0;
        while (clock.NowS - beganS < longestS && !(mayCool && coolS >= SetpointSteps.LongestCoolS))
        {
            var beforeS = clock.NowS;
            await loop.TickAsync();
            coolS += Math.Min(loop.SupplyC, loop.SetpointC + ShownK) < SetpointSteps.CoolC ? clock.NowS - beforeS : 0;
            awayAtS = Math.Abs(loop.SupplyC - loop.SetpointC) > (steps.NeutralZoneK / 2) + SettledK ? clock.NowS : awayAtS;
            if (clock.NowS - beganS >= steps.ShortestHoldS && clock.NowS - awayAtS >= steps.QuietS)
            {
                return;
            }
        }
    }
}
