using SubstationAgent.Diagnostics.Recordings;

namespace SubstationAgent.Diagnostics.Trends.Oscillations;

/// <summary>Chooses the signals in which to look for slips, and says whether those found are large enough to be hunting.</summary>
internal static class SlipHunt
{
    // An actuator that moves in small steps slips too, and does no harm.
    private const double LeastSwingK = 0.5;
    private const double LeastBandPct = 1.5;
    private const int LeastCycles = 4;

    public static Hunt? In(Trend trend)
    {
        if ((trend[Signal.Command] ?? SummedError(trend)) is not { } command)
        {
            return null;
        }

        return Responses(trend)
            .Select(response =>
            (response, Slips: SlipSearch.In(command, trend[response]!, trend[Signal.Setpoint], isStem: response != Signal.SecondarySupply)))
            .Where(found => found.Slips.Count > 0)
            .Select(found => new Hunt(trend, Oscillation.Of(trend, found.Slips), found.response))
            .FirstOrDefault(hunt => Matters(trend, hunt));
    }

    // The temperature is asked only if nothing shows the stem better, and not where draws of hot water make it jump.
    private static Signal[] Responses(Trend trend)
    {
        var operation = trend.Operation;
        Signal[] stems = [.. new[] { Signal.Position, Signal.PrimaryFlow }.Where(signal =>
            trend.IsMeasured(signal) && (signal == Signal.Position || (operation.HasValveFlow && trend.Context.FlowCounter is null)))];
        var asksTemperature = stems.Length == 0 && trend.Has(Signal.Command, Signal.SecondarySupply)
            && (operation.IsBareLoop || !operation.MayBeHotWater);
        return asksTemperature ? [Signal.SecondarySupply] : stems;
    }

    private static bool Matters(Trend trend, Hunt hunt)
    {
        var isBare = trend.Operation.IsBareLoop;
        var isWide = hunt.Cycles.Swing >= (isBare ? Hunt.LeastStickBandPct : LeastBandPct) || !trend.Has(Signal.Command);
        var isFelt = isBare || (hunt.Temperature.Swing.IsAtLeastOrUnknown(LeastSwingK) && hunt.Cycles.Cycles >= LeastCycles);
        return isWide && isFelt && !hunt.Cycles.FollowsTheCalendar(trend);
    }

    // Where the command is not recorded, this moves as a controller's would.
    private static double[]? SummedError(Trend trend)
    {
        if (!trend.Has(Signal.SecondarySupply, Signal.Setpoint))
        {
            return null;
        }

        var sums = new double[trend.Count];
        for (var row = 1; row < sums.Length; row++)
        {
            var surplusK = trend.Operation.SurplusK(row);
            sums[row] = sums[row - 1] - (double.IsFinite(surplusK) ? surplusK : 0);
        }

        return sums;
    }
}
