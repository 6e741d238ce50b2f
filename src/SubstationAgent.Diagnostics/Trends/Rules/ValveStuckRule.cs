using SubstationAgent.Diagnostics.Charts;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Trends.Evidence;
using static SubstationAgent.Diagnostics.Recordings.Signal;

namespace SubstationAgent.Diagnostics.Trends.Rules;

/// <summary>The command travels and the valve does not.</summary>
internal sealed class ValveStuckRule() : TrendRule(FindingKinds.ValveStuck)
{
    private static readonly Message Advice = Messages.ValveStuckTrend.Advice;

    // The network's pressure alone moves the flow by some 10 % either way.
    private const double StillFlowRatio = 1.3;

    // A leak hides the first part of the stroke, and a flow limiter the last, but neither hides this much.
    private const double LongTravelPct = 68;

    // A working valve moves the supply further than this over a long stroke.
    private const double StillSupplyK = 6;

    // Less is within an actuator's dead band.
    private const double LeastMovementPct = 3;

    // This pressure drives a measurable flow through a valve that is this far open.
    private const double DrivingKpa = 20;
    private const double ClearlyOpenPct = 20;

    // A steady flow is a leak's or a limiter's, unless the command went to the other end of its stroke.
    private const double LeakShare = 0.15;
    private const double NearlyOpenPct = 90;
    private const double LimitedShare = 0.85;
    private const double NearlyShutPct = 10;

    // A shorter stroke suffices when a high flow is told to fall and never does. The project's own choice.
    private const double WellOpenPct = 60;
    private const double ClosingTravelPct = 35;
    private const double HighFlowShare = 0.6;

    // A circuit that is still heated long after the valve was told to shut.
    private const double LongShutS = 1800;
    private const double HeatedC = 35;
    private const double HottestPlausibleC = 110;
    private const double LeastSurplusK = 1;
    private const double LeastRiseK = 3;

    // Feedback that stands within its noise, further from the command than play explains. The project's own choice.
    private const double FeedbackNoisePct = 2;
    private const double LeastTravelPct = 10;
    private const double FarFromCommandPct = 15;
    private const double PassingTravelPct = 30;
    private const double LeastSettlings = 3;
    private const double MovedFlowShare = 0.25;

    public override IReadOnlyList<Signal[]> Needs =>
    [
        [Command, Position], [Command, PrimaryFlow], [Command, SecondarySupply, Setpoint], [PrimaryFlow, SecondarySupply, Setpoint],
        [Command, SecondarySupply, SecondaryReturn],
    ];

    public override bool AppliesTo(Trend trend) => trend.Operation.HasControlValve;

    public override RuleResult Check(Trend trend)
    {
        if (!trend.Has(Command))
        {
            return trend.Operation.Flow.IsNotTheValves is { } reason ? RuleResult.CannotTell(reason) : WithoutCommand(trend);
        }

        var response = BestResponse(trend);
        var stuck = response switch
        {
            PrimaryFlow => Standstill.In(trend, PrimaryFlow, (least, most) =>
                most <= Math.Max(StillFlowRatio * least, trend.Operation.StillFlowM3h)).Where(still => FlowProves(trend, still)),
            Position => [],
            _ => trend.Has(SecondarySupply, Setpoint)
                ? Standstill.In(trend, SecondarySupply, (least, most) => most - least < StillSupplyK).Where(still =>
                    HeatProves(trend, still)) : [],
        };
        var confidence = response == SecondarySupply ? Confidence.Medium : Confidence.High;
        var byStroke = ByFeedback(trend) ?? stuck.Select(still => Describe(trend, still, response, confidence)).LastOrDefault();
        if ((byStroke ?? AtEndOfStroke(trend) ?? ByAir(trend)) is { } finding)
        {
            return RuleResult.Found(finding);
        }

        var moved = trend.Operation.Running.Spread(Command) >= LeastMovementPct;
        return moved ? RuleResult.Clear : RuleResult.CannotTell(Messages.ValveStuckTrend.NoMovement);
    }

    private static Signal BestResponse(Trend trend)
    {
        if (trend.Operation.HasValveFlow)
        {
            return PrimaryFlow;
        }

        return trend.Has(Position) ? Position : SecondarySupply;
    }

    private static bool FlowProves(Trend trend, Standstill still)
    {
        if (still.Level <= trend.Operation.StillFlowM3h)
        {
            // With no flow at all, the valve is to blame only if there is pressure to drive one.
            return still.TravelPct >= LongTravelPct && still.ToPct > still.FromPct && trend[AvailableDp, still.ToRow] > DrivingKpa
                && trend[Position, still.ToRow].IsAtMostOrUnknown(ClearlyOpenPct);
        }

        var isLeak = still.Level < LeakShare * trend.Hydraulics.OpenFlowM3h && Math.Max(still.FromPct, still.ToPct) < NearlyOpenPct;
        var isLimited = still.Level > LimitedShare * (trend.Design.FlowLimitM3h ?? double.NaN)
            && Math.Min(still.FromPct, still.ToPct) > NearlyShutPct;
        var failsToClose = still.LastsToTheEnd && still.FromPct >= WellOpenPct && still.FromPct - still.ToPct >= ClosingTravelPct
            && still.Level > HighFlowShare * trend.Operation.PeakFlowM3h
            && trend.Operation.SurplusK(still.ToRow).IsAtLeastOrUnknown(0);
        return !isLeak && !isLimited && (still.TravelPct >= LongTravelPct || failsToClose);
    }

    // An idle circuit or a store of hot water also keeps its temperature: here it must go on taking heat.
    private static bool HeatProves(Trend trend, Standstill still)
    {
        var shut = trend.Operation.Shut.Where(row => row >= still.FromRow);
        return still.LastsToTheEnd && still.FromPct - still.ToPct >= LongTravelPct && !trend.Operation.MayBeHotWater && shut.Last(LongShutS)
            && still.Level is > HeatedC and < HottestPlausibleC && shut.Median(trend.Operation.SurplusK) > LeastSurplusK
            && shut.Median(row => trend[SecondarySupply, row] - trend[SecondaryReturn, row]).IsAtLeastOrUnknown(LeastRiseK);
    }

    private Finding? AtEndOfStroke(Trend trend)
    {
        var (rows, response) = EndOfStroke.NotReached(trend) is { } away
            ? (away, Position)
            : (EndOfStroke.NotShut(trend) ?? EndOfStroke.StillThrottling(trend), PrimaryFlow);
        if (rows is null)
        {
            return EndOfStroke.NotOpened(trend) is { } still ? Describe(trend, still, PrimaryFlow, Confidence.Medium) : null;
        }

        var message = Messages.ValveStuckTrend.AtEndOfStroke(rows.Median(Command), rows.Seconds, response.Words(), rows.Median(response),
            response.Unit());
        var evidence = new Facts
        {
            ["seen_in"] = response.Name(),
            ["flow_m3h"] = rows.Median(PrimaryFlow),
            ["duration_s"] = rows.Seconds,
        };
        return Warning(trend, rows.First, message, Advice, evidence, Confidence.High) with { Proof = Proof(trend, response) };
    }

    private Finding? ByAir(Trend trend)
    {
        if (trend.Operation.HasValveFlow || CoilAir.UnheatedWhileOpen(trend) is not { } unheated)
        {
            return null;
        }

        var riseK = unheated.Median(row => CoilAir.RiseK(trend, row));
        var evidence = new Facts { ["rise_k"] = riseK, ["duration_s"] = unheated.Seconds };
        var advice = Message.Join(Messages.ValveStuckTrend.CoilAdvice, Advice);
        return Warning(trend, unheated.First, Messages.ValveStuckTrend.AirNoWarmer(unheated.Seconds, riseK), advice, evidence, Confidence.Medium) with
        {
            Proof = TimeCharts.Of(trend, Messages.ValveStuckTrend.Chart, .., [Command], [SecondarySupply, SecondaryReturn]),
        };
    }

    private Finding? ByFeedback(Trend trend)
    {
        if (!trend.Has(Position))
        {
            return null;
        }

        // If the flow moved meanwhile, it is the feedback that stands.
        var still = Standstill.In(trend, Position, (least, most) => most - least <= FeedbackNoisePct).LastOrDefault(still =>
            still.TravelPct >= LeastTravelPct && Math.Abs(still.ToPct - still.Level) >= FarFromCommandPct
                && trend.TimeS[still.ToRow] - trend.TimeS[still.FromRow] > LeastSettlings * trend.Operation.SettlingS
            && (still.LastsToTheEnd || still.TravelPct >= PassingTravelPct)
            && !(trend.Operation.HasValveFlow
            && Math.Abs(trend[PrimaryFlow, still.ToRow] - trend[PrimaryFlow, still.FromRow]) > MovedFlowShare * trend[PrimaryFlow,
                still.FromRow]));
        return still is null ? null : Describe(trend, still, Position, Confidence.High);
    }

    private Finding Describe(Trend trend, Standstill still, Signal response, Confidence confidence)
    {
        var seconds = trend.TimeS[still.ToRow] - trend.TimeS[still.FromRow];
        var message = Messages.ValveStuckTrend.Found(still.FromPct, still.ToPct, response.Words(), still.Level, response.Unit(), seconds);
        var evidence = new Facts
        {
            ["command_from_pct"] = still.FromPct,
            ["command_to_pct"] = still.ToPct,
            ["seen_in"] = response.Name(),
            ["flow_m3h"] = trend[PrimaryFlow, still.ToRow],
            ["duration_s"] = seconds,
        };
        return Warning(trend, still.FromRow, message, Advice, evidence, confidence) with { Proof = Proof(trend, response) };
    }

    private static Chart? Proof(Trend trend, Signal response) =>
        TimeCharts.Of(trend, Messages.ValveStuckTrend.Chart, .., [Command], [response]);

    private RuleResult WithoutCommand(Trend trend)
    {
        var standing = trend.Overheating is { IsStuck: true } hot ? hot.Rows : Starvation.Unmoved(trend);
        if (standing is null)
        {
            return FollowsItsController(trend) ? RuleResult.Clear : RuleResult.CannotTell(Messages.ValveStuckTrend.AddCommand);
        }

        var (flowM3h, surplusK) = (standing.Median(PrimaryFlow), standing.Median(trend.Operation.SurplusK));
        var message = surplusK > 0
            ? Messages.ValveStuckTrend.Overheats(flowM3h, standing.Seconds, surplusK)
            : Messages.ValveStuckTrend.FallsShort(flowM3h, standing.Seconds, -surplusK);
        var advice = Message.Join(Messages.ValveStuckTrend.ModeAdvice, Advice, surplusK > 0 ? Messages.ValveStuckTrend.SeatAdvice : null);
        var evidence = new Facts { ["flow_m3h"] = flowM3h, ["surplus_k"] = surplusK, ["duration_s"] = standing.Seconds };
        return RuleResult.Found(Warning(trend, standing.First, message, advice, evidence, Confidence.Medium) with
        {
            Proof = TimeCharts.Of(trend, Messages.ValveStuckTrend.OverheatsChart, .., [SecondarySupply, Setpoint], [PrimaryFlow]),
        });
    }

    // The flow moved further than the pressure moves it, and the controller never had to run to an end of the stroke.
    private static bool FollowsItsController(Trend trend)
    {
        var operation = trend.Operation;
        var isAtAnEnd = operation.WideOpen.Last(LongShutS) || operation.Shut.Where(operation.IsRunning).Last(LongShutS);
        return !isAtAnEnd && operation.Running.Quantile(PrimaryFlow, 0.95) > StillFlowRatio * operation.Running.Quantile(PrimaryFlow, 0.05);
    }
}
