using System.Text.Json.Serialization;
using SubstationAgent.MBus;
using SubstationAgent.Modbus;
using SubstationAgent.Service.Scanning.Drafting;

namespace SubstationAgent.Service.Scanning;

/// <summary>What `scan --mbus` found.</summary>
/// <param name="Draft">Null if no meter was found.</param>
public sealed record MeterScanResult(string Bus, IReadOnlyList<ScannedMeter> Meters, IReadOnlyList<string> Notes, string? Draft)
{
    public string? SiteFile { get; init; }

    /// <summary>The bus at the rate of the first meter; null if none was found.</summary>
    [JsonIgnore]
    public BusSettings? Line { get; init; }

    internal static MeterScanResult Of(BusSettings bus, List<(BusSettings Line, MeterSearch Search)> searches, List<string> notes)
    {
        // Many meters answer at any rate at which they are asked.
        var found = searches
            .SelectMany(one => one.Search.Found.Select(meter => (one.Line, Meter: ScannedMeter.Of(meter, one.Line))))
            .DistinctBy(one => one.Meter.Serial)
            .ToList();
        var meters = found.ConvertAll(one => one.Meter);
        var result = new MeterScanResult(bus.Endpoint, meters, [.. notes, .. Doubts(searches.ConvertAll(one => one.Search), meters)], null)
        {
            Line = found.FirstOrDefault().Line,
        };
        return found.Count == 0 ? result : result with { Draft = new SiteDraft().With(result).ToYaml() };
    }

    private static IEnumerable<string> Doubts(List<MeterSearch> searches, List<ScannedMeter> meters)
    {
        if (meters.Count == 0)
        {
            yield return "No meter answered. Check the level converter's power and wires, and a gateway's baud rate and transparent mode.";
        }

        if (searches.Exists(search => search.IsNoisy))
        {
            yield return "Check the wiring, and that no other master reads this bus: bytes come even when no meter is asked.";
        }

        var unclear = searches.SelectMany(search => search.Unclear).Distinct().Where(address => meters.Count(one => one.Address == address) < 2);
        if (unclear.ToList() is { Count: > 0 } addresses)
        {
            yield return $"Something answers at address {string.Join(", ", addresses)}, but not readably: several meters, or noise.";
        }

        if (searches.Exists(search => search.IsIncomplete))
        {
            yield return "Connect the meters one at a time if one is missing: the search by serial number could not tell all apart.";
        }
    }
}
