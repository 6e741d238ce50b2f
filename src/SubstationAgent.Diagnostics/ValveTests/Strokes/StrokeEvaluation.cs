using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Diagnostics.ValveTests.Strokes;

/// <summary>The actuator's travel time each way, from the longest move in that direction.</summary>
internal static class StrokeEvaluation
{
    // Both are our own limits: a shorter move is mostly play, and a smaller error does a controller little harm.
    private const double LeastMovePct = 5;
    private const double Tolerance = 0.2;

    public static StrokeResults Evaluate(ValveTest test, ResponseCheck response)
    {
        var results =
            new StrokeResults(Time(test, response.Fault, opening: true), Time(test, response.Fault, opening: false), response.Direction);
        var nameplateS = test.Context.StrokeTimeS;
        test.Summary.AddRange(results.Rows(nameplateS));
        Estimate[] times = [results.OpeningTimeS, results.ClosingTimeS];
        if (nameplateS is null || Array.TrueForAll(times, time => time is { Low: null, High: null }))
        {
            test.Skip(FindingKinds.StrokeTimeMismatch, nameplateS is null ? Messages.StrokeResult.NeedsStrokeTime : times[0].Reason!);
        }
        else if (Array.Exists(times, time => time.Low > (1 + Tolerance) * nameplateS || time.High < (1 - Tolerance) * nameplateS))
        {
            test.Find(
                FindingKinds.StrokeTimeMismatch,
                Severity.Warning,
                Messages.StrokeResult.Mismatch(nameplateS, times[0].Describe("s"), times[1].Describe("s")),
                Messages.StrokeResult.CorrectRunTime(nameplateS),
                new() { ["opening_time_s"] = times[0], ["closing_time_s"] = times[1], ["nameplate_s"] = nameplateS },
                test.Timeline());
        }

        return results;
    }

    private static Estimate Time(ValveTest test, Message? fault, bool opening)
    {
        if (fault is not null || test.Motion is not { Moves.Count: > 0 } motion)
        {
            return Estimate.Unknown(fault ?? test.WhyNoMoves);
        }

        if (motion.Moves.Where(move => move.Opens == opening && Math.Abs(move.SizePct) >= LeastMovePct)
            .MaxBy(move => Math.Abs(move.SizePct)) is not { } longest)
        {
            return Estimate.Unknown(opening ? Messages.StrokeResult.NotOpened(LeastMovePct) : Messages.StrokeResult.NotClosed(LeastMovePct));
        }

        if (motion.UsesFeedback)
        {
            test.Assume(Math.Abs(longest.SizePct) < 90 ? Messages.StrokeResult.SameSpeed : null);
            return TravelTime.ByFeedback(longest, motion.Path);
        }

        if (test.Levels is not { } series)
        {
            return Estimate.Unknown(Messages.StrokeResult.NeedsSignal);
        }

        test.Assume(Messages.StrokeResult.TimedByFlow);
        return TravelTime.ByFlow(longest, series.Meter);
    }
}
