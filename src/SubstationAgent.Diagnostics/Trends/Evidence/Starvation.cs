using static SubstationAgent.Diagnostics.Recordings.Signal;

namespace SubstationAgent.Diagnostics.Trends.Evidence;

/// <summary>Tells where the flow is held back when a valve that is asked fully open passes too little.</summary>
internal static class Starvation
{
    // The neighbours' draws must stand out from the pressure's wander, and little of them may show in the meter's flow.
    private const double LeastDrawShare = 0.12;
    private const double MostPassedShare = 0.4;

    // A valve that stood at this flow in control for half an hour, and passes the same when asked open, has not moved.
    private const double SameFlowShare = 0.1;
    private const double LeastSeconds = 1800;
    private const double StandingSpread = 0.25;
    private const double OpenFlowShare = 0.75;

    /// <summary>
    /// The meter's flow stands at a ceiling, so whatever the neighbours draw is taken from this circuit. Only a loss ahead of them all does that.
    /// </summary>
    public static bool IsCommon(Trend trend, Rows starved)
    {
        if (trend.Neighbours is not { Meter: { Operation.Flow.ShowsDraws: true } meter, Share: not null })
        {
            return false;
        }

        var since = trend.All.Where(row => row >= starved.First && row <= starved.Indices[^1]);
        var ceilingM3h = starved.Median(row => meter[PrimaryFlow, row]);
        var drawnM3h = since.Quantile(OthersM3h, 0.99) - since.Quantile(OthersM3h, 0.1);
        var passedM3h = since.Quantile(row => meter[PrimaryFlow, row], 0.99) - ceilingM3h;
        return passedM3h < MostPassedShare * drawnM3h && drawnM3h > LeastDrawShare * ceilingM3h;

        double OthersM3h(int row) => meter[PrimaryFlow, row] - trend[PrimaryFlow, row];
    }

    /// <summary>The rows in which the controller must be asking for an open valve, and the flow stands where it stood before.</summary>
    public static Rows? Unmoved(Trend trend)
    {
        var operation = trend.Operation;
        var wanting = operation.WideOpen.Where(operation.IsRunning);
        var flowM3h = wanting.Median(PrimaryFlow);
        if (!wanting.Last(LeastSeconds) || wanting.Spread(PrimaryFlow) > StandingSpread * flowM3h || IsCommon(trend, wanting))
        {
            return null;
        }

        var inControl = operation.Running.Where(row => row < wanting.First && operation.SurplusK(row) >= -operation.HalfZoneK
            && Math.Abs((trend[PrimaryFlow, row] / flowM3h) - 1) < SameFlowShare);
        var lostPressure = wanting.Median(AvailableDp) < OpenFlowShare * inControl.Median(AvailableDp);
        var couldPassMore = flowM3h < OpenFlowShare * trend.Hydraulics.OpenFlowM3h && !lostPressure;
        return inControl.Last(LeastSeconds) && couldPassMore ? wanting : null;
    }
}
