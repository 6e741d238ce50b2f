using SubstationAgent.Diagnostics.Advising;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Review;

namespace SubstationAgent.Telemetry.Reports;

/// <summary>The one thing to do on a circuit, or on what the circuits share.</summary>
/// <param name="Finding">The id of the finding that it rests on.</param>
public sealed record SiteAction(string Finding, string? Circuit, Message Action, IReadOnlyList<Part> Parts)
{
    /// <summary>The most pressing first, and what was measured before what the design predicts.</summary>
    public static IReadOnlyList<SiteAction> List(IReadOnlyList<Finding> findings) =>
    [
        .. from lead in AgreedAdvice.Among(findings).ToActOn().DistinctBy(finding => finding.Circuit)
           let recommendation = Recommendations.For(lead.Circuit, findings)
           where recommendation is not null
           select new SiteAction(lead.Id, lead.Circuit, recommendation.Action, Part.For(lead)),
    ];
}
