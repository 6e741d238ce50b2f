using MathNet.Numerics.Statistics;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.ValveTests.Fitting;

namespace SubstationAgent.Diagnostics.ValveTests;

/// <summary>
/// Where the actuator was during a test: its feedback where that follows the command, else the command at the nameplate's speed.
/// </summary>
internal sealed class ValveMotion
{
    private const double LeastMovePct = 0.04;
    private const double SlowestStrokeS = 300;

    private ValveMotion(Trace? command, Trace? feedback, double? strokeTimeS)
    {
        Command = command;
        Feedback = feedback;
        StrokeTimeS = strokeTimeS;
        IntervalS = (command ?? feedback)!.IntervalS;
        UsesFeedback = feedback is not null && (command is null || Follows(feedback, command));
        Path = UsesFeedback ? feedback! : Travel(command!);
        Moves = command is null ? MovesOfFeedback(feedback!) : MovesOfCommand(command);
    }

    private ValveMotion(Trace command, Trace doubt, double? strokeTimeS, Trace path, IReadOnlyList<Move> moves)
    {
        (Command, HandDoubt, StrokeTimeS, IntervalS) = (command, doubt, strokeTimeS, command.IntervalS);
        (Path, Moves) = (path, moves);
    }

    /// <summary>How far the valve may be from its command, where a person moved it; otherwise null.</summary>
    public Trace? HandDoubt { get; }

    public Trace? Command { get; }

    public Trace? Feedback { get; }

    public bool UsesFeedback { get; }

    public double? StrokeTimeS { get; }

    public double IntervalS { get; }

    public Trace Path { get; }

    public IReadOnlyList<Move> Moves { get; }

    /// <summary>What had to be assumed to know the path, if anything.</summary>
    public Message? Assumption => (Feedback, StrokeTimeS) switch
    {
        _ when UsesFeedback => null,
        _ when HandDoubt?.Values[0] >= HandMotion.UnknownPct => Messages.HandNotes.MovedFromUnknown,
        _ when HandDoubt is not null => Messages.HandNotes.Moved,
        (null, null) => Messages.ValveTestBasis.NoFeedbackNorStrokeTime,
        (null, _) => Messages.ValveTestBasis.NoFeedback(StrokeTimeS),
        (_, null) => Messages.ValveTestBasis.PoorFeedbackNoStrokeTime,
        _ => Messages.ValveTestBasis.PoorFeedback(StrokeTimeS),
    };

    /// <summary>Null with neither a command nor a position.</summary>
    public static ValveMotion? Of(Recording recording, CircuitContext context)
    {
        var feedback = Trace.Of(recording, Signal.Position) is { Count: > 1 } position ? position : null;
        var command = Trace.Of(recording, Signal.Command) is { Count: > 1 } asked ? asked : null;
        var strokeS = context.StrokeTimeS is > 0 and var stated ? stated : (double?)null;
        if (command is not null && Trace.Of(recording, Signal.CommandDoubt) is { } doubt)
        {
            return new(command, doubt, strokeS, command, HandMotion.Moves(command, doubt));
        }

        return command is null && feedback is null ? null : new(command, feedback, strokeS);
    }

    /// <summary>A hand's motion, with the way that the valve turned out to have taken.</summary>
    public ValveMotion Along(Trace path, IReadOnlyList<Move> moves) => new(Command!, HandDoubt!, StrokeTimeS, path, moves);

    /// <summary>The standard deviation of the position while the valve rests; 0 unless a person moved it. An end stop is exact.</summary>
    public double DoubtPctAt(double timeS) =>
        HandDoubt?.At(timeS) is > 0 and var doubtPct ? double.Hypot(doubtPct, HandMotion.RunTimeShare * Path.At(timeS)) : 0;

    /// <summary>Whether a move was driven slowly on purpose, and not just as fast as the actuator goes.</summary>
    public bool IsRamp(Move move) =>
        HandDoubt is null && Math.Abs(move.SizePct) > 15 && move.TravelS > 20 * IntervalS
            && move.TravelS > Math.Abs(move.SizePct) / 100 * (1.5 * StrokeTimeS ?? SlowestStrokeS);

    private static bool Follows(Trace feedback, Trace command)
    {
        var during = feedback.Between(command.TimeS[0], command.TimeS[^1]);
        return during.Count > command.Count / 20 && during.Range > 0.3 * command.Range
            && Correlation.Pearson(during.Values, during.TimeS.Select(command.At)) > 0.3;
    }

    // A command was given at some time between the poll that logged it and the one before.
    private double GivenS(Trace command, int row) =>
        command.TimeS[row] - (Math.Min(command.TimeS[row] - command.TimeS[row - 1], IntervalS) / 2);

    private double TravelS(double pct) => Math.Max(Math.Abs(pct) / 100 * (StrokeTimeS ?? 0), IntervalS / 1000);

    private Trace Travel(Trace command)
    {
        List<double> times = [command.TimeS[0]], positions = [command.Values[0]];
        for (var row = 1; row < command.Count; row++)
        {
            var fromS = GivenS(command, row);
            var from = positions[^1];
            var gap = command.Values[row] - positions[^1];
            if (Math.Abs(gap) > 1e-9)
            {
                var untilS = row + 1 < command.Count ? GivenS(command, row + 1) : command.TimeS[row];
                var share = Math.Min(1, (untilS - fromS) / TravelS(gap));
                Add(fromS, from);
                Add(fromS + (share * TravelS(gap)), from + (share * gap));
            }
        }

        Add(command.TimeS[^1], positions[^1]);
        return new([.. times], [.. positions]);

        void Add(double timeS, double pct)
        {
            if (timeS > times[^1])
            {
                times.Add(timeS);
                positions.Add(pct);
            }
        }
    }

    private List<Move> MovesOfCommand(Trace command)
    {
        var rests = Rests(command, LeastMovePct);
        return [.. rests.Zip(rests.Skip(1), (before, rest) =>
        {
            var (startS, untilS) = (GivenS(command, before.Last + 1), command.TimeS[rest.Last]);
            var (from, to) = (command.Values[before.Last], command.Values[rest.Last]);
            var arrivalS = UsesFeedback ? Arrival(Path.Between(startS, untilS), to - from) : startS + TravelS(to - Path.At(startS));
            return new Move(startS, Math.Clamp(arrivalS ?? untilS, GivenS(command, rest.First), untilS), untilS, from, to);
        })];
    }

    private static double? Arrival(Trace feedback, double sizePct)
    {
        var near = Math.Max(Math.Max(0.15, 0.005 * Math.Abs(sizePct)), 4 * feedback.Scatter);
        return feedback.Count == 0
            ? null
            : feedback.TimeS[Array.FindIndex(feedback.Values, pct => Math.Abs(pct - feedback.Values[^1]) <= near)];
    }

    private static List<Move> MovesOfFeedback(Trace feedback)
    {
        var rests = Rests(feedback, Math.Max(0.25, 5 * feedback.Scatter));
        return [.. rests.Zip(rests.Skip(1), (before, rest) => new Move(
            feedback.TimeS[before.Last], feedback.TimeS[rest.First], feedback.TimeS[rest.Last], Level(before), Level(rest)))];

        double Level((int First, int Last) rest) => feedback.Values[rest.First..(rest.Last + 1)].Median();
    }

    /// <summary>Runs of rows that stay within the tolerance. Single rows between them are travel.</summary>
    private static List<(int First, int Last)> Rests(Trace trace, double tolerancePct)
    {
        List<(int First, int Last)> rests = [];
        for (int first = 0, row = 1; row <= trace.Count; row++)
        {
            if (row == trace.Count || Math.Abs(trace.Values[row] - trace.Values[first]) > tolerancePct)
            {
                if (row - first > 1 || first == 0 || row == trace.Count)
                {
                    rests.Add((first, row - 1));
                }

                first = row;
            }
        }

        return rests;
    }
}
