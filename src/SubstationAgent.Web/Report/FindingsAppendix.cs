using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Web.Drawing;
using Words = SubstationAgent.Texts.Messages.ReportFindings;

namespace SubstationAgent.Web.Report;

/// <summary>Each trouble once, with its numbers.</summary>
internal static class FindingsAppendix
{
    public static Markup Of(SiteRecord record, ReportFigures figures)
    {
        var advised = new HashSet<Message>();
        var articles = Trouble.Among(record.Findings).Select(trouble => Article(record, trouble.Main, advised, figures));
        return record.Findings.Count == 0 ? Markup.None : Markup.Of($"<h2>{Words.Title}</h2>{articles}");
    }

    private static Markup Article(SiteRecord record, Finding finding, HashSet<Message> advised, ReportFigures figures)
    {
        var place = finding.Circuit is { } circuit ? Message.Verbatim(circuit) : Words.WholeSite;
        var ground = finding.Case is null ? Words.MeasuredSince(record.Site.LocalTime(finding.Since)) : Words.DesignCase(finding.Case);

        // One remedy serves several findings, and a reader needs it once.
        var advice = advised.Add(finding.Advice) ? Markup.Of($"<p><strong>{Words.WhatToDo}</strong> {finding.Advice}</p>") : Markup.None;
        var proof = finding is { Severity: > Severity.Info, Case: null } ? figures.One(finding.Circuit, finding.Proof) : Markup.None;
        return Markup.Of($"""
            <article><div class="heading">{ReportParts.Badge(finding.Severity)}<h3>{finding.Headline}</h3>
            <span class="muted small">{place} · {ground}</span></div>
            <p>{finding.Message} <span class="muted">{ReportParts.Sureness(finding.Confidence)}</span></p>{advice}
            {proof}</article>
            """);
    }
}
