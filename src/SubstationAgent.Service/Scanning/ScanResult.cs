using System.Text.Json.Serialization;
using SubstationAgent.Modbus;
using SubstationAgent.Service.Scanning.Drafting;
using SubstationAgent.Service.Scanning.Identifying;
using SubstationAgent.Service.Scanning.Searching;

namespace SubstationAgent.Service.Scanning;

/// <param name="Complete">False if the search was stopped.</param>
/// <param name="Draft">A site file for the devices; null if there are none.</param>
public sealed record ScanResult(string Bus, bool Complete, IReadOnlyList<FoundDevice> Devices, IReadOnlyList<string> Notes, string? Draft)
{
    public string? SiteFile { get; init; }

    /// <summary>What was found on the heat meter's own Modbus line, if one was named.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ScanResult? MeterBus { get; init; }

    /// <summary>What was found on the heat meter's M-Bus, if one was named.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public MeterScanResult? MeterMbus { get; init; }

    /// <summary>The settings that most devices have; null if none was found.</summary>
    [JsonIgnore]
    public BusSettings? Line { get; init; }

    public static ScanResult Of(BusSettings bus, BusSearch search, IReadOnlyList<FoundDevice> answering)
    {
        var aliases = answering.Where(device => answering.Any(device.IsAliasOf)).ToList();
        var devices = answering.Except(aliases).ToList();
        var line = devices.GroupBy(device => device.Line).MaxBy(same => same.Count())?.Key;
        var notes = ScanNotes.For(bus, line, search, devices).Concat(ScanNotes.ForAliases(aliases));
        var result = new ScanResult(bus.Endpoint, search.Left == 0, devices, [.. notes], null);
        if (line is null)
        {
            return result;
        }

        result = result with { Line = line with { Echo = search.HeardEcho } };
        return result with { Draft = new SiteDraft().With(result).ToYaml() };
    }
}
