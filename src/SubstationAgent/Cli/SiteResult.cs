using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Service.Commissioning;

namespace SubstationAgent.Cli;

/// <summary>What `commission` and `report` print as JSON.</summary>
/// <param name="Recommendation">For the faults that belong to no one circuit.</param>
internal record SiteResult(
    string Site, Verdict Verdict, IReadOnlyDictionary<string, SiteResult.CircuitResult> Circuits, IReadOnlyList<Finding> Findings,
    IReadOnlyList<TestResult> Tests, Visit Visit, string? Report, Recommendation? Recommendation)
{
    public static SiteResult Of(SiteRecord record, string? report) => new(
        record.Site.Id,
        record.Verdict,
        record.Circuits.ToDictionary(circuit => circuit.Name, circuit => new CircuitResult(circuit.Verdict, circuit.Recommendation)),
        record.Findings,
        [.. record.Circuits.SelectMany(circuit => circuit.Tests).OrderBy(test => test.Started)],
        record.Visit,
        report,
        record.Assessment.Common);

    internal sealed record CircuitResult(Verdict Verdict, Recommendation? Recommendation);
}
