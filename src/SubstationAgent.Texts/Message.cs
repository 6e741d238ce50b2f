using System.Diagnostics.CodeAnalysis;

namespace SubstationAgent.Texts;

/// <summary>
/// Something to say, as the key of a sentence and its facts, so that it can be worded in any language.
/// <c>Messages</c> has one for each entry of Languages/en.txt. As a string it is English.
/// </summary>
public sealed class Message : IEquatable<Message>
{
    /// <summary>Says nothing.</summary>
    public static readonly Message None = Verbatim("");

    private string? english;

    internal Message(string? key, params Fact[] facts) => (Key, Facts) = (key, facts);

    /// <summary>Null for text that is the same in every language.</summary>
    public string? Key { get; }

    public IReadOnlyList<Fact> Facts { get; }

    public bool IsNone => Key is null && english is "";

    [return: NotNullIfNotNull(nameof(message))]
    public static implicit operator string?(Message? message) => message?.ToString();

    public static bool operator ==(Message? one, Message? other) => Equals(one, other);

    public static bool operator !=(Message? one, Message? other) => !Equals(one, other);

    /// <summary>Text that is not the project's to translate: a name that a user chose, a unit, or another program's error.</summary>
    public static Message Verbatim(string text) => new(null) { english = text };

    /// <summary>A message as it was stored. Its English stands in wherever its key or its facts no longer fit a sentence.</summary>
    public static Message Recalled(string? english, string? key, params Fact[] facts) => new(key, facts) { english = english };

    /// <summary>Whole sentences, one after another. Those that are null are left out.</summary>
    public static Message Join(params IEnumerable<Message?> sentences) => sentences.OfType<Message>().Where(one => !one.IsNone).ToArray() switch
    {
        [] => None,
        [var only] => only,
        var several => new(Language.SentencesKey, new Fact(Language.SentencesKey, several)),
    };

    /// <summary>Its first sentences, in whichever language it is worded.</summary>
    public Message Opening(int sentences) => Key is null
        ? Verbatim(Sentence.Opening(ToString(), sentences))
        : new(Language.OpeningKey, Fact.Of("of", this), Fact.Of("sentences", sentences));

    public string In(Language language) => language == Language.English ? ToString() : language.Word(this) ?? ToString();

    public override string ToString() => english ??= Language.English.Word(this) ?? Key!;

    public bool Equals(Message? other) => other is not null && ToString() == other.ToString();

    public override bool Equals(object? obj) => Equals(obj as Message);

    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);
}
