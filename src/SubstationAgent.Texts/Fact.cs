namespace SubstationAgent.Texts;

/// <summary>A named argument of a sentence: a number, somebody's own text, or other messages. A missing number is NaN.</summary>
public readonly record struct Fact(string Name, object Value)
{
    public static Fact Of(string name, double? number) => new(name, number ?? double.NaN);

    public static Fact Of(string name, string? text) => new(name, text ?? "");

    /// <summary>Kept as its wall clock shows it, so give it in the site's zone.</summary>
    public static Fact Of(string name, DateTimeOffset time) => new(name, time.ToString("s", CultureInfo.InvariantCulture));

    public static Fact Of(string name, Message message) => new(name, message);

    public static Fact Of(string name, IEnumerable<Message> messages) => new(name, messages.ToArray());
}
