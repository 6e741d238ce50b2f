using SubstationAgent.Import.Columns;
using SubstationAgent.Import.Tables;
using SubstationAgent.Import.Tags;
using SubstationAgent.Import.Times;
using SubstationAgent.Import.Values;

namespace SubstationAgent.Import;

/// <summary>Goes through a table's rows and keeps only the time and the chosen columns.</summary>
internal sealed class RowReader(Table table, TableLayout layout, Contents contents, ImportOptions options, ImportLog log)
{
    private readonly NumberColumns numbers = new(layout, table.Separator, options.DecimalMark, log);
    private readonly List<RowSet> sets = [];

    public List<Stamp> Stamps { get; } = new(LikelyRows(table, layout, contents));

    public List<Series> Series { get; } = [];

    /// <summary>Each row that was read brings only some of the signals, so rows are meant to share their times.</summary>
    public bool RowsArePartial { get; private set; }

    public void Read(IReadOnlyList<SignalSource> sources, TimeColumns time, CancellationToken stop)
    {
        foreach (var source in sources)
        {
            var values = layout.Values ?? layout.Columns[source.Column.Index];

            // The agent's own telemetry leaves out what it could not read.
            var isEmptyLost = layout.Values is null && source.Column.Rows.Length > 0 && options.Blanks != BlankCells.Hold;
            var quality = QualityColumn.For(values, layout);
            Series.Add(new(source, numbers.For(values, source), Stamps.Capacity)
            {
                Cells = values,
                Quality = quality,
                HasOpcCodes = quality is not null && QualityColumn.HoldsOpcCodes(quality, layout),
                Empty = isEmptyLost ? double.NaN : Values.Series.Blank,
            });
        }

        var groups = Series.GroupBy(one => layout.Values is null ? time.For(one.Source.Column) : time).ToList();
        RowsArePartial = sources.Any(source => source.Column.Rows.Length > 0) || groups.Count > 1;
        if ((long)groups.Count * table.MostRows > SizeLimits.MostRows + 1)
        {
            throw log.Error($"The file's {groups.Count} time columns hold more than the limit of {SizeLimits.MostRows:N0} rows together.",
                SizeLimits.Fix);
        }

        foreach (var group in groups)
        {
            var wanted = RowSet.Of(group, contents.Tags);
            sets.AddRange(wanted);
            ReadRows(group.Key, wanted, stop);
            Series.ForEach(one => one.Resize(Stamps.Count));
        }
    }

    /// <param name="seconds">Of the rows, still in the file's order.</param>
    public void RefuseBlends(double[] seconds) => sets.ForEach(set => set.RefuseBlends(seconds, log));

    private static int LikelyRows(Table table, TableLayout layout, Contents contents) =>
        layout.Values is null ? table.MostRows : (table.MostRows / Math.Max(1, contents.Columns.Count)) + 1;

    private void ReadRows(TimeColumns time, List<RowSet> wanted, CancellationToken stop)
    {
        var reader = time.Reader(numbers);
        var choice = new RowSetChoice(wanted);
        var seen = 0L;
        var tenths = table.IsLong ? 0 : 10;
        table.Rewind();
        while (table.Next())
        {
            if (tenths < 10 && seen++ * 10 >= (long)tenths * table.MostRows)
            {
                options.Progress?.Invoke($"Reading {log.File}: {10 * tenths} %");
                tenths++;
            }

            stop.ThrowIfCancellationRequested();
            if (table.Line < layout.FirstDataLine || table.IsBlank || !TagValue.AllMatch(contents.Only, table))
            {
                continue;
            }

            if (!reader.TryRead(table, out var stamp))
            {
                LeaveOutUntimed(time);
            }
            else if (layout.Misfit(table) is { } misfit)
            {
                log.LeaveOut(misfit, table.Line);
            }
            else
            {
                choice.Read(table, stamp, Stamps);
            }
        }
    }

    private void LeaveOutUntimed(TimeColumns time)
    {
        if (layout.RepeatsHeader(table, out var isSame))
        {
            if (!isSame)
            {
                throw log.Error("A second table with other columns starts here.", "Save each table as a file of its own.", table.Line);
            }

            log.LeaveOut(Messages.RowsLeftOut.Header, table.Line);
        }
        else if (!RowsArePartial || !table[time.Main?.Index ?? 0].IsEmpty)
        {
            log.LeaveOut(Messages.RowsLeftOut.NoTime, table.Line);
        }
    }
}
