using SubstationAgent.Diagnostics.Recordings;

namespace SubstationAgent.Service.Scanning.Drafting;

/// <summary>A site as it is being set up. Points are named as in a site file: `device.point`.</summary>
public sealed record SiteDraft
{
    public string Id { get; init; } = "new-site";

    public string? Name { get; init; }

    /// <summary>Its code; null for English.</summary>
    public string? Language { get; init; }

    /// <summary>By default this machine's, if that has a name.</summary>
    public string TimeZone { get; init; } =
        TimeZoneInfo.TryFindSystemTimeZoneById(TimeProvider.System.LocalTimeZone.Id, out var zone) ? zone.Id : "UTC";

    public IReadOnlyList<DraftBus> Buses { get; init; } = [];

    public IReadOnlyList<DraftDevice> Devices { get; init; } = [];

    /// <summary>Empty if no meter is known to measure the whole substation.</summary>
    public IReadOnlyDictionary<Signal, string> HeatMeter { get; init; } = new Dictionary<Signal, string>();

    public IReadOnlyList<DraftCircuit> Circuits { get; init; } = [];

    /// <summary>The page's address; null for no page.</summary>
    public string? Listen { get; init; } = "127.0.0.1:8080";

    /// <summary>The file with the page's password, which any address but loopback needs.</summary>
    public string? PasswordFile { get; init; }

    /// <summary>The controllers that no circuit takes a signal from.</summary>
    public IEnumerable<DraftDevice> Unassigned() => Devices.Where(device =>
        device.IsController && !Circuits.SelectMany(circuit => circuit.Signals.Values).Any(device.Owns));
}
