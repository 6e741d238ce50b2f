using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Telemetry.Mqtt;

namespace SubstationAgent.Telemetry.Fleet;

/// <summary>Every site at one moment. Orders and counts are worked out once, since a page asks for them again and again.</summary>
/// <param name="isComplete">False if the broker dropped so much that sites may be missing.</param>
public sealed class FleetSurvey(IReadOnlyList<FleetSite> sites, bool isComplete)
{
    // Any box can invent codes, and the list of them must stay one to choose from.
    private const int MostFaultsCounted = 100;

    public IReadOnlyList<FleetSite> Sites { get; } = sites;

    public bool IsComplete { get; } = isComplete;

    /// <summary>Why the broker is not being followed just now.</summary>
    public Message? Problem { get; init; }

    public FleetCounts Counts => field ??= new(
        Sites.Count(site => site.Severity == Severity.Critical),
        Sites.Count(site => site.Severity == Severity.Warning),
        Sites.Count(site => site.Silent),
        Sites.Count(site => site.Problem is not null),
        [
            .. Sites.SelectMany(site => site.Findings.Select(finding => finding.Code).Distinct()).CountBy(code => code)
                .OrderByDescending(count => count.Value).ThenBy(count => count.Key, StringComparer.Ordinal).Take(MostFaultsCounted)
                .Select(count => new FleetCounts.OfFinding(count.Key, FindingKinds.Of(count.Key).Headline, count.Value)),
        ]);

    // The volume of a period too short for a daily figure is the least that its day can have.
    private IReadOnlyList<FleetSite> ByWorth => field ??=
    [
        .. Sites.OrderByDescending(site => site.Wasteful || site.Findings.Any(finding => finding is { IsFault: true, IsMeasured: true }))
            .ThenByDescending(site => site.ExcessM3PerDay ?? site.ExcessVolumeM3 ?? 0)
            .ThenByDescending(site => site.Severity)
            .ThenByDescending(site => site.BelowRangeabilityPct ?? 0)
            .ThenBy(site => site.Problem is not null)
            .ThenByDescending(site => site.ReturnC)
            .ThenBy(site => site.Id, StringComparer.Ordinal),
    ];

    private IReadOnlyList<FleetSite> BySeverity => field ??=
    [
        .. Sites.OrderByDescending(site => site.Severity)
            .ThenByDescending(site => site.BelowRangeabilityPct ?? 0)
            .ThenByDescending(site => site.ExcessVolumeM3 ?? 0)
            .ThenByDescending(site => site.Silent || site.Problem is not null)
            .ThenBy(site => site.Id, StringComparer.Ordinal),
    ];

    /// <summary>Throws a LinkException if the broker cannot be read.</summary>
    /// <param name="silentBefore">A site that was last heard before this is silent.</param>
    public static async Task<FleetSurvey> TakeAsync(MqttSettings broker, DateTimeOffset silentBefore, CancellationToken stop)
    {
        var heard = new HeardSites();
        using var link = new FleetLink(broker, heard);
        var isComplete = await link.ReadAllAsync(stop);
        return new(heard.Sites(silentBefore), isComplete);
    }

    public IReadOnlyList<FleetSite> In(FleetOrder order) => order == FleetOrder.Worth ? ByWorth : BySeverity;
}
