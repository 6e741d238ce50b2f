using System.Text.Json.Serialization;
using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Telemetry.Fleet;

/// <summary>What `fleet --json` prints and the page fetches.</summary>
/// <param name="Problem">Why the broker is not being followed just now.</param>
/// <param name="Total">All sites, listed or not.</param>
/// <param name="Matching">Those that pass the filters, listed or not.</param>
/// <param name="Parts">For the listed sites.</param>
public sealed record FleetResult(
    DateTimeOffset Time,
    bool Complete,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Message? Problem,
    int Total,
    int Matching,
    FleetOrder Order,
    Price? Price,
    FleetCounts Counts,
    IReadOnlyList<PartsList.Entry> Parts,
    IReadOnlyList<FleetSite> Sites)
{
    /// <summary>Among the matching sites.</summary>
    [JsonIgnore]
    public Severity? Worst { get; init; }
}
