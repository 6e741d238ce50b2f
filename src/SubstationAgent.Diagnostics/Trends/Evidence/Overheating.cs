using static SubstationAgent.Diagnostics.Recordings.Signal;

namespace SubstationAgent.Diagnostics.Trends.Evidence;

/// <summary>
/// A steady flow that goes on heating a circuit whose controller must be asking for a shut valve. It shows a valve that does not obey
/// where the command is not recorded.
/// </summary>
/// <param name="IsStuck">The stem stands away from the seat. Else the valve shuts as far as it can, and leaks.</param>
internal sealed record Overheating(Rows Rows, double FlowM3h, bool IsStuck)
{
    private const double LeastSeconds = 1200;

    // The project's own choice, so that one setback is no finding.
    private const double LeastShareOfTime = 0.03;

    // The network's pressure alone moves the flow about this much.
    private const double SteadySpread = 0.25;
    private const double MovedShare = 0.1;
    private const double LowerFlowShare = 0.75;
    private const double HigherFlowRatio = 1.5;

    // No seat leaks the first share of the open valve's flow, and few the second. With no nameplate, the peak is the yardstick.
    private const double MostLeakShare = 0.3;
    private const double UsualLeakShare = 0.12;
    private const double MostLeakShareOfPeak = 0.65;

    // An estimated flow counts once it is this many standard deviations above nothing, or where it keeps a pipe hotter than water that stands.
    private const double SureErrors = 2;
    private const double FlowingC = 45;

    // A circuit at rest keeps its heat for a while, but loses more than a sensor's noise.
    private const double NoiseK = 0.5;
    private const double LeastShareOfShut = 0.3;

    // A counter's mean makes pulses look steady, so fewer of them are enough to doubt a leak.
    private const double PulsingShareWithCounter = 0.1;

    public static Overheating? In(Trend trend)
    {
        var operation = trend.Operation;
        var hot = operation.Shut.Where(row => operation.IsRunning(row) && !operation.StaysCold(row) && !IsCoolingDown(trend, row));
        var (flowM3h, errorM3h) = (hot.Median(PrimaryFlow), hot.Median(operation.Flow.ErrorM3h));
        var isSteady = hot.Quantile(PrimaryFlow, 0.75) - hot.Quantile(PrimaryFlow, 0.25) <= (SteadySpread * flowM3h) + errorM3h;
        var isKeptHot = hot.Median(PrimaryReturn) > FlowingC || (hot.Median(SecondarySupply) > FlowingC && trend.Has(SecondaryReturn));
        var isSure = flowM3h > SureErrors * errorM3h || (isKeptHot && !operation.MayBeHotWater);
        var lasts = hot.Last(LeastSeconds) && hot.AreMuchOf(trend.All, LeastShareOfTime) && hot.AreMuchOf(operation.Shut, LeastShareOfShut);

        // A valve that pulses on its seat does shut, though its floor may keep the circuit too warm.
        var mostPulsingS = trend.Context.FlowCounter is null ? hot.Seconds : PulsingShareWithCounter * hot.Seconds;
        if (operation.Cools || !lasts || !isSteady || !isSure || trend.Pulses.Seconds > mostPulsingS)
        {
            return null;
        }

        // A leak is the lowest flow that there is, and the valve still opens from it.
        var openM3h = trend.Hydraulics.OpenFlowM3h;
        var wasLower = trend.All.Where(row => trend[PrimaryFlow, row] + (SureErrors * operation.Flow.ErrorM3h(row)) < LowerFlowShare * flowM3h);
        var opensLater = trend.All.Where(row => row > hot.First && trend[PrimaryFlow, row] - operation.Flow.ErrorM3h(row) > HigherFlowRatio * flowM3h)
            .AreMuchOf(trend.All, LeastShareOfTime);

        // A flow that has never moved, and was never too little, is all that a large leak would show.
        var hasStopped = !opensLater && (operation.WideOpen.Last(LeastSeconds) || trend.All.Where(row =>
            Math.Abs(trend[PrimaryFlow, row] - flowM3h) > (MovedShare * flowM3h) + operation.Flow.ErrorM3h(row)).AreMuchOf(trend.All, LeastShareOfTime));
        var isTooMuchForALeak = double.IsFinite(openM3h)
            ? flowM3h > (hasStopped ? UsualLeakShare : MostLeakShare) * openM3h
            : flowM3h > MostLeakShareOfPeak * operation.PeakFlowM3h && !operation.MayBeHotWater && operation.Activities.IsOn(hot.First);
        if (isTooMuchForALeak)
        {
            return new(hot, flowM3h, IsStuck: true);
        }

        if (!wasLower.AreMuchOf(trend.All, LeastShareOfTime))
        {
            return new(hot, flowM3h, IsStuck: false);
        }

        // It passed less before and has not moved since. A flow that comes and goes is a controller's doing, with some other aim.
        return opensLater || wasLower.Where(row => row > hot.First).Last(LeastSeconds) ? null : new(hot, flowM3h, IsStuck: true);
    }

    private static bool IsCoolingDown(Trend trend, int row) => !trend.Operation.Activities.IsOn(row)
        && trend[SecondarySupply, row] < trend.RangeBefore(SecondarySupply, row, LeastSeconds).Most - NoiseK;
}
