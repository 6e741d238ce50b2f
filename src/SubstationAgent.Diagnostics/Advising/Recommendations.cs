using SubstationAgent.Diagnostics.Charts;
using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Diagnostics.Advising;

/// <summary>Chooses the one thing to do among a circuit's findings.</summary>
public static class Recommendations
{
    private const int SentencesOfReason = 2;

    /// <summary>Null where there are only notes.</summary>
    /// <param name="circuit">Null for the faults that belong to the whole site.</param>
    public static Recommendation? For(string? circuit, IEnumerable<Finding> findings)
    {
        var own = AgreedAdvice.Among(findings.Where(finding => finding.Circuit == circuit)).ToActOn().ToList();
        if (own is not [{ Severity: > Severity.Info } lead, ..])
        {
            return null;
        }

        var why = lead.Message.Opening(SentencesOfReason);
        return new(
            lead.Advice.Opening(1),
            lead.CaseLabel is { } designCase ? Messages.Recommending.ByDesign(designCase, why) : why,
            lead.Confidence ?? ConfidenceOfUngraded(lead),
            [.. own.Select(finding => finding.Id).Distinct()])
        {
            Changes = lead.Changes ?? [],
            Proof = Swings(lead, own) ?? own.Where(finding => finding.Kind == lead.Kind).Select(finding => finding.Proof).FirstOrDefault(IsDrawn),
        };
    }

    // A test or a device's own answer shows its fault directly. A prediction is as good as the design data.
    private static Confidence ConfidenceOfUngraded(Finding finding) => finding.IsMeasured ? Confidence.High : Confidence.Medium;

    // Anyone recognises a swinging temperature, and few a valve's range.
    private static Chart? Swings(Finding lead, List<Finding> own) => lead.Kind == FindingKinds.BelowRangeability
        ? own.Where(finding => finding.Kind == FindingKinds.Hunting).Select(finding => finding.Proof).FirstOrDefault(IsDrawn)
        : null;

    private static bool IsDrawn(Chart? proof) => proof is not null;
}
