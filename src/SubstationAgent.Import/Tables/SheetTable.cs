using System.Text;
using ExcelDataReader;
using SubstationAgent.Import.Columns;
using SubstationAgent.Input;

namespace SubstationAgent.Import.Tables;

/// <summary>One sheet of an Excel workbook. Numbers and dates become text that can be read in only one way.</summary>
internal sealed class SheetTable : Table
{
    private readonly ImportLog log;
    private readonly IExcelDataReader reader;
    private readonly char[] buffer = new char[40];
    private int sheet;
    private int line;

    public SheetTable(Stream file, string? wanted, ImportLog log)
    {
        this.log = log;
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        file.Position = 0;
        reader = Guarded(() => ExcelReaderFactory.CreateReader(file, new ExcelReaderConfiguration { LeaveOpen = true }));
        var names = new List<string>();
        var found = new List<(int Sheet, int Rows, List<HeadRow> Head)>();
        for (sheet = 0; sheet < reader.ResultsCount; sheet++)
        {
            Rewind();
            names.Add(reader.Name);
            if (wanted is null ? reader.VisibleState == "visible"
                : wanted.Equals(reader.Name, StringComparison.OrdinalIgnoreCase) || wanted == $"{sheet + 1}")
            {
                found.Add((sheet, reader.RowCount, ReadHead()));
            }
        }

        if (found.Count == 0)
        {
            throw log.Error($"There is no sheet '{wanted}'.", Suggestion.For(wanted ?? "", names));
        }

        (sheet, MostRows, Head) = found.MaxBy(one => (one.Head.Count(RowKinds.IsData), one.Rows));
        Format = Messages.FileFormat.Workbook(names[sheet]);
        if (found.Count(one => one.Head.Exists(RowKinds.IsData)) > 1)
        {
            log.Note(Messages.FileNotes.LongestSheet(Column.List(names)), "--sheet NAME");
        }
    }

    public override Message Format { get; }

    public override IReadOnlyList<HeadRow> Head { get; }

    public override int MostRows { get; }

    public override bool IsLong => MostRows > 50_000;

    public override int Line => line;

    public override int Width => Math.Min(reader.FieldCount, SizeLimits.MostColumns);

    /// <summary>Valid until the next cell is asked for.</summary>
    public override ReadOnlySpan<char> this[int index] => (index < Width ? reader.GetValue(index) : null) switch
    {
        null => "",
        double number when reader.GetNumberFormatString(index) is [.., not '\\', '%'] => $"{number * 100:0.0###########}%",
        double number => Number(number),
        DateTime { Year: < 1901 } clock => Written(clock.AddTicks(TimeSpan.TicksPerMillisecond / 2), "HH:mm:ss.fff"),
        DateTime moment => Written(moment.AddTicks(TimeSpan.TicksPerMillisecond / 2), "yyyy-MM-dd HH:mm:ss.fff"),
        TimeSpan span => $"{(long)span.TotalHours}:{span:mm\\:ss\\.fff}",
        var other => Dialect.Clean(Convert.ToString(other, CultureInfo.InvariantCulture)),
    };

    public override void Rewind() => line = Guarded(() =>
    {
        reader.Reset();
        for (var skipped = 0; skipped < sheet; skipped++)
        {
            reader.NextResult();
        }

        return reader.RowCount <= SizeLimits.MostRows ? 0
            : throw log.Error($"The sheet has more than {SizeLimits.MostRows:N0} rows.", SizeLimits.Fix);
    });

    public override bool Next()
    {
        line++;
        return Guarded(reader.Read);
    }

    public override void Dispose() => reader.Dispose();

    // 1.234 could be taken for a thousand where the sheet's text cells have decimal commas; 1.2340 cannot.
    private ReadOnlySpan<char> Number(double number)
    {
        var text = Written(number, "R");
        if (text is [.., '.', _, _, _] && !text.Contains('E'))
        {
            buffer[text.Length] = '0';
            return buffer.AsSpan(0, text.Length + 1);
        }

        return text;
    }

    private ReadOnlySpan<char> Written<T>(T value, string format)
        where T : ISpanFormattable
    {
        value.TryFormat(buffer, out var length, format, CultureInfo.InvariantCulture);
        return buffer.AsSpan(0, length);
    }

    // The library reports a damaged workbook with whichever exception its parser happens to meet.
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException)
        {
            throw log.Error("The workbook has a password.", "Save a copy without one.");
        }
        catch (Exception error) when (error is not InputException)
        {
            throw log.Error($"The workbook cannot be read: {error.Message}", "Open it in a spreadsheet and save it again, as xlsx or CSV.");
        }
    }
}
