using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Import.Columns;
using SubstationAgent.Import.Tables;

namespace SubstationAgent.Import.Values;

/// <summary>Works out each column's decimal mark: from its own cells, else from the rest of the file.</summary>
internal sealed class NumberColumns(TableLayout layout, char? separator, DecimalMark? given, ImportLog log)
{
    private readonly Lazy<DecimalMark?> ofFile = new(() => Shown(layout.Data.SelectMany(row => row.Cells.Take(50))));

    public NumberReader For(Column column, SignalSource? source)
    {
        var cells = layout.Cells(column.Index).ToList();
        var mark = given ?? Shown(cells);

        // No temperature or percentage runs into thousands, so its mark is a decimal one.
        if (mark is null && layout.Values is null && (source?.IsTemperature == true || source?.Unit.Symbol == "%")
            && cells.Find(cell => CellNumber.IsAmbiguous(cell)) is { } small)
        {
            mark = small.Contains(',', StringComparison.Ordinal) ? DecimalMark.Comma : DecimalMark.Point;
        }

        if ((mark ?? ofFile.Value) is null && separator == ';' && CountsWholeUnits(source)
            && cells.Find(cell => cell.Contains('.', StringComparison.Ordinal) && CellNumber.IsAmbiguous(cell)) is { } pointed)
        {
            throw log.Error(
                $"In {ImportLog.Quote(pointed)} (column '{column.Label}') the point may mark thousands or decimals.",
                "Use --decimal comma for thousands, or --decimal point.");
        }

        return new(
            column,
            mark ?? ofFile.Value
                ?? (separator == ';' && cells.TrueForAll(cell => cell.Contains(',', StringComparison.Ordinal)) ? DecimalMark.Comma : null),
            log);
    }

    // Meters seldom show thousandths of these.
    private static bool CountsWholeUnits(SignalSource? source) =>
        source is { Written.Signal: Signal.Energy or Signal.Volume, Unit.Symbol: "kWh" or "Wh" or "l" };

    private static DecimalMark? Shown(IEnumerable<string> cells) =>
        cells.Select(CellNumber.MarkShownBy).OfType<DecimalMark>().Take(200).CountBy(mark => mark).OrderByDescending(count => count.Value)
            .Select(count => (DecimalMark?)count.Key).FirstOrDefault();
}
