using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Trends.Evidence;
using static SubstationAgent.Diagnostics.Recordings.Signal;

namespace SubstationAgent.Diagnostics.Trends.Rules;

/// <summary>Even under a heavy load the valve uses little of its range. A mild day proves nothing.</summary>
internal sealed class OversizedValveRule() : TrendRule(FindingKinds.OversizedValve)
{
    // What counts as a heavy load: half the design's, a frost, or a week's draws. The project's own choice.
    private const double LeastSeconds = 900;
    private const double HeavyLoadShare = 0.5;
    private const double ColdC = -3;
    private const double WeekS = 7 * 86400;

    // Shares of Kvs. Three sizes smaller is a quarter, which leaves room for a colder day than any seen.
    private const double OversizedShare = 0.22;
    private const double WarningShare = 0.14;
    private const double LowStrokePct = 30;

    // The highest half percent is left out, as start-ups open any valve.
    private const double PeakQuantile = 0.995;

    // The last quarter of the stroke.
    private const double FarOpenPct = 75;

    // More than a controller's neutral zone leaves.
    private const double StarvedK = 3;

    public override IReadOnlyList<Signal[]> Needs => [[PrimaryFlow], [Command, Outdoor], [Position, Outdoor]];

    public override bool AppliesTo(Trend trend) => trend.Operation.HasControlValve;

    public override RuleResult Check(Trend trend)
    {
        var operation = trend.Operation;
        var designKw = trend.Design.Cases.Max(known => (double?)known.LoadKw) ?? double.NaN;
        var heavy = operation.MayBeHotWater
            ? operation.Running.Where(_ => trend.CoveredS >= WeekS)
            : operation.Running.Where(row =>
                trend[Outdoor, row] < ColdC || (operation.HasValveFlow && operation.PowerKw(row) > HeavyLoadShare * designKw));
        if (!heavy.Last(LeastSeconds))
        {
            return RuleResult.CannotTell(operation.MayBeHotWater
                ? Messages.OversizedValveTrend.NeedsDraws
                : Messages.OversizedValveTrend.NeedsLoad(ColdC));
        }

        var peakKv = operation.HasValveFlow ? operation.Running.Quantile(row => trend.Hydraulics.Kv(signal => trend[signal, row]), PeakQuantile)
            : double.NaN;
        var usedShare = peakKv / (trend.Design.Valve?.Kvs ?? double.NaN);
        var strokePct = trend.All.Quantile(operation.Opening, PeakQuantile);
        if (double.IsNaN(usedShare) && double.IsNaN(strokePct))
        {
            return RuleResult.CannotTell(operation.Flow.IsNotTheValves
                ?? Messages.OversizedValveTrend.AddCommand);
        }

        // A valve that opens far for little flow lacks pressure, not demand. Where no stroke is recorded, the cold supply shows that.
        var isFarOpen = double.IsNaN(strokePct)
            ? heavy.Quantile(row => trend[Setpoint, row] - trend[SecondarySupply, row], 0.5) > StarvedK
            : strokePct > FarOpenPct;
        if (double.IsFinite(usedShare) ? usedShare >= OversizedShare || isFarOpen : strokePct >= LowStrokePct)
        {
            return RuleResult.Clear;
        }

        var (advice, remedy, changes) = SizingAdvice.ForHighDemand(trend, operation.HasValveFlow ? operation.PeakFlowM3h : double.NaN);
        var message = double.IsFinite(usedShare) ? Messages.OversizedValveTrend.LowKv(peakKv, 100 * usedShare)
            : Messages.OversizedValveTrend.LowStroke(strokePct);
        var finding = Warning(
            trend, heavy.First,
            message,
            Message.Join(Messages.OversizedValveTrend.Advice, advice),
            new Facts
            {
                ["peak_demand_m3h"] = operation.PeakFlowM3h,
                ["used_pct"] = 100 * usedShare,
                ["highest_stroke_pct"] = strokePct,
                ["remedy"] = remedy,
            },
            Confidence.Medium);
        return RuleResult.Found(finding with
        {
            Severity = usedShare < WarningShare ? Severity.Warning : Severity.Info,
            Changes = changes,
            Proof = operation.HasValveFlow ? DemandChart.Of(trend)
                : TimeCharts.Of(trend, Messages.OversizedValveTrend.Chart, .., [Command, Position], [Outdoor]),
        });
    }
}
