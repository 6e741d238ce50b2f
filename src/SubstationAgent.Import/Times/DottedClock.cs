using System.Text.RegularExpressions;
using SubstationAgent.Import.Columns;
using SubstationAgent.Import.Tables;

namespace SubstationAgent.Import.Times;

/// <summary>A clock such as 06.00, 06.00.00 or 060000 looks like a number or a date, and is one only beside a column of dates.</summary>
internal static partial class DottedClock
{
    public static Column? Beside(Column date, TableLayout layout)
    {
        var datesRepeat = layout.Cells(date.Index).Distinct().Count() * 2 <= layout.Data.Count;
        return layout.Columns.Where(column => column != date && Fits(column, layout))
            .FirstOrDefault(column => IsClockName(column) || IsNoDate(column, layout) || (datesRepeat && IsUnnamedNeighbour(column)))
            ?? layout.Columns.FirstOrDefault(column => column != date && IsClockName(column) && layout.Cells(column.Index).All(Compact().IsMatch));

        bool IsUnnamedNeighbour(Column column) => column.Index == date.Index + 1 && column.Unit is null && ColumnNames.Guess(column) is null;
    }

    /// <summary>It has three parts, as a date has, but holds such as 06.00.00.</summary>
    public static bool IsNoDate(Column column, TableLayout layout) =>
        Fits(column, layout) && layout.Cells(column.Index).Any(cell => cell.Count('.') == 2 && !StampParser.TryParse(cell, out _));

    private static bool IsClockName(Column column) =>
        ColumnNames.Fold(column.Stem) is "time" or "clock" or "zeit" or "uhrzeit" or "tid" or "kl" or "klo" or "aika" or "kellonaika" or "kell" or "ora";

    private static bool Fits(Column column, TableLayout layout) => layout.Cells(column.Index).Any() && layout.Cells(column.Index).All(Spelling().IsMatch);

    [GeneratedRegex(@"^([01]?\d|2[0-4])\.[0-5]\d(\.[0-5]\d([.,]\d+)?)?( ?\p{L}{2})?$")]
    private static partial Regex Spelling();

    [GeneratedRegex(@"^([01]\d|2[0-4])([0-5]\d){1,2}$")]
    private static partial Regex Compact();
}
