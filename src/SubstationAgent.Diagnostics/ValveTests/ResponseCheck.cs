using MathNet.Numerics.Statistics;
using SubstationAgent.Diagnostics.Charts;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using static SubstationAgent.Texts.Messages;

namespace SubstationAgent.Diagnostics.ValveTests;

/// <summary>What every test shows first: whether the valve moved, whether the right way, and whether its signals can be believed.</summary>
internal sealed class ResponseCheck
{
    // These limits are our own. Less travel than this can be lost in a sound valve's play.
    private const double LeastTravelPct = 8;

    // A feedback stands still if it keeps within its noise, and has gone the other way if it moves further than play explains.
    private const int LeastFeedbackSamples = 4;
    private const int LeastSamplesInAMove = 3;
    private const double StillFeedbackPct = 0.5;
    private const double StillFeedbackScatters = 7;
    private const double LeastDeparturePct = 3;

    // Correlations with the command. Calling a valve reversed stops all tests, so that takes the stronger evidence.
    private const double FlowFollowsAbove = 0.5;
    private const double FlowOpposesBelow = -0.7;
    private const double FeedbackOpposesBelow = -0.6;

    // A flow has moved if it changes by more than the network's pressure could make it, and stands still far below any valve's slope.
    private const double MovedFlowShare = 0.1;
    private const double StillFlowSharePerPct = 0.002;
    private const int MeterDigits = 3;

    // A sound valve may be shut for its first 30 %, and its flow all but level near the top or at a limiter.
    private const double LatestOpeningPct = 30;
    private const double FlatTopFromPct = 50;
    private const double AtLimiterShare = 0.9;

    // The travel that must show in the flow. Beside other circuits on a shared meter it takes more.
    private const double TellingTravelPct = 15;
    private const double TellingSharedTravelPct = 40;

    // The temperature vouches for the valve if it answers most moves by more than it wanders.
    private const double LeastTemperatureRangeK = 1.5;
    private const double LeastAnswerK = 0.5;
    private const double LeastAnsweredShare = 0.75;

    public ResponseCheck(ValveTest test)
    {
        if (test.Motion is { Moves.Count: > 0 } motion)
        {
            CheckClipping(test, motion);
            var flow = FlowResponse(test);
            var feedback = FeedbackResponse(motion);
            Fault = Judge(test, motion, flow, feedback);
            var telling = flow is Response.Follows or Response.Opposes ? flow : feedback;
            Direction = telling switch
            {
                Response.Follows => ValveDirection.Correct,
                Response.Opposes => ValveDirection.Reversed,
                _ => null,
            };
        }
    }

    private enum Response
    {
        Unknown,
        Follows,
        Opposes,
        None,
    }

    /// <summary>Why the flow cannot be read as the valve's curve; null if it can.</summary>
    public Message? Fault { get; }

    public ValveDirection? Direction { get; }

    public static void WrongDirection(ValveTest test, Message message, Facts evidence, Chart proof) =>
        test.Find(FindingKinds.WrongDirection, Severity.Critical, message, ValveResponse.WrongDirectionAdvice, evidence, proof);

    private static Message? Judge(ValveTest test, ValveMotion motion, Response flow, Response feedback)
    {
        // A valve that did not do as a person was told may simply not have been moved.
        if (motion.HandDoubt is not null)
        {
            return flow is Response.None or Response.Opposes ? HandNotes.NotFollowed : null;
        }

        var asked = motion.Command ?? motion.Path;
        var (fromPct, toPct) = (asked.Values.Min(), asked.Values.Max());
        var evidence = new Facts
        {
            ["command_range_pct"] = motion.Command?.Range,
            ["position_range_pct"] = motion.Feedback?.Range,
            ["flow_range_m3h"] = test[Signal.PrimaryFlow]?.Range,
        };
        if (flow == Response.Opposes || (feedback == Response.Opposes && flow != Response.Follows))
        {
            var message = flow == Response.Opposes ? ValveResponse.FlowOpposes(fromPct, toPct) : ValveResponse.PositionOpposes(fromPct, toPct);
            WrongDirection(test, message, evidence, test.Timeline());
            return ValveResponse.WrongWay;
        }

        if (flow == Response.Follows && feedback is Response.None or Response.Opposes)
        {
            var message = feedback == Response.None
                ? ValveResponse.FeedbackStill(fromPct, toPct)
                : ValveResponse.FeedbackOpposes(fromPct, toPct);
            SensorFault(test, Signal.Position, message, ValveResponse.FeedbackAdvice, evidence);
            return null;
        }

        if (flow != Response.None && feedback != Response.None)
        {
            return null;
        }

        if (TemperatureFollows(test, motion))
        {
            var signal = flow == Response.None ? Signal.PrimaryFlow : Signal.Position;
            SensorFault(test, signal, ValveResponse.SignalStill(fromPct, toPct, signal.Words()), ValveResponse.SignalStillAdvice, evidence);
            return flow == Response.None ? ValveResponse.FlowSignalDead : null;
        }

        var (stuck, advice) = feedback == Response.None
            ? (ValveResponse.PositionStuck(fromPct, toPct), ValveResponse.PositionStuckAdvice)
            : (ValveResponse.FlowStuck(fromPct, toPct), ValveResponse.FlowStuckAdvice);
        test.Find(FindingKinds.ValveStuck, Severity.Critical, stuck, advice, evidence, test.Timeline());
        return ValveResponse.NoResponse;
    }

    private static void SensorFault(ValveTest test, Signal signal, Message message, Message advice, Facts evidence) =>
        test.Find(FindingKinds.SensorFault, Severity.Warning, message, advice, evidence, test.Timeline(), signal);

    private static Response FeedbackResponse(ValveMotion motion)
    {
        if (motion is not { Command: { Range: >= LeastTravelPct } command, Feedback: { } feedback }
            || motion.Moves.Max(move => move.UntilS - move.StartS) < LeastSamplesInAMove * feedback.IntervalS)
        {
            return Response.Unknown;
        }

        if (motion.UsesFeedback)
        {
            return Response.Follows;
        }

        var during = feedback.Between(motion.Moves[0].StartS, command.TimeS[^1]);
        if (during.Count < LeastFeedbackSamples)
        {
            return Response.Unknown;
        }

        if (during.Range < Math.Max(StillFeedbackPct, StillFeedbackScatters * during.Scatter))
        {
            return Response.None;
        }

        var agreement = Correlation.Pearson(during.Values, during.TimeS.Select(command.At));
        return agreement < FeedbackOpposesBelow || Departs(during, motion) ? Response.Opposes : Response.Unknown;
    }

    // A test that is stopped at its first move has too little for a correlation.
    private static bool Departs(Fitting.Trace feedback, ValveMotion motion) => motion.Moves[0] is var move
        && Math.Abs(move.SizePct) >= LeastTravelPct && Answer(feedback, move) < -LeastDeparturePct;

    /// <summary>How far a signal went the way of a move.</summary>
    private static double Answer(Fitting.Trace signal, Move move) => (signal.At(move.UntilS) - signal.At(move.StartS)) * Math.Sign(move.SizePct);

    private static Response FlowResponse(ValveTest test)
    {
        if (test.Levels is not { All: { Count: >= 2 } levels } series)
        {
            return Response.Unknown;
        }

        var (fromPct, toPct) = (levels.Min(level => level.DrivePct), levels.Max(level => level.DrivePct));
        var (leastM3h, mostM3h) = (levels.Min(level => level.FlowM3h), levels.Max(level => level.FlowM3h));
        if (toPct - fromPct < LeastTravelPct)
        {
            return Response.Unknown;
        }

        var noiseM3h = MeterDigits * series.Meter.ResolutionM3h;
        if (mostM3h - leastM3h > (MovedFlowShare * Math.Abs(mostM3h)) + noiseM3h)
        {
            // Meters that are mounted backwards count down, which says nothing of the valve.
            var agreement = Correlation.Pearson(levels.Select(level => level.DrivePct), levels.Select(level => Math.Abs(level.FlowM3h)));
            return agreement switch
            {
                > FlowFollowsAbove => Response.Follows,
                < FlowOpposesBelow when !test.Context.MeterIsShared => Response.Opposes,
                _ => Response.Unknown,
            };
        }

        var isStill = mostM3h - leastM3h <= (StillFlowSharePerPct * (toPct - fromPct) * mostM3h) + noiseM3h;
        return isStill && MustHaveMoved(test, fromPct, toPct, mostM3h) ? Response.None : Response.Unknown;
    }

    private static bool MustHaveMoved(ValveTest test, double fromPct, double toPct, double mostM3h)
    {
        if (fromPct > FlatTopFromPct || toPct < LatestOpeningPct || IsAtLimiter(test, mostM3h))
        {
            return false;
        }

        return test.Context.MeterIsShared
            ? toPct - fromPct >= TellingSharedTravelPct
            : toPct - fromPct >= TellingTravelPct || test.Kind == TestKind.Step;
    }

    private static bool IsAtLimiter(ValveTest test, double flowM3h) => flowM3h > AtLimiterShare * test.Design.FlowLimitM3h;

    private static bool TemperatureFollows(ValveTest test, ValveMotion motion)
    {
        var moves = motion.Moves.Where(move => Math.Abs(move.SizePct) >= LeastTravelPct).ToList();
        var wentBothWays = moves.Exists(move => move.Opens) && moves.Exists(move => !move.Opens);
        return wentBothWays && test[Signal.SecondarySupply] is { Range: > LeastTemperatureRangeK } temperature
            && moves.Count(move => Answer(temperature, move) > LeastAnswerK) > LeastAnsweredShare * moves.Count;
    }

    private static void CheckClipping(ValveTest test, ValveMotion motion)
    {
        if (test.Levels?.Meter.CeilingM3h(motion.Path) is { } ceilingM3h && !IsAtLimiter(test, ceilingM3h))
        {
            var evidence = new Facts { ["clipped_at_m3h"] = ceilingM3h };
            SensorFault(test, Signal.PrimaryFlow, ValveResponse.Clipped(ceilingM3h), ValveResponse.ClippedAdvice, evidence);
        }
    }
}
