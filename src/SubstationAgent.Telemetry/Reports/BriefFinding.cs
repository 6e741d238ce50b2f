using System.Text.Json.Serialization;
using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Telemetry.Reports;

/// <summary>A finding without its message and evidence, because `fleet` reads thousands at once. The advice says what to bring.</summary>
internal sealed record BriefFinding(string Id, string Code, Severity Severity, string? Circuit, string? Case, string? Cause, Message Advice)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Confidence? Confidence { get; init; }

    public static BriefFinding Of(Finding finding) =>
        new(finding.Id, finding.Code, finding.Severity, finding.Circuit, finding.Case, finding.Cause, finding.Advice) { Confidence = finding.Confidence };
}
