using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using SubstationAgent.Diagnostics.Charts;

namespace SubstationAgent.Diagnostics.Results;

/// <summary>Something the user should know, with its numbers and what to do. The circuit is null for the whole site.</summary>
/// <param name="Advice">Its first sentence is the action, and can stand alone.</param>
public sealed record Finding(
    [property: JsonPropertyName("code")] FindingKind Kind, Severity Severity, string? Circuit, Message Message, Message Advice)
{
    [JsonIgnore]
    [JsonPropertyName("kind_code")]
    public string Code => Kind.Code;

    [JsonIgnore]
    public Message Headline => (Confidence == Results.Confidence.Low ? Kind.UnsureHeadline : null) ?? Kind.Headline;

    /// <summary>Made of what the finding is about, so it stays the same while the finding lasts.</summary>
    [JsonPropertyOrder(-2)]
    public string Id => string.Join(':', new[] { Circuit ?? "site", Code, Case, Subject }.OfType<string>());

    /// <summary>Null from code that reads no clock; the program fills it in before showing the finding.</summary>
    [JsonPropertyOrder(-1)]
    public DateTimeOffset? Since { get; init; }

    /// <summary>The design case. Only the design review sets it: a finding without one rests on measurements.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Case { get; init; }

    /// <summary>The case in the reader's language, where the review and not the user named it.</summary>
    [JsonIgnore]
    public Message? CaseLabel { get => field ?? (Case is null ? null : Message.Verbatim(Case)); init; }

    [JsonIgnore]
    public bool IsMeasured => Case is null;

    /// <summary>What the advice would change. Null unless it was tried on a model.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<BeforeAfter>? Changes { get; init; }

    /// <summary>The signal or device meant, where a circuit can have the same code twice.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Subject { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Cause { get; init; }

    public JsonObject Evidence { get; init => field = value ?? []; } = [];

    /// <summary>Null where nothing is inferred, as in the design review. A finding that 0.1.0 stored has it only among its evidence.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Confidence? Confidence
    {
        get => field ?? ChoiceNames.Find<Confidence>(Evidence["confidence"]?.ToString());
        init;
    }

    /// <summary>The chart that shows it, for the page and the report.</summary>
    [JsonIgnore]
    public Chart? Proof { get; init; }
}
