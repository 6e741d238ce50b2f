using SubstationAgent.Import.Tables;
using SubstationAgent.Import.Values;

namespace SubstationAgent.Import.Times;

/// <summary>Puts back the rows of a logger that samples evenly but writes a row only when something has changed.</summary>
internal static class UnchangedRows
{
    private const int FewestPauses = 10;
    private const int MostGrowth = 20;

    public static double[] Restore(double[] seconds, List<Series> series, ImportLog log)
    {
        var tick = double.PositiveInfinity;
        var longest = 0.0;
        for (var row = 1; row < seconds.Length; row++)
        {
            tick = Math.Min(tick, seconds[row] - seconds[row - 1]);
            longest = Math.Max(longest, seconds[row] - seconds[row - 1]);
        }

        var pauses = new List<double>();
        for (var row = 1; row < seconds.Length && longest > 1.5 * tick; row++)
        {
            var ticks = (seconds[row] - seconds[row - 1]) / tick;
            if (Math.Abs(ticks - Math.Round(ticks)) > 0.01 || Repeats(series, row))
            {
                return seconds;
            }

            // A stretch at a longer interval is not a pause.
            if (ticks > 1.5 && (row == 1 || seconds[row - 1] - seconds[row - 2] < 1.5 * tick))
            {
                pauses.Add(ticks);
            }
        }

        if (pauses.Count < Math.Max(FewestPauses, seconds.Length / 50))
        {
            return seconds;
        }

        // A pause far longer than the others is an outage.
        var longestTicks = 10 * pauses.Order().ElementAt(pauses.Count * 9 / 10);
        int Copies(int row) =>
            row + 1 < seconds.Length && Math.Round((seconds[row + 1] - seconds[row]) / tick) is var ticks && ticks <= longestTicks
                ? (int)Math.Min(ticks, int.MaxValue)
                : 1;
        var rows = Enumerable.Range(0, seconds.Length);
        var total = rows.Sum(row => (long)Copies(row));
        if (total > Math.Min(SizeLimits.MostRows, (long)MostGrowth * seconds.Length))
        {
            return seconds;
        }

        log.Note(Messages.FileNotes.RowsPutBack(total - seconds.Length), "--blanks missing");
        series.ForEach(one => one.Values = [.. rows.SelectMany(row => Enumerable.Repeat(one.Values[row], Copies(row)))]);
        return [.. rows.SelectMany(row => Enumerable.Range(0, Copies(row)).Select(copy => seconds[row] + (copy * tick)))];
    }

    private static bool Repeats(List<Series> series, int row) => series.TrueForAll(one => one.Values[row].Equals(one.Values[row - 1]));
}
