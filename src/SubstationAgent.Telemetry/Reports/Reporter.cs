using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Telemetry.Forwarding;
using SubstationAgent.Telemetry.Mqtt;

namespace SubstationAgent.Telemetry.Reports;

/// <summary>
/// Decides when the findings and the summary go out: on connecting, when a finding or what is known changes, after a test, and hourly.
/// </summary>
internal sealed class Reporter(Store store, CurrentMessages current, Topics topics, bool keepsForInflux, TimeProvider clock)
{
    private static readonly TimeSpan Every = TimeSpan.FromHours(1);
    private readonly Lock gate = new();
    private readonly IReadOnlyList<Finding> activeAtStart =
        [.. store.FindingLog.List().Where(logged => logged.Ended is null).Select(logged => logged.Finding)];
    private SiteReport? latest;
    private (SiteReport Report, long At)? sent;

    /// <summary>Whether it was due to be sent.</summary>
    public bool Update(Verdict? verdict, IReadOnlyList<Finding> findings, IReadOnlyDictionary<string, CircuitSummary> circuits, SiteBrief? brief)
    {
        lock (gate)
        {
            latest = new(clock.GetUtcNow(), [.. findings], circuits.ToDictionary()) { Verdict = verdict, Brief = brief };
            return SendIfDue();
        }
    }

    public bool SendIfDue()
    {
        lock (gate)
        {
            if (latest is null || !IsDue(latest))
            {
                return false;
            }

            var report = Retain(latest);
            var ended = (sent?.Report.Findings ?? activeAtStart).ExceptBy(report.Findings.Select(finding => finding.Id), finding => finding.Id);
            report = report with { Ended = [.. ended] };
            sent = (report, clock.GetTimestamp());
            store.FindingLog.Note(report.Findings, report.Time);
            if (keepsForInflux)
            {
                store.Outbox.Add(OutboxMessage.Event(MessageKind.Report, "", report.Time, ContractJson.Write(report)));
            }

            return true;
        }
    }

    /// <summary>
    /// For a new connection. Before the first update there is nothing to say: an empty list would clear what the broker retains.
    /// </summary>
    public void Repeat()
    {
        lock (gate)
        {
            if (latest is not null)
            {
                Retain(latest);
            }
        }
    }

    private bool IsDue(SiteReport report) => sent is not var (before, at)
        || clock.GetElapsedTime(at) >= Every
        || !report.HasSameFindings(before)
        || report.Brief?.LastTest?.Id != before.Brief?.LastTest?.Id
        || KnowsMore(report, before);

    private static bool KnowsMore(SiteReport now, SiteReport before) => KnownFigures(now) > KnownFigures(before);

    private static int KnownFigures(SiteReport report) =>
        report.Circuits.Values.Sum(circuit => (circuit.BelowRangeabilityPct is null ? 0 : 1) + (circuit.ExcessVolumeM3 is null ? 0 : 1))
        + (report.Brief?.Water.ExcessVolumeM3 is null ? 0 : 1);

    private SiteReport Retain(SiteReport report)
    {
        report = report with { Time = clock.GetUtcNow() };
        current.Set(topics.Findings, report.FindingsJson(), retain: true);
        current.Set(topics.Summary, report.SummaryJson(), retain: true);
        return report;
    }
}
