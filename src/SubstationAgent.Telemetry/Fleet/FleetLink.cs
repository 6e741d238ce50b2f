using SubstationAgent.Telemetry.Mqtt;

namespace SubstationAgent.Telemetry.Fleet;

/// <summary>The connections over which every site's summary and status come: first those that are retained, then each new one.</summary>
internal sealed class FleetLink(MqttSettings broker, HeardSites heard) : IDisposable
{
    private readonly RetainedReader summaries = new(broker, "summary", heard.TakeSummary);
    private readonly RetainedReader statuses = new(broker, "status", heard.TakeStatus);

    private RetainedReader[] Readers => [statuses, summaries];

    /// <summary>False if the broker dropped so much that sites may be missing.</summary>
    public async Task<bool> ReadAllAsync(CancellationToken stop)
    {
        // The small statuses go first and alone: the pauses to collect memory for the summaries would make the broker drop both.
        bool[] whole = [await statuses.ReadAllAsync(stop), await summaries.ReadAllAsync(stop)];
        var ids = summaries.Sites.Union(statuses.Sites).ToList();

        // Every agent retains both topics, so one whole list names all the sites, and what the other lacks can be asked for.
        var isComplete = Readers.Where((_, index) => whole[index]).Any(reader => ids.TrueForAll(reader.Has)) || whole.All(isWhole => isWhole);
        foreach (var reader in Readers.Where((_, index) => !whole[index]))
        {
            isComplete &= await reader.ReadMissingAsync(ids, stop);
        }

        heard.DoubtAllBut(statuses.Has);
        return isComplete;
    }

    /// <summary>Throws a LinkException if the broker no longer answers.</summary>
    public Task CheckAsync(CancellationToken stop) => Task.WhenAll(Readers.Select(reader => reader.PingAsync(stop)));

    public void Dispose()
    {
        summaries.Dispose();
        statuses.Dispose();
    }
}
