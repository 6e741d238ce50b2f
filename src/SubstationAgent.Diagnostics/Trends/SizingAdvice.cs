using SubstationAgent.Design.Valves;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Review;
using SubstationAgent.Diagnostics.Review.Valves;

namespace SubstationAgent.Diagnostics.Trends;

/// <summary>
/// The valve that would cover a measured demand: from the design's remedy search where there are design cases, else from the flows alone.
/// </summary>
internal static class SizingAdvice
{
    // The pressure at which Kv is defined stands in where none is known.
    private const double UsualDpKpa = 100;

    public static Remedy ForLowDemand(Trend trend, double floorM3h, double leastM3h)
    {
        if (Search(trend,
            new() { LeastControllableM3h = floorM3h, LeastDemandM3h = leastM3h, MostDemandM3h = trend.Operation.PeakFlowM3h }) is { } remedy)
        {
            return remedy with { Advice = Message.Join(remedy.Advice, Messages.SizingAdvice.NotTuning) };
        }

        var (dpKpa, peakM3h) = (PressureKpa(trend), trend.Operation.PeakFlowM3h);
        var (leastKv, peakKv) = (KvLaw.Kv(leastM3h, dpKpa), KvLaw.Kv(peakM3h, dpKpa));
        return new(
            Messages.SizingAdvice.SmallerValve(ChangeWords.Fitted(trend.Design.Valve), leastM3h, dpKpa, 50 * leastKv, 100 * leastKv, peakKv),
            new Facts { ["kvr_required"] = leastKv, ["kv_required"] = peakKv, ["at_dp_kpa"] = dpKpa });
    }

    public static Remedy ForHighDemand(Trend trend, double mostM3h)
    {
        if (Search(trend, new() { MostDemandM3h = mostM3h }) is { } remedy)
        {
            return remedy;
        }

        var dpKpa = PressureKpa(trend);
        var kv = KvLaw.Kv(mostM3h, dpKpa);
        return kv > 0 && KvsSeries.NextLarger(kv) is { } kvs
            ? new(Messages.SizingAdvice.KvsForDemand(ChangeWords.Fitted(trend.Design.Valve), kvs, kv, dpKpa),
                new Facts { ["kv_required"] = kv, ["kvs"] = kvs, ["at_dp_kpa"] = dpKpa })
            : new(Messages.SizingAdvice.AddCases, null);
    }

    private static Remedy? Search(Trend trend, Measured measured) => trend.Design.Cases.Count == 0 ? null
        : RemedyAdvice.For(trend.Design, measured with { AvailableDpKpa = trend.Operation.Running.Median(Signal.AvailableDp) });

    private static double PressureKpa(Trend trend) =>
        new[] { trend.Operation.Running.Median(Signal.ValveDp), trend.Operation.Running.Median(Signal.AvailableDp),
            trend.Hydraulics.DesignDpKpa, UsualDpKpa }.First(kpa => kpa > 0);
}
