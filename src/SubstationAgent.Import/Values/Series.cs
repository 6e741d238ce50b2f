using SubstationAgent.Import.Columns;
using SubstationAgent.Import.Tables;
using SubstationAgent.Input.Quantities;

namespace SubstationAgent.Import.Values;

/// <summary>One signal's values while a file is read. They are in the file's unit until <see cref="Finish"/>.</summary>
internal sealed class Series(SignalSource source, NumberReader numbers, int capacity)
{
    /// <summary>Marks an empty cell, which unlike a lost value (NaN) may mean "unchanged".</summary>
    public const double Blank = double.NegativeInfinity;

    private int badQuality;
    private (int Count, int Line, string Text) unreadable;
    private (string Spelling, Unit? Unit) cellUnit = (source.Column.Unit ?? "", source.Unit);

    public SignalSource Source { get; set; } = source;

    /// <summary>The table's column that holds the values.</summary>
    public required Column Cells { get; init; }

    public Column? Quality { get; init; }

    public bool HasOpcCodes { get; init; }

    /// <summary>What an empty cell in one of its rows is read as.</summary>
    public double Empty { get; init; } = Blank;

    public double[] Values { get; set; } = Resized([], capacity);

    /// <summary>How many values were lost-value markers.</summary>
    public int Markers { get; set; }

    public void Read(int row, Table table)
    {
        if (row >= Values.Length)
        {
            Resize((row * 2) + 1);
        }

        var quality = Quality is null ? [] : table[Quality.Index];
        var isBad = !quality.IsEmpty && (HasOpcCodes ? QualityColumn.IsBadOpcCode(quality) : QualityColumn.IsBad(quality));
        var line = table.Line;
        var cell = CellNumber.WithoutFlags(table[Cells.Index], out var flags);
        isBad = isBad || (!flags.IsEmpty && QualityColumn.IsBad(flags));
        badQuality += isBad ? 1 : 0;
        Values[row] = isBad ? double.NaN : ValueOf(cell, line);
    }

    public bool Differs(int row, int other) => double.IsFinite(Values[row]) && double.IsFinite(Values[other]) && Values[row] != Values[other];

    /// <summary>Rows that are added are blank.</summary>
    public void Resize(int rows) => Values = rows == Values.Length ? Values : Resized(Values, rows);

    /// <summary>Converts to the signal's unit, and says what looks wrong.</summary>
    public void Finish(ImportLog log)
    {
        foreach (ref var value in Values.AsSpan())
        {
            value = double.IsFinite(value) ? Source.Convert(value) : double.NaN;
        }

        if (unreadable.Count > 0)
        {
            log.Notes.Add(Messages.FileNotes.NoNumber(Source.Column.Label, unreadable.Count, unreadable.Text, unreadable.Line));
        }

        if (badQuality > 0)
        {
            log.Notes.Add(Messages.FileNotes.BadQuality(Source.Column.Label, badQuality, (Quality ?? Cells).Label));
        }

        if (UnitDoubt.About(Source, Values) is { } doubt)
        {
            log.Notes.Add(doubt);
        }
    }

    public UnderstoodColumn Describe()
    {
        var count = 0;
        var min = double.PositiveInfinity;
        var max = double.NegativeInfinity;
        foreach (var value in Values)
        {
            if (!double.IsNaN(value))
            {
                count++;
                min = Math.Min(min, value);
                max = Math.Max(max, value);
            }
        }

        return new(Source.Channel.Quantity, Source.Column.Label, Source.Unit.Symbol, Source.UnitAssumed, Source.ChosenBy)
        {
            Circuit = Source.Channel.Owner,
            OwnUnit = Source.Channel.Unit,
            Values = count,
            Missing = Values.Length - count,
            Markers = Markers,
            Min = count > 0 ? min : null,
            Max = count > 0 ? max : null,
        };
    }

    private static double[] Resized(double[] values, int rows)
    {
        var resized = GC.AllocateUninitializedArray<double>(rows);
        var kept = Math.Min(rows, values.Length);
        values.AsSpan(0, kept).CopyTo(resized);
        resized.AsSpan(kept).Fill(Blank);
        return resized;
    }

    private double ValueOf(ReadOnlySpan<char> cell, int line)
    {
        if (cell.IsEmpty)
        {
            return Empty;
        }

        return numbers.TryRead(cell, line, out var value, out var unit) && (unit.IsEmpty || TryConvert(ref value, unit)) ? value : Unreadable(cell, line);
    }

    // Some dashboards write each cell in the unit that suits it: 950 W, then 1.2 kW.
    private bool TryConvert(ref double value, ReadOnlySpan<char> spelling)
    {
        if (!spelling.SequenceEqual(cellUnit.Spelling))
        {
            cellUnit = (spelling.ToString(), spelling is "°" ? Source.Unit : ColumnUnit.Find(Source.Written, spelling.ToString()));
        }

        value = cellUnit.Unit is { } unit && unit != Source.Unit ? Source.Unit.FromBase(unit.ToBase(value)) : value;
        return cellUnit.Unit is not null;
    }

    private double Unreadable(ReadOnlySpan<char> cell, int line)
    {
        if (!CellNumber.MeansLost(cell))
        {
            unreadable = unreadable.Count == 0 ? (1, line, ImportLog.Quote(cell)) : unreadable with { Count = unreadable.Count + 1 };
        }

        return double.NaN;
    }
}
