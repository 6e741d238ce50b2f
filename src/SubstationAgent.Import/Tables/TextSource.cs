using System.Text;
using SubstationAgent.Input.Text;

namespace SubstationAgent.Import.Tables;

/// <summary>A text file whose encoding is known and whose size is within the limits.</summary>
internal sealed class TextSource
{
    private const int SampleBytes = 128 << 10;
    private readonly Func<Stream> open;
    private readonly string? container;
    private readonly ImportLog log;
    private readonly Encoding encoding;
    private readonly bool isJsonLines;

    public TextSource(Func<Stream> open, string? container, ImportOptions options, ImportLog log, CancellationToken stop)
    {
        this.open = open;
        this.container = container;
        this.log = log;
        var sample = new byte[SampleBytes];
        using (var stream = open())
        {
            sample = sample[..stream.ReadAtLeast(sample, sample.Length, throwOnEndOfStream: false)];
        }

        encoding = options.Encoding is { } name
            ? TextEncoding.Find(name)
                ?? throw log.Error($"--encoding: '{name}' is not a known encoding.", "Use a name such as windows-1251 or iso-8859-2.")
            : Guess(sample, options.Zone ?? options.SiteZone);
        Sample = encoding.GetString(sample).TrimStart('\uFEFF');
        isJsonLines = JsonLinesTable.Suits(Sample);
        RefuseOtherKinds();
        using (var stream = open())
        {
            Size = TextSize.Measure(stream, log, stop);
        }
    }

    /// <summary>The start of the text.</summary>
    public string Sample { get; }

    public TextSize Size { get; }

    public bool IsLong => Size.Lines > 500_000 || Size.Bytes > 100 << 20;

    public Table OpenTable() => isJsonLines ? new JsonLinesTable(this, log) : new TextTable(this, log);

    public Message Describe(Message form) => container is null
        ? Messages.FileFormat.Text(form, encoding.WebName)
        : Messages.FileFormat.PackedText(form, encoding.WebName, container);

    public StreamReader Read()
    {
        var text = new StreamReader(open(), encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 64 << 10);
        if (text.Peek() == '\uFEFF')
        {
            text.Read();
        }

        return text;
    }

    private Encoding Guess(byte[] sample, TimeZoneInfo? zone)
    {
        var guess = TextEncoding.Detect(sample, zone?.Id);
        if (guess.Rival is { } rival)
        {
            log.Note(Messages.FileNotes.OtherCodePage(guess.Encoding.WebName, rival.WebName), $"--encoding {rival.WebName}");
        }

        return guess.Encoding;
    }

    private void RefuseOtherKinds()
    {
        if (TextEncoding.IsBinary(Sample))
        {
            throw log.Error("The file is binary, and neither gzip, zip nor an Excel workbook.", "Export the trend as CSV or xlsx.");
        }

        if (!isJsonLines && Sample.AsSpan().TrimStart() is ['<' or '{', ..] or ['[', '{' or '[' or '\r' or '\n', ..] and not ['<', '>', ..])
        {
            throw log.Error("The file holds HTML, XML or JSON, not a table.", "Export the trend as CSV or xlsx, or as JSON with one flat object a line.");
        }
    }
}
