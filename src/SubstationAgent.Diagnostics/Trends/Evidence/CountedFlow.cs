using SubstationAgent.Diagnostics.Recordings;

namespace SubstationAgent.Diagnostics.Trends.Evidence;

/// <summary>A flow from a counter is spread over its whole span, also over the part in which the valve was shut.</summary>
internal static class CountedFlow
{
    // No span is longer, unless the counter stands.
    private const double LongestSpanS = 6 * 3600;

    /// <summary>Whether a row's flow passed a shut valve: it was told to shut from the row before the span to the row after it.</summary>
    public static bool PassedWhileShut(Trend trend, int row)
    {
        if (trend.Context.FlowCounter is not { } counter)
        {
            return true;
        }

        var rate = (trend.Neighbours.Meter ?? trend)[CounterRates.RateOf(counter.Counter)!.Value] ?? trend[Signal.PrimaryFlow]!;
        return IsShutToEnd(-1) && IsShutToEnd(1);

        bool IsShutToEnd(int direction)
        {
            for (var other = row + direction; other >= 0 && other < trend.Count; other += direction)
            {
                if (trend[Signal.Command, other] > Operation.ShutPct)
                {
                    return false;
                }

                if (rate[other] != rate[row] || Math.Abs(trend.TimeS[other] - trend.TimeS[row]) > LongestSpanS)
                {
                    break;
                }
            }

            return true;
        }
    }
}
