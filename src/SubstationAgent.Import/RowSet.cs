using SubstationAgent.Import.Tables;
using SubstationAgent.Import.Tags;
using SubstationAgent.Import.Times;
using SubstationAgent.Import.Values;

namespace SubstationAgent.Import;

/// <summary>The signals that are read from the same lines: from all, or from those of one point or circuit.</summary>
internal sealed class RowSet(Series[] series, List<Tag> tags)
{
    // Enough to pass over a few readings that this point lacks. A row that is not found is joined when the rows are sorted.
    private const int RowsLookedAhead = 8;

    private readonly TagValue[] names = series[0].Source.Column.Rows;
    private readonly List<RowOwners> owners = tags.ConvertAll(tag => new RowOwners(tag));
    private int lastRow = -1;

    /// <summary>The one name that picks its lines; null if it takes all lines, or several names.</summary>
    public TagValue? Name => names is [var only] ? only : null;

    public static List<RowSet> Of(IEnumerable<Series> all, List<Tag> tags) =>
        [.. all.GroupBy(one => string.Join('\n', one.Source.Column.Rows.Select(name => name.Flag))).Select(same => new RowSet([.. same], tags))];

    public bool Takes(Table table) => TagValue.AllMatch(names, table);

    /// <summary>Reads the table's current line. Points that share a time share a row, which saves most of the memory.</summary>
    public void Read(Table table, Stamp stamp, List<Stamp> stamps)
    {
        lastRow = names.Length == 0 ? stamps.Count : RowAt(stamp, stamps);
        if (lastRow == stamps.Count)
        {
            stamps.Add(stamp with { Line = table.Line });
        }

        foreach (var one in series)
        {
            one.Read(lastRow, table);
        }

        foreach (var one in owners)
        {
            one.See(lastRow, table);
        }
    }

    /// <param name="seconds">Of the rows, still in the file's order.</param>
    public void RefuseBlends(double[] seconds, ImportLog log) => owners.ForEach(one => one.RefuseBlend(series, seconds, log));

    // Only rows after its own last are tried, so none is filled twice and a repeated hour keeps its order.
    private int RowAt(Stamp stamp, List<Stamp> stamps)
    {
        var end = Math.Min(stamps.Count, lastRow + 1 + RowsLookedAhead);
        for (var row = lastRow + 1; row < end; row++)
        {
            if (IsAt(row))
            {
                return row;
            }
        }

        return end < stamps.Count && IsAt(stamps.Count - 1) ? stamps.Count - 1 : stamps.Count;

        bool IsAt(int row) => stamps[row].Clock == stamp.Clock && stamps[row] with { Line = stamp.Line } == stamp;
    }
}
