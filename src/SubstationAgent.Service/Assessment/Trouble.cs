using SubstationAgent.Diagnostics.Advising;
using SubstationAgent.Diagnostics.Charts;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Review.Valves;

namespace SubstationAgent.Service.Assessment;

/// <summary>One thing that is wrong. A test, the trend and several design cases may each find it; the reader meets it once.</summary>
/// <param name="Main">The finding that ranks first.</param>
public sealed record Trouble(Finding Main, IReadOnlyList<Finding> Others)
{
    public static IEnumerable<Trouble> Among(IEnumerable<Finding> findings) => findings.Ranked()
        .GroupBy(finding => (finding.Circuit, finding.Code, OwnSubject(finding)))
        .Select(same => new Trouble(same.First() with { Proof = FirstProof(same) }, [.. same.Skip(1)]));

    // What the review finds with the measured valve is the same trouble as what it finds with the nameplate.
    private static string? OwnSubject(Finding finding) =>
        finding.Subject?.StartsWith(MeasuredWorksheet.SubjectPrefix, StringComparison.Ordinal) == true ? null : finding.Subject;

    private static Chart? FirstProof(IEnumerable<Finding> findings) =>
        findings.Select(finding => finding.Proof).FirstOrDefault(proof => proof is not null);
}
