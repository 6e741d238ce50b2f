using SubstationAgent.Import.Tables;
using SubstationAgent.Import.Values;

namespace SubstationAgent.Import.Times;

/// <summary>Reads the time of a table's current row.</summary>
/// <param name="numbers">Given for a numeric time column.</param>
internal sealed class StampReader(TimeColumns columns, NumberReader? numbers)
{
    private readonly char[] lastText = new char[64];
    private int lastLength;
    private Stamp lastStamp;
    private int rows;
    private WrittenDate lastDate;

    public bool TryRead(Table table, out Stamp stamp)
    {
        if (columns.Main is not { Index: var main })
        {
            stamp = new(rows++);
            return true;
        }

        if (numbers is not null)
        {
            var isNumber = numbers.TryRead(table[main], table.Line, out var count, out var unit);
            stamp = new(count);
            return isNumber && (unit.IsEmpty || unit.SequenceEqual(columns.Main.Unit));
        }

        if (columns.Clock is not { Index: var clockIndex })
        {
            return TryParse(table[main], out stamp);
        }

        // Some reports print the date only where it changes.
        if (!table[main].IsEmpty)
        {
            lastDate = StampParser.TryParse(table[main], out var day) ? day.Date : default;
        }

        var isRead = StampParser.TryParseClock(table[clockIndex], out stamp) && lastDate.Exists && stamp.Clock <= 86401;
        stamp = stamp with { Date = lastDate };
        return isRead;
    }

    // Where each row holds one value, the same time comes once for every point.
    private bool TryParse(ReadOnlySpan<char> text, out Stamp stamp)
    {
        if (lastLength > 0 && text.SequenceEqual(lastText.AsSpan(0, lastLength)))
        {
            stamp = lastStamp;
            return true;
        }

        var isRead = StampParser.TryParse(text, out stamp);
        (lastStamp, lastLength) = (stamp, isRead && text.TryCopyTo(lastText) ? text.Length : 0);
        return isRead;
    }
}
