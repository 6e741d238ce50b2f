using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Review;

namespace SubstationAgent.Telemetry.Reports;

/// <summary>The one thing to do on a circuit, or on what the circuits share.</summary>
/// <param name="Finding">The id of the finding that it rests on.</param>
public sealed record SiteAction(string Finding, string? Circuit, Message Action, IReadOnlyList<Part> Parts)
{
    /// <summary>The most pressing first, and what was measured before what the design predicts.</summary>
    public static IReadOnlyList<SiteAction> List(IReadOnlyList<Finding> findings, IEnumerable<Recommendation?> recommendations)
    {
        var recommended = recommendations.OfType<Recommendation>().Where(one => one.Findings.Count > 0)
            .DistinctBy(one => one.Findings[0]).ToDictionary(one => one.Findings[0], one => one.Action);
        return
        [
            .. findings.Where(finding => recommended.ContainsKey(finding.Id) || finding is { Circuit: null, Severity: > Severity.Info })
                .OrderBy(finding => finding.Case is not null)
                .ThenByDescending(finding => finding.Severity)
                .ThenBy(finding => finding.Kind.Rank)
                .DistinctBy(finding => finding.Circuit)
                .Select(finding => new SiteAction(finding.Id, finding.Circuit, recommended.GetValueOrDefault(finding.Id, finding.Advice), Part.For(finding))),
        ];
    }
}
