using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Diagnostics.Advising;

public static class Ranking
{
    /// <summary>The most severe first, and among equals what was measured before what the design predicts.</summary>
    public static IEnumerable<Finding> Ranked(this IEnumerable<Finding> findings) => findings
        .OrderByDescending(finding => finding.Severity)
        .ThenBy(finding => !finding.IsMeasured)
        .ThenBy(finding => finding.Kind.Rank);

    /// <summary>In the order to act on them: notes last, and any measured trouble before any predicted one, however severe.</summary>
    public static IEnumerable<Finding> ToActOn(this IEnumerable<Finding> findings) => findings.Ranked()
        .OrderBy(finding => finding.Severity == Severity.Info)
        .ThenBy(finding => !finding.IsMeasured);
}
