using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Actuators;
using SubstationAgent.Field.Testing.Learning;
using SubstationAgent.Field.Testing.Running;

namespace SubstationAgent.Field.Testing.Programs;

/// <summary>The levels of one kind of test, between the take-over and the return to the start.</summary>
internal abstract class TestProgram(PlantStart start)
{
    protected const double OnTheSeatPct = 5;

    /// <summary>What it does, in sentences for the plan.</summary>
    public abstract IReadOnlyList<Message> Steps { get; }

    public abstract int ExpectedLevels { get; }

    /// <summary>The whole travel, in strokes.</summary>
    public abstract double ExpectedStrokes { get; }

    /// <summary>How long a level is held, if no dwell is given.</summary>
    public virtual double ExpectedHoldS => (2 * (Start.Circuit.Context.MeterRefreshS ?? 4)) + 3;

    /// <summary>The highest level that it would like to reach.</summary>
    public abstract double HighestPct { get; }

    /// <summary>
    /// Where it would like to begin, if the controller's position is unknown. Near the seat the nameplate tells that badly from the flow,
    /// and hot water overheats within seconds, so it begins lower and finds the start from below.
    /// </summary>
    public virtual double FirstPct =>
        Start is { HasOwnFlow: true, Circuit.Design.Service: CircuitService.HotWater } ? Start.LikelyPct / 2 : Start.LikelyPct;

    /// <summary>Why this circuit's signals cannot serve it; null if they can.</summary>
    public virtual Message? Lack => null;

    protected PlantStart Start => start;

    protected Message? LackOfFlow => Start.HasFlow ? null : Messages.TestRefusals.NeedsFlow(Missing(Signal.PrimaryFlow));

    protected Message? LackOfMotion => Start.HasFlow || Start.HasFeedback
        ? null
        : Messages.TestRefusals.NeedsMotion(Missing(Signal.Position), Missing(Signal.PrimaryFlow));

    protected double StrokeS => Actuator.StrokeSOf(Start.Circuit);

    public static TestProgram For(TestRequest request, PlantStart start) => (request.LevelsPct, request.Kind) switch
    {
        ({ } levels, var kind) => new LevelsProgram(start, kind, new(levels)),
        (_, TestKind.Step) => new StepProgram(start),
        (_, TestKind.Sweep) => new SweepProgram(start),
        (_, TestKind.Deadband) => new DeadbandProgram(start),
        (_, TestKind.Stroke) => new StrokeProgram(start),
        _ => new LeakProgram(start),
    };

    public abstract Task RunAsync(TestMoves moves);

    protected Message Missing(Signal signal) => Start.Circuit.Signals.ContainsKey(signal)
        ? Messages.TestRefusals.SignalHasNoValue(signal.Words())
        : TestOffer.Unmapped(signal);

    /// <summary>Goes to where the controller had the valve, and on until the valve is clear of its seat.</summary>
    protected async Task GoToWorkingPointAsync(TestMoves moves)
    {
        var plant = moves.GuardedValve.Plant;
        await moves.SeekStartAsync(moves.GoAsync);
        if (!Start.HasOwnFlow)
        {
            await moves.GoAsync(moves.GuardedValve.Ahead.Bound(Math.Max(moves.LevelPct, 15)));
            return;
        }

        await moves.WaitAsync(new FlowSettling(moves.GuardedValve).IsDone);

        // A controller that hunts on the seat may leave the plug open by its play alone.
        for (var fromPct = -1.0; moves.LevelPct > fromPct && (plant.Meter.FlowM3h <= 0 || moves.LevelPct < OnTheSeatPct);)
        {
            fromPct = moves.LevelPct;
            await moves.GoAsync(Math.Min(100, fromPct + 5));
            await moves.WaitAsync(new FlowSettling(moves.GuardedValve).IsDone);
        }
    }
}
