using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Field.Testing.Learning;
using SubstationAgent.Field.Testing.Running;

namespace SubstationAgent.Field.Testing.Programs;

/// <summary>Steps both ways around the working point, each held until the temperature has answered.</summary>
internal sealed class StepProgram(PlantStart start) : TestProgram(start)
{
    private const double StepPct = 10;
    private const double LeastStepPct = 4;
    private const double ShortestRecordingS = 5;

    // A plant that takes longer than this for a step is spared the last one.
    private const double SlowStepS = 300;

    public override IReadOnlyList<Message> Steps => [Messages.PlannedSteps.SteadyFirst, Messages.PlannedSteps.StepBothWays(StepPct)];

    public override int ExpectedLevels => 5;

    public override double ExpectedStrokes => 4 * StepPct / 100;

    public override double ExpectedHoldS => UsualHoldS(Start);

    public override double HighestPct => Math.Min(100, Start.LikelyPct + StepPct);

    public override Message? Lack => Start.Sample.Values.ContainsKey(Signal.SecondarySupply)
        ? null
        : Messages.TestRefusals.NeedsSupply(Missing(Signal.SecondarySupply));

    public static double UsualHoldS(PlantStart start) =>
        Math.Min(start.Circuit.Design.Service == CircuitService.HotWater ? 80 : 200, 10 * (start.Circuit.Context.StrokeTimeS ?? 30));

    /// <summary>The temperature is steady enough to step from, or will not be.</summary>
    public static Func<bool> Baseline(GuardedValve guarded)
    {
        var (windowS, beganS) = (WindowS(guarded), guarded.Clock.NowS);
        return () => guarded.Clock.NowS - beganS >= 3 * windowS || (guarded.Clock.NowS - beganS >= windowS && IsSteady(guarded));
    }

    /// <summary>
    /// Leaves the way here out of the recording. Homing or a jump off the seat is no step that a linear model fits,
    /// but once the dead time is over, what is left of it only fades, and that the evaluation can allow for.
    /// </summary>
    public static async Task StartAfreshAsync(TestMoves moves, double lags, double unknownS)
    {
        var guarded = moves.GuardedValve;
        await moves.WaitAsync(() => IsKeptShut(guarded) || guarded.Valve.RestedS >= (guarded.Plant.Supply.Response is { } response
            ? Math.Min(SlowStepS, (1.5 * response.DeadTimeS) + (lags * response.TimeConstantS))
            : unknownS));
        guarded.Recorder.DropBefore(guarded.Clock.NowS);
    }

    public override async Task RunAsync(TestMoves moves)
    {
        var guarded = moves.GuardedValve;
        await GoToWorkingPointAsync(moves);
        var hasMoved = !(Math.Abs(moves.LevelPct - Start.PositionPct) < 1);
        await (hasMoved ? StartAfreshAsync(moves, lags: 2, unknownS: guarded.Follow.PatienceS) : Task.CompletedTask);
        var (basePct, lowestPct) = (moves.LevelPct, Math.Max(guarded.Ahead.FloorPct, Math.Min(moves.LevelPct, 12)));
        var (upPct, downPct) = (Room(guarded, basePct, Math.Min(100, basePct + StepPct)), Math.Max(lowestPct, basePct - StepPct));
        if (basePct - downPct < LeastStepPct && upPct < basePct + StepPct)
        {
            // Near the seat there is no room below, and the room above must be found out in stages.
            await moves.GoAsync(basePct + StepPct);
            await StartAfreshAsync(moves, lags: 2, unknownS: guarded.Follow.PatienceS);
            (basePct, upPct, hasMoved) = (moves.LevelPct, moves.LevelPct, true);

            // If that gained little, a step toward the seat is still better than one that is lost in the valve's play.
            downPct = Math.Min(downPct, Math.Max(Math.Max(guarded.Ahead.FloorPct, OnTheSeatPct), basePct - LeastStepPct));
        }

        var isReady = Baseline(guarded);
        await moves.HoldAsync(() => IsKeptShut(guarded) || isReady());
        if (IsKeptShut(guarded))
        {
            // The jump off the seat and back is no gain, so nothing of it is kept.
            guarded.Recorder.DropBefore(guarded.Clock.NowS);
            await moves.WaitAsync(ShortestRecordingS);
            guarded.Recorder.EndAt(guarded.Clock.NowS);
            return;
        }

        if (hasMoved && IsSteady(guarded))
        {
            guarded.Recorder.DropBefore(guarded.Clock.NowS - (WindowS(guarded) / 2));
        }

        var beganS = guarded.Clock.NowS;
        var (canRise, canFall) = (upPct - basePct >= Math.Max(LeastStepPct, (basePct - downPct) / 2), basePct - downPct >= LeastStepPct);
        await StepAsync(moves, canRise ? upPct : downPct);
        await StepAsync(moves, basePct);

        // One step that does not reverse lets the evaluation tell the valve's play from the plant's lag.
        await StepAsync(moves, canFall ? downPct : upPct);
        if (guarded.Clock.NowS - beganS < 3 * SlowStepS)
        {
            await StepAsync(moves, basePct);
        }
    }

    // Even the valve's least flow is too much for a guard. Waiting there only lets the controller wind up.
    private static bool IsKeptShut(GuardedValve guarded) =>
        guarded.Plant.IsShut && double.IsFinite(guarded.RetreatedAtS) && guarded.Ahead.CeilingPct < guarded.Valve.LevelPct + 1 && !guarded.Ahead.MayReconsider;

    private static double WindowS(GuardedValve guarded) => Math.Clamp(1.5 * guarded.Valve.Actuator.StrokeS, 5, 30);

    private static bool IsSteady(GuardedValve guarded) => Math.Abs(guarded.Plant.Supply.Trend.Over(WindowS(guarded)).Slope) * WindowS(guarded) <= 0.15;

    // One clean step that is a little smaller is worth more than a full one in stages.
    private static double Room(GuardedValve guarded, double fromPct, double toPct) =>
        guarded.Ahead.Furthest(fromPct, Math.Max(guarded.Ahead.FloorPct, Math.Min(toPct, guarded.Ahead.CeilingPct)), guarded.Sample).LevelPct;

    private static async Task StepAsync(TestMoves moves, double levelPct)
    {
        var (fromPct, settling) = (moves.LevelPct, new TemperatureSettling(moves.GuardedValve));
        if (IsKeptShut(moves.GuardedValve))
        {
            return;
        }

        // A level that has been held before needs no stages, which would blur the step.
        await (levelPct > fromPct && levelPct <= moves.GuardedValve.Ahead.HighestPct && !moves.IsOutOfTime
            ? moves.MoveAsync(moves.GuardedValve.Ahead.Bound(levelPct))
            : moves.GoAsync(levelPct));
        if (moves.LevelPct != fromPct)
        {
            await moves.HoldAsync(() => IsKeptShut(moves.GuardedValve) || settling.IsDone());
        }

        if (IsKeptShut(moves.GuardedValve))
        {
            moves.GuardedValve.Recorder.EndAt(moves.GuardedValve.RetreatedAtS);
        }
    }
}
