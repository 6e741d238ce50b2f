using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using SubstationAgent.Design.Valves;
using SubstationAgent.Diagnostics.Charts;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Trends.Evidence;
using static SubstationAgent.Diagnostics.Recordings.Signal;

namespace SubstationAgent.Diagnostics.Trends.Rules;

/// <summary>Learns the Kv curve from normal movement, and holds it against the nameplate.</summary>
internal sealed class KvsMismatchRule() : TrendRule(FindingKinds.KvsMismatch)
{
    // Fine enough to show the curve, and wide enough to collect rows.
    private const double BinPct = 5;

    // Lower down, a small error in the stroke or the characteristic is a large one in Kv.
    private const double LeastStrokePct = 55;

    // Where a split curve bends is only assumed, and that matters until near the top.
    private const double LeastSplitStrokePct = 85;

    // The next size is 1.6 times larger.
    private const double MismatchRatio = 1.35;

    // A flow limiter holds the flow whatever the stroke, so the Kv must be seen to rise. The project's own choice.
    private const double LeastTravelPct = 3;
    private const double LeastRiseRatio = 1.03;

    // Within this much the valve counts as standing, so that a slow meter has caught up.
    private const double StandingPct = 3;

    public override IReadOnlyList<Signal[]> Needs => [[Command, PrimaryFlow], [Position, PrimaryFlow]];

    public override bool AppliesTo(Trend trend) => trend.Operation.HasControlValve;

    public override RuleResult Check(Trend trend)
    {
        if (trend.Operation.Flow.IsNotTheValves is { } reason)
        {
            return RuleResult.CannotTell(reason);
        }

        var curve = Learn(trend);
        if (curve.Count == 0)
        {
            return RuleResult.CannotTell(Messages.KvsMismatchTrend.NeverStill);
        }

        var dpIsKnown = trend.Has(ValveDp) || trend.Has(AvailableDp) || trend.Design.DpRegulatorKpa is not null;
        var upper = curve.FindAll(point => point.StrokePct >= LeastStrokeOf(trend) && point.Kv > 0);
        var chart = Chart(trend, curve);
        var outcome = Judge(trend, upper, dpIsKnown, chart);
        return outcome with
        {
            Results = new Facts { ["kv_curve"] = FactValue.List(curve, point => point.ToFacts()) },
            Charts = outcome.Findings.Count > 0 ? [] : [chart],
            Assumptions = !dpIsKnown && double.IsFinite(curve[0].Kv)
                ? [Messages.KvsMismatchTrend.DesignPressure(trend.Hydraulics.DesignDpKpa)] : [],
        };
    }

    private RuleResult Judge(Trend trend, List<LearntPoint> upper, bool dpIsKnown, Chart chart)
    {
        if (trend.Design.Valve?.KvAt(100) is null)
        {
            return RuleResult.CannotTell(Messages.KvsMismatchTrend.AddNameplate);
        }

        if (!dpIsKnown)
        {
            return RuleResult.CannotTell(Messages.KvsMismatchTrend.AddPressure);
        }

        if (!FollowsItsStroke(upper))
        {
            return RuleResult.CannotTell(Messages.KvsMismatchTrend.NeverHigh(LeastStrokeOf(trend)));
        }

        if (Mismatch(trend.Design.Valve, upper) is { } ratio)
        {
            return RuleResult.Found(Describe(trend, ratio) with { Proof = chart });
        }

        return RuleResult.Clear;
    }

    private static double LeastStrokeOf(Trend trend) =>
        trend.Design.Valve?.Characteristic == Characteristic.Split ? LeastSplitStrokePct : LeastStrokePct;

    private static bool FollowsItsStroke(List<LearntPoint> upper) =>
        upper is [var low, .., var high] && high.StrokePct - low.StrokePct >= LeastTravelPct && high.Kv > LeastRiseRatio * low.Kv;

    // A valve that opens late passes too little at every stroke but the full one, so the ratio must also hold when carried on to there.
    private static double? Mismatch(Valve nameplate, List<LearntPoint> upper)
    {
        double[] logRatios = [.. upper.Select(point => Math.Log(point.Kv / nameplate.KvAt(point.StrokePct)!.Value))];
        double[] all = [.. logRatios, Fit.LineFunc([.. upper.Select(point => point.StrokePct)], logRatios)(100)];
        return all.Min() > Math.Log(MismatchRatio) || all.Max() < -Math.Log(MismatchRatio) ? Math.Exp(logRatios.Median()) : null;
    }

    private static List<LearntPoint> Learn(Trend trend)
    {
        var operation = trend.Operation;
        var still = operation.Running.Where(row =>
            operation.OpeningBefore(row, operation.SettlingS) is var (least, most) && most - least < StandingPct && least > Operation.ShutPct);
        return
        [
            .. Enumerable.Range(0, (int)(100 / BinPct) + 1)
                .Select(bin => still.Where(row => Math.Round(operation.Opening(row) / BinPct) == bin))
                .Where(rows => rows.Count >= Rows.Least)
                .Select(rows => new LearntPoint(rows.Median(operation.Opening), rows.Median(PrimaryFlow),
                rows.Median(row => trend.Hydraulics.Kv(signal => trend[signal, row])), rows.Seconds)),
        ];
    }

    private static Chart Chart(Trend trend, List<LearntPoint> curve)
    {
        var strokeAxis = new ChartAxis(Messages.KvsMismatchTrend.Stroke, "%") { Min = 0, Max = 100 };
        var hasKv = curve.Exists(point => double.IsFinite(point.Kv));
        List<ChartSeries> series = [new(Messages.KvsMismatchTrend.Learnt, SeriesStyle.Points, [.. curve.Select(point => point.StrokePct)],
            [.. curve.Select(point => hasKv ? point.Kv : point.FlowM3h)])];
        if (hasKv && trend.Design.Valve is { Kvs: not null, Curve: not null } valve)
        {
            double[] strokes = [.. Enumerable.Range(0, 51).Select(step => 2.0 * step)];
            series.Add(new(Messages.KvsMismatchTrend.Nameplate, SeriesStyle.Dashed, strokes,
                [.. strokes.Select(stroke => valve.KvAt(stroke)!.Value)]));
        }

        return new(Messages.KvsMismatchTrend.Chart, strokeAxis,
            new(hasKv ? Messages.KvsMismatchTrend.Kv : Messages.KvsMismatchTrend.Flow, "m³/h") { Min = 0 }, series);
    }

    private Finding Describe(Trend trend, double ratio)
    {
        var nameplate = trend.Design.Valve!.Kvs!.Value;
        return Warning(
            trend, trend.Operation.Running.First,
            Messages.KvsMismatchTrend.Found(100 * ratio, ratio * nameplate, nameplate),
            ratio < 1 ? Messages.KvsMismatchTrend.TooSmallAdvice : Messages.KvsMismatchTrend.TooLargeAdvice,
            new Facts { ["kvs"] = ratio * nameplate, ["nameplate_kvs"] = nameplate },
            trend.Has(ValveDp) ? Confidence.High : Confidence.Medium);
    }

    private sealed record LearntPoint(double StrokePct, double FlowM3h, double Kv, double DurationS)
    {
        public Facts ToFacts() => new() { ["stroke_pct"] = StrokePct, ["flow_m3h"] = FlowM3h, ["kv"] = Kv, ["duration_s"] = DurationS };
    }
}
