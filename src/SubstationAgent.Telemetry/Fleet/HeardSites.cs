using System.Collections.Concurrent;

namespace SubstationAgent.Telemetry.Fleet;

/// <summary>The last summary and status of each site. It outlasts a connection, since a restarted broker may have forgotten sites that are down.</summary>
internal sealed class HeardSites
{
    private readonly ConcurrentDictionary<string, FleetSite> summaries = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<string, LastStatus> statuses = new(StringComparer.Ordinal);
    private long changes;

    /// <summary>Grows with each message.</summary>
    public long Changes => Interlocked.Read(ref changes);

    /// <param name="json">Null where the topic was cleared.</param>
    public void TakeSummary(string id, byte[]? json) => Keep(summaries, id, json is null ? null : SiteMessages.Summary(id, json));

    /// <inheritdoc cref="TakeSummary"/>
    public void TakeStatus(string id, byte[]? json)
    {
        var status = json is null ? null : SiteMessages.Status(json);

        // A last will says only `down`.
        var before = statuses.GetValueOrDefault(id);
        Keep(statuses, id, status is null ? null : status with { Name = status.Name ?? before?.Name, Version = status.Version ?? before?.Version });
    }

    /// <summary>A site that the broker no longer knows cannot be said to be up.</summary>
    public void DoubtAllBut(Func<string, bool> isRetained)
    {
        foreach (var (id, status) in statuses.Where(site => site.Value.Word == "up" && !isRetained(site.Key)))
        {
            statuses.TryUpdate(id, status with { Word = null }, status);
            Interlocked.Increment(ref changes);
        }
    }

    public List<FleetSite> Sites(DateTimeOffset silentBefore) =>
    [
        .. summaries.Keys.Union(statuses.Keys)
            .Select(id => SiteMessages.Together(id, summaries.GetValueOrDefault(id), statuses.GetValueOrDefault(id), silentBefore)),
    ];

    private void Keep<T>(ConcurrentDictionary<string, T> bySite, string id, T? message)
        where T : class
    {
        if (message is null)
        {
            bySite.TryRemove(id, out _);
        }
        else
        {
            bySite[id] = message;
        }

        Interlocked.Increment(ref changes);
    }
}
