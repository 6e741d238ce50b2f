using System.Text.Json;
using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Telemetry.Fleet;

/// <summary>
/// A piece of JSON from a site. It may be of any version or of none, so what has the wrong type is absent, and what is too long is cut.
/// </summary>
internal readonly struct Published(JsonElement element)
{
    public const int LongestName = 200;
    private const int LongestSentences = 2000;
    private const int MostItems = 100;

    public bool IsObject => element.ValueKind == JsonValueKind.Object;

    public bool IsList => element.ValueKind == JsonValueKind.Array;

    public IEnumerable<Published> Items => IsList ? element.EnumerateArray().Take(MostItems).Select(item => new Published(item)) : [];

    public IEnumerable<Published> Members => IsObject ? element.EnumerateObject().Take(MostItems).Select(member => new Published(member.Value)) : [];

    public string? Name => Text(LongestName);

    public Message? Sentences => Text(LongestSentences) is { } text ? Message.Verbatim(text) : null;

    // A time without a zone is UTC, and not this machine's.
    public DateTimeOffset? Time =>
        DateTimeOffset.TryParse(Name, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time) ? time : null;

    public Published this[string name] => IsObject && element.TryGetProperty(name, out var member) ? new(member) : default;

    /// <summary>Null if it is no JSON.</summary>
    public static T? Read<T>(ReadOnlyMemory<byte> payload, Func<Published, T?> read)
        where T : class
    {
        try
        {
            using var json = JsonDocument.Parse(payload);
            return read(new(json.RootElement));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    public static string Cut(string text, int longest)
    {
        if (text.Length <= longest)
        {
            return text;
        }

        return $"{text[..(char.IsHighSurrogate(text[longest - 1]) ? longest - 1 : longest)]}…";
    }

    public double? Number(double least, double most) =>
        element.ValueKind == JsonValueKind.Number && element.TryGetDouble(out var number) && number >= least && number <= most ? number : null;

    public T? Choice<T>()
        where T : struct, Enum => Name is { } name && Choices<T>.ByName.TryGetValue(name, out var choice) ? choice : null;

    private string? Text(int longest) =>
        element.ValueKind == JsonValueKind.String && element.GetString() is { Length: > 0 } text ? Cut(text, longest) : null;

    private static class Choices<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<string, T> ByName = Enum.GetValues<T>().ToDictionary(ContractJson.Name);
    }
}
