using System.Text.Json.Serialization;
using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Telemetry.Fleet;

/// <summary>A finding as a summary names it.</summary>
/// <param name="Case">Given for a finding of the design review, which rests on no measurement.</param>
public sealed record FleetFinding(string Code, Severity? Severity, string? Circuit, string? Case, string? Cause, Message? Advice)
{
    [JsonIgnore]
    public string? Id { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Confidence? Confidence { get; init; }

    /// <summary>What was seen. A summary leaves it out.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Message? Message { get; init; }

    public Message Headline => (Confidence == Diagnostics.Results.Confidence.Low ? Kind.UnsureHeadline : null) ?? Kind.Headline;

    [JsonIgnore]
    public bool IsMeasured => Case is null;

    /// <summary>More than a note.</summary>
    [JsonIgnore]
    public bool IsFault => Severity > Diagnostics.Results.Severity.Info;

    internal FindingKind Kind => FindingKinds.Of(Code);

    public static FleetFinding Of(Finding finding) => new(finding.Code, finding.Severity, finding.Circuit, finding.Case, finding.Cause, finding.Advice)
    {
        Id = finding.Id,
        Confidence = finding.Confidence,
        Message = finding.Message,
    };
}
