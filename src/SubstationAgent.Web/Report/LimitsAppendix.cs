using SubstationAgent.Service.Assessment;
using SubstationAgent.Service.Sites;
using SubstationAgent.Web.Drawing;
using Words = SubstationAgent.Texts.Messages.ReportLimits;

namespace SubstationAgent.Web.Report;

/// <summary>Why tests and checks were left out, and what was assumed.</summary>
internal static class LimitsAppendix
{
    public static Markup Of(SiteRecord record)
    {
        var assumptions =
            from circuit in record.Circuits
            from assumption in circuit.Review.Assumptions.Concat(record.Evaluations(circuit).SelectMany(evaluation => evaluation.Assumptions))
            select (circuit.Name, assumption);
        return Markup.Of($"""
            {ReportParts.List(Words.Title, Omissions.WithReasons(record))}
            {ReportParts.List(Words.Assumptions, Omissions.Together(assumptions))}
            <p class="muted small">{Words.Disclaimer} {Words.MadeBy(AgentVersion.Number)}</p>
            """);
    }
}
