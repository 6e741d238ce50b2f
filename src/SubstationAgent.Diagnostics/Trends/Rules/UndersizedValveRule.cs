using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Trends.Evidence;
using static SubstationAgent.Diagnostics.Recordings.Signal;

namespace SubstationAgent.Diagnostics.Trends.Rules;

/// <summary>The open valve passes all that it should, the exchanger cools it well, and it is still too little.</summary>
internal sealed class UndersizedValveRule() : TrendRule(FindingKinds.UndersizedValve)
{
    // Longer than a peak of draws. The project's own choice.
    private const double LeastSeconds = 900;

    // Short by more than the sensors' errors, for more of the time than a warm-up takes.
    private const double LeastShortfallK = 2;
    private const double LeastShareOfTime = 0.05;

    // Near enough to the nameplate's flow, or to the limiter's, given their tolerances.
    private const double RatedFlowShare = 0.75;
    private const double LimitedShare = 0.9;

    // A sound exchanger needs this much above its set point, and returns within this much of the secondary.
    private const double LeastHeadK = 10;
    private const double WideApproachK = 8;

    // Usual temperatures. The least rise keeps the ratio finite.
    private const double ColdWaterC = 10;
    private const double RoomC = 20;
    private const double LeastRiseK = 5;

    public override IReadOnlyList<Signal[]> Needs =>
        [[Command, PrimaryFlow, SecondarySupply, Setpoint], [Position, PrimaryFlow, SecondarySupply, Setpoint]];

    public override bool AppliesTo(Trend trend) => trend.Operation.HasControlValve;

    public override RuleResult Check(Trend trend)
    {
        var (operation, openM3h) = (trend.Operation, trend.Hydraulics.OpenFlowM3h);
        if (!operation.HasValveFlow || double.IsNaN(openM3h))
        {
            return RuleResult.CannotTell(operation.Flow.IsNotTheValves
                ?? Messages.UndersizedValveTrend.AddNameplate);
        }

        // A cool network, a poor exchanger or a flow limiter would hold back a larger valve just the same.
        var wanting = operation.WideOpen.Where(row =>
            operation.SurplusK(row) < -LeastShortfallK && trend[PrimaryFlow, row] > RatedFlowShare * openM3h
            && trend[PrimaryFlow, row].IsAtMostOrUnknown(LimitedShare * trend.Design.FlowLimitM3h)
            && trend[PrimarySupply, row].IsAtLeastOrUnknown(trend[Setpoint, row] + LeastHeadK)
            && (trend[PrimaryReturn, row] - trend[SecondaryReturn, row]).IsAtMostOrUnknown(WideApproachK));
        if (!wanting.Last(LeastSeconds) || !wanting.AreMuchOf(operation.Running, LeastShareOfTime))
        {
            return operation.Running.Last(LeastSeconds)
                ? RuleResult.Clear : RuleResult.CannotTell(Messages.UndersizedValveTrend.TooShort(LeastSeconds));
        }

        // The heat wanted is to the heat given as the set point is to the supply, both counted from the room or the cold water.
        var baseC = operation.MayBeHotWater ? ColdWaterC : RoomC;
        var shortfall = wanting.Quantile(row => (trend[Setpoint, row] - baseC) / Math.Max(LeastRiseK, trend[SecondarySupply, row] - baseC), 0.9);
        var (flowM3h, lackK) = (wanting.Median(PrimaryFlow), -wanting.Median(operation.SurplusK));
        var (advice, remedy, changes) = SizingAdvice.ForHighDemand(trend, flowM3h * shortfall);
        return RuleResult.Found(Warning(
            trend, wanting.First,
            Messages.UndersizedValveTrend.Found(wanting.Seconds, flowM3h, lackK, flowM3h * shortfall),
            Message.Join(advice, Messages.UndersizedValveTrend.Advice),
            new Facts
            {
                ["flow_m3h"] = flowM3h,
                ["demand_m3h"] = flowM3h * shortfall,
                ["shortfall_k"] = lackK,
                ["duration_s"] = wanting.Seconds,
                ["remedy"] = remedy,
            },
            Confidence.Medium) with
        {
            Changes = changes,
            Proof = DemandChart.Of(trend),
        });
    }
}
