using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Trends;

namespace SubstationAgent.Telemetry.Reports;

/// <summary>What the topic `summary` retains.</summary>
internal sealed record SummaryMessage(
    DateTimeOffset Time, Severity? Severity, Verdict? Verdict, IReadOnlyList<BriefFinding> Findings, IReadOnlyDictionary<string, CircuitSummary> Circuits)
{
    public string? Name { get; init; }

    public PrimaryWater? Water { get; init; }

    public IReadOnlyList<SiteAction>? Actions { get; init; }

    public BriefTest? LastTest { get; init; }
}
