using SubstationAgent.Diagnostics.Recordings;
using Labels = SubstationAgent.Texts.Messages.SignalChartLabels;

namespace SubstationAgent.Diagnostics.Charts;

/// <summary>A recording's signals as they were measured, in a chart for each kind of quantity.</summary>
public static class SignalCharts
{
    private const int MostBuckets = 500;

    // Further off than this, the network's supply would flatten the line that matters.
    private const double NearSupplyK = 10;

    // The controlled temperature has an axis to itself: beside a supply of 105 °C a swing of 5 K hardly shows.
    private static readonly Group Control = new(Labels.Controlled, Labels.Temperature, [Signal.SecondarySupply, Signal.Setpoint, Signal.Storage]);

    private static readonly Group[] OfCircuit =
    [
        Control,
        new(Labels.Valve, Labels.Stroke, [Signal.Position, Signal.Command]),
        new(Labels.Flow, Labels.Flow, [Signal.PrimaryFlow, Signal.SecondaryFlow]),
        new(Labels.Returns, Labels.Temperature, [Signal.PrimaryReturn, Signal.SecondaryReturn]),
        new(Labels.NetworkSupply, Labels.Temperature, [Signal.PrimarySupply]),
        new(Labels.Power, Labels.Power, [Signal.Power]),
        new(Labels.DifferentialPressure, Labels.Pressure, [Signal.AvailableDp, Signal.ValveDp]),
        new(Labels.Outdoor, Labels.Temperature, [Signal.Outdoor]),
    ];

    private static readonly Group[] OfMeter =
    [
        new(Labels.MeterFlow, Labels.Flow, [Signal.PrimaryFlow]),
        new(Labels.MeterTemperatures, Labels.Temperature, [Signal.PrimarySupply, Signal.PrimaryReturn]),
        new(Labels.MeterPower, Labels.Power, [Signal.Power]),
    ];

    public static IEnumerable<Chart> Of(Recording recording, DateTimeOffset? from = null, DateTimeOffset? to = null) =>
        OfCircuit.Select(group => Of(group, recording, from, to)).OfType<Chart>();

    /// <summary>Titled as the total of several circuits.</summary>
    public static IEnumerable<Chart> OfSharedMeter(Recording recording, DateTimeOffset from, DateTimeOffset to) =>
        OfMeter.Select(group => Of(group, recording, from, to)).OfType<Chart>();

    /// <summary>The controlled temperature against its set point; null until there is a line to draw.</summary>
    public static Chart? Controlled(Recording recording) =>
        recording.Count > 1 && recording.Has(Signal.SecondarySupply) ? Of(Control, recording, null, null) : null;

    /// <summary>Leaves the network's supply out of a chart of the set point, unless it comes near enough to be the cause.</summary>
    public static Chart WithoutNetworkSupply(Chart chart)
    {
        var (supply, setpoint) = (Find(Signal.PrimarySupply), Find(Signal.Setpoint));
        var isFar = supply?.Y.Where(double.IsFinite).DefaultIfEmpty().Min() > setpoint?.Y.Max() + NearSupplyK;
        return isFar ? chart with { Series = [.. chart.Series.Where(series => series != supply)] } : chart;

        ChartSeries? Find(Signal signal) => chart.Series.FirstOrDefault(series => series.Name.Key == signal.Words().Key);
    }

    /// <summary>What to watch while a test runs: the controlled temperature and the flow, each beside the stroke.</summary>
    public static IEnumerable<Chart> WhileTesting(Recording recording, bool meterIsShared = false)
    {
        // A line needs two rows.
        if (recording.Count < 2)
        {
            return [];
        }

        var stroke = new[] { Signal.Command, Signal.Position }
            .Where(recording.Has)
            .Select(signal => Series(recording, signal) with { OnSecondY = true })
            .ToList();
        var flow = meterIsShared ? Messages.SignalLabels.TotalFlow : Labels.Flow;
        (Signal[] Signals, Message Name)[] watched = [([Signal.SecondarySupply, Signal.Setpoint], Labels.Temperature), ([Signal.PrimaryFlow], flow)];
        return
            from one in watched
            where recording.Has(one.Signals[0])
            let lines = one.Signals.Where(recording.Has).Select(signal => Series(recording, signal))
            select new Chart(one.Name, ChartAxis.Time(), new(one.Name, one.Signals[0].Unit()), [.. lines, .. stroke])
            {
                SecondY = stroke.Count == 0 ? null : new(Labels.Stroke, "%"),
            };
    }

    private static Chart? Of(Group group, Recording recording, DateTimeOffset? from, DateTimeOffset? to)
    {
        var series = group.Signals.Where(recording.Has).Select(signal => Series(recording, signal)).ToList();
        var time = ChartAxis.Time(recording.Start) with { Min = (from - recording.Start)?.TotalSeconds, Max = (to - recording.Start)?.TotalSeconds };
        return series.Count == 0 ? null : new(group.Title, time, new(group.Axis, group.Signals[0].Unit()), series);
    }

    /// <summary>The line is broken where samples are missing. Thinning keeps each bucket's extremes, so that hunting stays visible.</summary>
    private static ChartSeries Series(Recording recording, Signal signal)
    {
        var times = recording.TimeS;
        var values = recording[signal]!;
        var (x, y) = (new List<double>(), new List<double>());
        var bucketS = recording.DurationS / MostBuckets;
        for (var first = 0; first < times.Length;)
        {
            var end = first + 1;
            while (end < times.Length && times[end] - times[first] < bucketS && double.IsNaN(values[end]) == double.IsNaN(values[first]))
            {
                end++;
            }

            var rows = Enumerable.Range(first, end - first).ToArray();
            foreach (var row in new[] { rows.MinBy(row => values[row]), rows.MaxBy(row => values[row]) }.Distinct().Order())
            {
                x.Add(times[row]);
                y.Add(values[row]);
            }

            if (end < times.Length && IsGap(times, end, bucketS))
            {
                x.Add((times[end - 1] + times[end]) / 2);
                y.Add(double.NaN);
            }

            first = end;
        }

        return new(signal.Words(), signal is Signal.Setpoint or Signal.Command ? SeriesStyle.Dashed : SeriesStyle.Line, [.. x], [.. y]);
    }

    // Old history is thinned, so a gap is told from the spacing around it and not from one usual interval.
    private static bool IsGap(double[] times, int row, double bucketS)
    {
        var around = Enumerable.Range(row - 3, 7)
            .Where(other => other > 0 && other < times.Length)
            .Select(other => times[other] - times[other - 1])
            .Order()
            .ToArray();
        return times[row] - times[row - 1] > Math.Max(bucketS, 4 * around[around.Length / 2]);
    }

    private sealed record Group(Message Title, Message Axis, Signal[] Signals);
}
