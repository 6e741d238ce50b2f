using System.IO.Ports;
using System.Text.Json.Serialization;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Profiles;
using SubstationAgent.Modbus;

namespace SubstationAgent.Service.Scanning.Identifying;

/// <param name="Candidates">The profiles that fit.</param>
public sealed record FoundDevice(
    byte UnitId, [property: JsonIgnore] BusSettings Line, double ResponseS, Certainty Recognition, IReadOnlyList<string> Candidates)
{
    public string Type => ScanText.Type(Line);

    public int? Baud => (Line as SerialBus)?.Baud;

    public Parity? Parity => (Line as SerialBus)?.Parity;

    /// <summary>Null unless exactly one fits.</summary>
    public string? Profile => Candidates is [var only] ? only : null;

    public string? Title { get; init; }

    /// <summary>As the controller's display writes it, such as A266.1.</summary>
    public string? ApplicationCode { get; init; }

    /// <summary>The profile's name for that application; null if it has none for it.</summary>
    public string? Application { get; init; }

    [JsonIgnore]
    public Profile? KnownAs { get; init; }

    /// <summary>What its sensors, set points, settings and meter showed. A point that it refuses has no entry.</summary>
    [JsonIgnore]
    public IReadOnlyDictionary<string, Decoded> Values { get; init; } = new Dictionary<string, Decoded>();

    /// <summary>The points whose number is plausible, but which other points speak against.</summary>
    [JsonIgnore]
    public IReadOnlyList<string> Voided { get; init; } = [];

    /// <summary>A register that a device without a profile is known to have.</summary>
    [JsonIgnore]
    public (ModbusTable Table, int Address)? FirstReadable { get; init; }

    [JsonIgnore]
    public string? Advice => (Recognition, Candidates) switch
    {
        (Certainty.Sure, _) => null,
        (_, [var only]) => $"Its registers fit {only}, but that is no proof. Check its label.",
        (_, []) => "No profile fits. List its points from its manual; 'substation-agent registers' shows a value in every type and word order.",
        _ => $"Its registers fit {string.Join(" and ", Candidates)}. Check its label, and name the profile.",
    };

    // On Modbus TCP a device also answers to 255 and 0, and an ECL to 254. Its own id is the one to keep.
    private int AliasRank => Line is TcpBus { RtuFraming: false } ? Array.IndexOf<byte>([255, 0, 254], UnitId) : -1;

    public double? ValueOf(string point) => Values.GetValueOrDefault(point).Value;

    public bool IsAliasOf(FoundDevice other) =>
        AliasRank > other.AliasRank && Candidates.SequenceEqual(other.Candidates) && FirstReadable == other.FirstReadable;
}
