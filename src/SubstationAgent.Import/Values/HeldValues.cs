using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Import.Columns;

namespace SubstationAgent.Import.Values;

/// <summary>Fills the empty cells of a file that logs on change, or logs its columns at different times. An outage stays missing.</summary>
internal static class HeldValues
{
    public static void Fill(List<Series> series, double[] seconds, BlankCells? blanks, ImportLog log)
    {
        var patterns = series.Where(one => one.Values.Contains(Series.Blank))
            .Select(one => (Series: one, Pattern: Pattern.Of(one.Values, seconds))).ToList();
        if (blanks == BlankCells.Missing || (blanks is null && !patterns.Exists(column => column.Pattern.IsSparse)))
        {
            return;
        }

        var held = patterns.Where(
            column => Hold(column.Series.Values, seconds, blanks is null ? LongestHoldS(column.Series.Source, column.Pattern)
                : double.PositiveInfinity) > 0)
            .ToList();
        if (held.Count > 0)
        {
            var names = Column.List(held.ConvertAll(column => column.Series.Source.Column.Label));
            log.Note(Messages.FileNotes.Held(names), "--blanks missing");
        }
    }

    // What is logged on change may rest for any time, but a measured temperature does not rest for ever.
    private static double LongestHoldS(SignalSource source, Pattern pattern) =>
        !pattern.IsOnChange ? 1.5 * pattern.LongIntervalS
        : source.IsTemperature && source.Signal != Signal.Setpoint && !pattern.IsSparse ? 20 * pattern.LongIntervalS
        : double.PositiveInfinity;

    private static int Hold(double[] values, double[] seconds, double longestS)
    {
        var last = -1;
        var filled = 0;
        for (var row = 0; row < values.Length; row++)
        {
            if (values[row] != Series.Blank)
            {
                last = row;
            }
            else if (last >= 0 && seconds[row] - seconds[last] <= longestS)
            {
                (values[row], filled) = (values[last], filled + 1);
            }
        }

        return filled;
    }

    /// <param name="IsSparse">A value is often followed by an empty cell.</param>
    /// <param name="IsOnChange">A value is hardly ever logged twice running.</param>
    /// <param name="LongIntervalS">Nineteen in twenty values come sooner than this after the one before.</param>
    private sealed record Pattern(bool IsSparse, bool IsOnChange, double LongIntervalS)
    {
        public static Pattern Of(double[] values, double[] seconds)
        {
            var intervals = new List<double>();
            var last = -1;
            var beforeBlank = 0;
            var repeats = 0;
            for (var row = 0; row < values.Length; row++)
            {
                if (values[row] == Series.Blank)
                {
                    continue;
                }

                beforeBlank += row + 1 < values.Length && values[row + 1] == Series.Blank ? 1 : 0;
                if (last >= 0)
                {
                    repeats += values[row] == values[last] ? 1 : 0;
                    intervals.Add(seconds[row] - seconds[last]);
                }

                last = row;
            }

            intervals.Sort();
            return new(
                beforeBlank >= 0.3 * (intervals.Count + 1),
                repeats <= 0.02 * intervals.Count,
                intervals.Count == 0 ? 0 : intervals[intervals.Count * 19 / 20]);
        }
    }
}
