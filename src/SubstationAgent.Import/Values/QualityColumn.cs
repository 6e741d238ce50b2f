using System.Text.RegularExpressions;
using SubstationAgent.Import.Columns;
using SubstationAgent.Import.Tables;
using SubstationAgent.Import.Tags;

namespace SubstationAgent.Import.Values;

/// <summary>Historians write a value's quality beside it, and go on writing a number when that is bad.</summary>
internal static partial class QualityColumn
{
    /// <summary>The column to the right of the values; or anywhere, if the table has only one column of values.</summary>
    public static Column? For(Column values, TableLayout layout)
    {
        var qualities = layout.Columns.Where(column => column != values && IsOne(column)).ToList();
        return layout.Values is not null || ValueColumn.HasUsualHeader(values)
            ? qualities.MinBy(column => column.Name.EndsWith("flags", StringComparison.OrdinalIgnoreCase))
            : qualities.Find(column => column.Index == values.Index + 1 && BelongsTo(values, column))
                ?? qualities.Find(column => column.Index == values.Index - 1 && layout.Cells(column.Index).Any(cell => cell[0] == '{'));
    }

    public static bool IsOne(Column column) => Header().IsMatch(column.Name);

    public static bool IsBad(ReadOnlySpan<char> cell) => Bad().IsMatch(cell);

    /// <summary>OPC's numbers for a quality: 192 is good, and those below 64 are bad. Other systems write 0 for good, but never 192.</summary>
    public static bool HoldsOpcCodes(Column quality, TableLayout layout) => layout.Cells(quality.Index).Contains("192");

    public static bool IsBadOpcCode(ReadOnlySpan<char> cell) => int.TryParse(cell, CultureInfo.InvariantCulture, out var code) && code < 64;

    // "Pump status" beside a temperature says nothing about the temperature.
    private static bool BelongsTo(Column values, Column quality) =>
        ColumnNames.Fold(values.Name).StartsWith(ColumnNames.Fold(Header().Replace(quality.Name, "")), StringComparison.Ordinal);

    [GeneratedRegex("(quality|status|qualität|flags|reliability|^zustand)$", RegexOptions.IgnoreCase)]
    private static partial Regex Header();

    // Any flag of a list counts, but "no fault" is none. Outside braces, "null" is a database's word for no flag.
    [GeneratedRegex(
        @"(^|[,;|+])\W*(bad|invalid|fault|down|stale|error|offline|disabled|unreliable|ungültig|störung|gestört|fehler)"
            + @"|^\{.*\b(null|fault|down|stale|disabled)\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex Bad();
}
