using System.IO.Ports;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Field.Points;

namespace SubstationAgent.Field.Profiles;

/// <summary>A kind of device, known by name.</summary>
public sealed record Profile(string Name, string Title, RegisterMap Map)
{
    /// <summary>The user's file; null for one that is built in.</summary>
    public string? File { get; init; }

    public IReadOnlyList<string> Sources { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    public bool TriedOnHardware { get; init; }

    public TimeSpan? Poll { get; init; }

    /// <summary>The settings that such a device is likeliest to have; null where no source tells.</summary>
    public (int? UnitId, int? Baud, Parity? Parity, int? StopBits) Usual { get; init; }

    /// <summary>Beside the map's identity, what tells this kind of device from others. Failing it voids no value.</summary>
    public IReadOnlyList<PointCondition> Signature { get; init; } = [];

    /// <summary>Identity and signature together fit no other known device.</summary>
    public bool SignatureIsUnique { get; init; }

    /// <summary>A controller's temperature inputs.</summary>
    public IReadOnlyList<string> Sensors { get; init; } = [];

    /// <summary>The points of a heat meter, or of the one that a controller passes on.</summary>
    public IReadOnlyDictionary<Signal, string> HeatMeter { get; init; } = new Dictionary<Signal, string>();

    /// <summary>How the display writes the application, with points in braces.</summary>
    public string? ApplicationCode { get; init; }

    public IReadOnlyList<Application> Applications { get; init; } = [];

    public Application? Application(string? name) =>
        Applications.FirstOrDefault(known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
