using System.Text;
using System.Text.Json;

namespace SubstationAgent.Import.Tables;

/// <summary>One flat JSON object a line, as a table whose columns are the keys.</summary>
internal sealed class JsonLinesTable : Table
{
    // Each further line that is searched for keys is read twice.
    private const int LinesWithNewKeys = 20_000;

    private readonly TextSource source;
    private readonly ImportLog log;
    private readonly List<byte[]> keys = [];
    private readonly Dictionary<string, int> places = [];
    private readonly Range[] cells = new Range[SizeLimits.MostColumns];
    private byte[] bytes = [];
    private char[] letters = [];
    private StreamReader? reader;
    private int line;
    private bool isDamaged;
    private bool takesNewKeys = true;
    private bool hasLateKey;

    public JsonLinesTable(TextSource source, ImportLog log)
    {
        this.source = source;
        this.log = log;
        Rewind();
        while (line < LinesWithNewKeys && Next())
        {
            // Reading a line lists its keys.
        }

        takesNewKeys = false;
        Head = [new(0, [.. places.Keys]), .. ReadHead()];
    }

    public override Message Format => source.Describe(Messages.FileRows.JsonLines);

    public override IReadOnlyList<HeadRow> Head { get; }

    public override int MostRows => source.Size.Lines;

    public override bool IsLong => source.IsLong;

    public override int Line => line;

    public override int Width => isDamaged ? 1 : keys.Count;

    public override ReadOnlySpan<char> this[int index] => (isDamaged, index < Width) switch
    {
        (_, false) => [],
        (true, _) => "?",
        _ => letters.AsSpan(cells[index]).Trim(),
    };

    /// <summary>A log may have other lines among the objects.</summary>
    public static bool Suits(string sample)
    {
        var lines = sample.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Take(100).ToList();
        return lines.Count(one => WithoutPrefix(one) is ['{', .., '}']) is >= 2 and var objects && objects * 2 >= lines.Count;
    }

    public override void Rewind()
    {
        reader?.Dispose();
        reader = source.Read();
        line = 0;
    }

    public override bool Next()
    {
        if (reader!.ReadLine() is not { } text)
        {
            return false;
        }

        line++;
        if (bytes.Length < Encoding.UTF8.GetMaxByteCount(text.Length))
        {
            bytes = new byte[2 * Encoding.UTF8.GetMaxByteCount(text.Length)];
            letters = new char[bytes.Length];
        }

        Array.Clear(cells, 0, keys.Count);
        var json = WithoutPrefix(text.AsSpan().Trim());
        try
        {
            isDamaged = !json.IsEmpty && (json is not ['{', .., '}'] || !ReadObject(bytes.AsSpan(0, Encoding.UTF8.GetBytes(json, bytes))));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            isDamaged = true;
        }

        return true;
    }

    public override void Dispose() => reader?.Dispose();

    // A log's own stamp, or an MQTT topic, may stand before the object. A table's cells may not.
    private static ReadOnlySpan<char> WithoutPrefix(ReadOnlySpan<char> text) =>
        text is not ['{', ..] && text.IndexOf(" {\"") is > 0 and var end && !text[..end].ContainsAny(",;\t\"") ? text[(end + 1)..] : text;

    private bool ReadObject(ReadOnlySpan<byte> text)
    {
        var json = new Utf8JsonReader(text, new() { AllowTrailingCommas = true });
        var (place, used) = (-1, 0);
        json.Read();
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            place = place + 1 < keys.Count && json.ValueTextEquals(keys[place + 1]) ? place + 1 : PlaceOf(json.GetString()!);
            json.Read();
            if (place < 0 || json.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray)
            {
                json.Skip();
                continue;
            }

            var free = letters.AsSpan(used);
            var length = json.TokenType == JsonTokenType.String ? json.CopyString(free) : Encoding.UTF8.GetChars(json.ValueSpan, free);
            cells[place] = used..(used + length);
            used += length;
        }

        return json.BytesConsumed == text.Length;
    }

    /// <returns>-1 for a key that comes too late to be a column.</returns>
    private int PlaceOf(string key)
    {
        if (places.TryGetValue(key, out var place))
        {
            return place;
        }

        if (!takesNewKeys)
        {
            if (!hasLateKey)
            {
                log.Notes.Add(Messages.FileRows.LateKey(LinesWithNewKeys, ImportLog.Quote(key), line));
            }

            hasLateKey = true;
            return -1;
        }

        if (keys.Count == SizeLimits.MostColumns)
        {
            throw log.Error($"The objects have more than {SizeLimits.MostColumns:N0} keys.", SizeLimits.Fix, line);
        }

        keys.Add(Encoding.UTF8.GetBytes(key));
        return places[key] = keys.Count - 1;
    }
}
