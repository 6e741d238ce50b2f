using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Telemetry.Reports;

/// <summary>How a test went, without its figures.</summary>
/// <param name="Findings">Their codes.</param>
public sealed record BriefTest(
    string Id, string? Circuit, string Kind, string Status, DateTimeOffset? Time, Message? Reason, IReadOnlyList<string> Findings)
{
    public static BriefTest? Latest(IEnumerable<TestResult> tests) => tests.MaxBy(test => test.Started) is { } last
        ? new(
            last.Id, last.Circuit, ContractJson.Name(last.Kind), ContractJson.Name(last.Status), last.Ended ?? last.Started, last.Reason,
            [.. last.Findings.Select(finding => finding.Code).Distinct()])
        : null;
}
