using SubstationAgent.Diagnostics.Charts;
using SubstationAgent.Diagnostics.Recordings;
using static SubstationAgent.Diagnostics.Recordings.Signal;

namespace SubstationAgent.Diagnostics.Trends.Evidence;

/// <summary>Signals over time.</summary>
internal static class TimeCharts
{
    private const int MostBuckets = 600;

    public static IEnumerable<Chart> Overview(Trend trend) => new[]
    {
        Of(trend, Messages.TimeCharts.Temperatures, .., [PrimarySupply, PrimaryReturn, SecondarySupply, SecondaryReturn, Setpoint]),
        Of(trend, trend.Has(Command) || trend.Has(Position)
            ? Messages.TimeCharts.ValveAndFlow : Messages.TimeCharts.Flow, .., [Command, Position], [PrimaryFlow]),
    }.OfType<Chart>();

    /// <summary>Whichever of the signals the trend has, on one or two axes; null if it has none.</summary>
    public static Chart? Of(Trend trend, Message title, Range rows, Signal[] left, Signal[]? right = null, Message? caption = null)
    {
        var axes = new[] { left, right ?? [] }.Select(signals => signals.Where(signal => trend.Has(signal)).ToArray())
            .Where(signals => signals.Length > 0).ToList();
        if (axes.Count == 0 || trend.Count < 2)
        {
            return null;
        }

        var series = axes.SelectMany((signals, axis) => signals.Select(signal => Series(trend, signal, rows) with { OnSecondY = axis == 1 }));
        return new(title, ChartAxis.Time(trend.Start), Axis(axes[0][0]), [.. series])
        {
            SecondY = axes.Count > 1 ? Axis(axes[1][0])
            : null,
            Caption = caption,
            IsPlain = true,
        };
    }

    private static ChartAxis Axis(Signal signal) => new(
        signal switch
        {
            Command or Position => Messages.TimeCharts.Valve,
            PrimaryFlow or SecondaryFlow => Messages.TimeCharts.Flow,
            Power => Messages.TimeCharts.Power,
            ValveDp or AvailableDp => Messages.TimeCharts.Pressure,
            _ => Messages.TimeCharts.Temperature,
        },
        signal.Unit());

    private static Message Name(Trend trend, Signal signal) => signal switch
    {
        PrimaryFlow when trend.FlowIsEstimated => Messages.SignalLabels.EstimatedFlow,
        PrimaryFlow when trend.Context.MeterIsShared => Messages.SignalLabels.TotalFlow,
        _ => signal.Words(),
    };

    // Each bucket keeps its lowest and highest value, so that thinning hides no swing.
    private static ChartSeries Series(Trend trend, Signal signal, Range rows)
    {
        var column = trend[signal]!;
        var (first, count) = rows.GetOffsetAndLength(trend.Count);
        var size = 1 + (count / MostBuckets);
        var kept = new List<int>();
        for (var from = first; from < first + count; from += size)
        {
            var (lowest, highest) = (from, from);
            for (var row = from; row < Math.Min(from + size, first + count); row++)
            {
                lowest = column[row] < column[lowest] || double.IsNaN(column[lowest]) ? row : lowest;
                highest = column[row] > column[highest] || double.IsNaN(column[highest]) ? row : highest;
            }

            kept.AddRange(lowest == highest ? [lowest] : [Math.Min(lowest, highest), Math.Max(lowest, highest)]);
        }

        return new(Name(trend, signal), signal == Setpoint ? SeriesStyle.Dashed
            : SeriesStyle.Line, [.. kept.Select(row => trend.TimeS[row])], [.. kept.Select(row => column[row])]);
    }
}
