using System.Text.Json.Serialization;
using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Telemetry.Reports;

/// <summary>The site's active findings and ranking figures at one moment.</summary>
internal sealed record SiteReport(DateTimeOffset Time, IReadOnlyList<Finding> Findings, IReadOnlyDictionary<string, CircuitSummary> Circuits)
{
    /// <summary>Null in a report that waited in the outbox of a version without verdicts.</summary>
    public Verdict? Verdict { get; init; }

    /// <summary>Likewise.</summary>
    public SiteBrief? Brief { get; init; }

    /// <summary>Those that were active at the report before.</summary>
    public IReadOnlyList<Finding> Ended { get; init => field = value ?? []; } = [];

    /// <summary>Null with no findings.</summary>
    [JsonIgnore]
    public Severity? Severity => Findings.Max(finding => (Severity?)finding.Severity);

    public string FindingsJson() => ContractJson.Write(new FindingsMessage(Time, Verdict, Findings));

    public string SummaryJson() => ContractJson.Write(new SummaryMessage(Time, Severity, Verdict, [.. Findings.Select(BriefFinding.Of)], Circuits)
    {
        Name = Brief?.Name,
        Water = Brief?.Water,
        Actions = Brief?.Actions,
        LastTest = Brief?.LastTest,
    });

    /// <summary>Whether the same things are wrong or not known, whatever their numbers are by now.</summary>
    public bool HasSameFindings(SiteReport other) => Keys().SetEquals(other.Keys()) && Standings().SequenceEqual(other.Standings());

    private IEnumerable<(VerdictLevel?, string?)> Standings() => Circuits.Values.Select(circuit => circuit.Verdict).Prepend(Verdict)
        .Select(verdict => (verdict?.Level, verdict is { Unsettled: [var first, ..] } ? first.Code : null));

    private HashSet<(string, Severity, string?)> Keys() => [.. Findings.Select(finding => (finding.Id, finding.Severity, finding.Cause))];
}
