using Microsoft.Extensions.Logging;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Service.Substations;
using SubstationAgent.Telemetry.Reports;

namespace SubstationAgent.Service.Monitoring;

/// <summary>Keeps the utility and the log up to date with findings, status and a running test's progress.</summary>
public sealed class Announcer(SiteWatch site, ILogger log) : Worker("publishing", Tick, TimeProvider.System, site.Failures)
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan StatusEvery = TimeSpan.FromMinutes(5);

    private readonly ILogger log = log;
    private readonly Rhythm status = new(TimeProvider.System, Tick);
    private HashSet<string> active = [];
    private string? condition;

    protected override void Work()
    {
        var assessment = site.Assess();
        var findings = assessment.Findings;
        if (site.Uplink.Report(findings, site.Summaries(assessment), assessment.Verdict, Brief(assessment)))
        {
            site.Save();
        }

        foreach (var opened in findings.Where(finding => !active.Remove(finding.Id)))
        {
            log.FindingOpened(Level(opened.Severity), opened.Id, opened.Message);
        }

        foreach (var cleared in active)
        {
            log.FindingCleared(cleared);
        }

        active = [.. findings.Select(finding => finding.Id)];
        var test = site.Substation.Tests.Running;
        var now = $"{test?.Request.Id} {string.Join(' ', site.Substation.Plant.Health.Select(device => device.Status))}";
        if (status.IsDue(StatusEvery) || now != condition)
        {
            site.Uplink.PublishStatus(site.Health());
            condition = now;
        }

        if (test is { Progress: not null })
        {
            site.Uplink.PublishProgress(test.Request.Id, TestStanding.Of(test));
        }
    }

    private SiteBrief Brief(SiteAssessment assessment) => new(
        site.Substation.Site.Name,
        site.Diagnosis.Water,
        SiteAction.List(assessment.Findings),
        BriefTest.Latest(assessment.Circuits.SelectMany(circuit => circuit.Tests)));

    private static LogLevel Level(Severity severity) =>
        severity switch { Severity.Info => LogLevel.Information, Severity.Warning => LogLevel.Warning, _ => LogLevel.Error };
}
