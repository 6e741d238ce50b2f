using MathNet.Numerics.Statistics;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Trends.Evidence;
using SubstationAgent.Diagnostics.Trends.Oscillations;
using static SubstationAgent.Diagnostics.Recordings.Signal;

namespace SubstationAgent.Diagnostics.Trends.Rules;

/// <summary>The demand lies below the least flow that the valve can hold, so it opens and shuts.</summary>
internal sealed class BelowRangeabilityRule() : TrendRule(FindingKinds.BelowRangeability)
{
    // Every valve passes through its floor on the way to shut.
    private const double NotableShare = 0.01;
    private const double WarningShare = 0.05;
    private const double SlowestStepS = SeatPulses.LongestPeriodS / 6;

    // Calling it clear takes steady flow that seldom starts or stops. The project's own choice.
    private const double LeastSteadyS = 600;
    private const double MostSwitchingShare = 0.02;

    // The lowest tenth of the cycles stands for the least demand, so that one odd cycle sizes no valve.
    private const double LowDemandQuantile = 0.1;

    public override IReadOnlyList<Signal[]> Needs => [[PrimaryFlow]];

    public override bool AppliesTo(Trend trend) => trend.Operation.HasControlValve;

    public override RuleResult Check(Trend trend)
    {
        if (trend.StepS > SlowestStepS)
        {
            return RuleResult.CannotTell(Messages.BelowRangeabilityTrend.SlowLog(trend.StepS));
        }

        var pulses = trend.Pulses;
        if (pulses.MeetNoLoad)
        {
            return RuleResult.CannotTell(Messages.BelowRangeabilityTrend.NoLoad);
        }

        if (!pulses.Found)
        {
            return WhyUnclear(trend) is { } reason ? RuleResult.CannotTell(reason) : new()
            {
                BelowRangeabilityPct = 0,
                Summary = [new(Messages.BelowRangeabilityTrend.Share, Messages.BelowRangeabilityTrend.Never)],
            };
        }

        var share = Math.Min(1, pulses.Seconds / trend.All.With(PrimaryFlow).Seconds);
        return new()
        {
            Findings = share >= NotableShare ? [Describe(trend, pulses, share)] : [],
            BelowRangeabilityPct = 100 * share,
            Results = new Facts { ["min_controllable_flow_m3h"] = pulses.FloorM3h },
            Summary =
            [
                new(Messages.BelowRangeabilityTrend.Share, Messages.BelowRangeabilityTrend.OfTheTime(100 * share)),
                new(Messages.BelowRangeabilityTrend.Floor, Messages.BelowRangeabilityTrend.Flow(pulses.FloorM3h),
                    ByNameplate(trend) is { } designM3h
                    ? Messages.BelowRangeabilityTrend.Flow(designM3h) : null),
            ],
        };
    }

    private static Message? WhyUnclear(Trend trend)
    {
        if (trend.Operation.Flow.IsNotTheValves is { } reason)
        {
            return reason;
        }

        if (!trend.Operation.Running.Last(LeastSteadyS))
        {
            return Messages.BelowRangeabilityTrend.TooShort;
        }

        var switching = trend.All.Where(row => row > 0 && IsStill(trend, row) != IsStill(trend, row - 1));
        return switching.ShareOf(trend.All) > MostSwitchingShare ? Messages.BelowRangeabilityTrend.OtherPulses : null;
    }

    private static bool IsStill(Trend trend, int row) => trend[PrimaryFlow, row] <= trend.Operation.StillFlowM3h;

    private static double? ByNameplate(Trend trend) =>
        trend.Hydraulics.FlowM3h((trend.Design.Valve?.Kvs / trend.Design.Valve?.Rangeability)
            ?? double.NaN, trend.Hydraulics.DesignDpKpa) is > 0 and var flowM3h ? flowM3h : null;

    private Finding Describe(Trend trend, SeatPulses pulses, double share)
    {
        var demands = pulses.Cycles.Select(cycle => cycle.MeanM3h).ToArray();
        var (usualM3h, leastM3h, swingK) = (demands.Median(), demands.Quantile(LowDemandQuantile), pulses.Swing(trend, SecondarySupply));
        var (advice, remedy, changes) = SizingAdvice.ForLowDemand(trend, pulses.FloorM3h, leastM3h);
        var floor = Messages.BelowRangeabilityTrend.Found(pulses.FloorM3h, 100 * share, usualM3h);
        var cycle = double.IsFinite(swingK)
            ? Messages.BelowRangeabilityTrend.CyclesAndSwings(pulses.PeriodS, swingK)
            : Messages.BelowRangeabilityTrend.Cycles(pulses.PeriodS);
        var message = Message.Join(floor, cycle);
        var evidence = new Facts
        {
            ["min_controllable_flow_m3h"] = pulses.FloorM3h,
            ["below_rangeability_pct"] = 100 * share,
            ["usual_demand_m3h"] = usualM3h,
            ["least_demand_m3h"] = leastM3h,
            ["peak_demand_m3h"] = trend.Operation.PeakFlowM3h,
            ["cycles"] = pulses.Cycles.Count,
            ["period_s"] = pulses.PeriodS,
            ["swing_k"] = swingK,
            ["remedy"] = remedy,
        };
        var confidence = trend.Has(Command) || trend.Has(SecondarySupply) ? Confidence.High : Confidence.Medium;
        return Warning(trend, pulses.Cycles[0].On, message, advice, evidence, confidence) with
        {
            Severity = share >= WarningShare ? Severity.Warning : Severity.Info,
            Changes = changes,
            Proof = DemandChart.Of(trend),
        };
    }
}
