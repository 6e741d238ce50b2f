using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Service.Scanning.Identifying;

namespace SubstationAgent.Service.Scanning.Drafting;

/// <summary>A device that a scan found: either a Modbus unit or an M-Bus meter.</summary>
public sealed record DraftDevice(string Name, string Bus)
{
    public FoundDevice? Unit { get; init; }

    public ScannedMeter? Meter { get; init; }

    /// <summary>Its baud or parity is not the bus's, so it is written only as a comment.</summary>
    public bool IsSetOtherwise { get; init; }

    public bool IsController => !IsSetOtherwise && Unit?.KnownAs is { Sensors.Count: > 0 } or { Applications.Count: > 0 };

    /// <summary>What it gives as a heat meter, or passes on from one. Empty if nothing.</summary>
    public IReadOnlyDictionary<Signal, string> MeterSignals() => (Unit, Meter) switch
    {
        _ when IsSetOtherwise => [],
        ({ KnownAs: { } profile }, _) => profile.HeatMeter
            .Where(mapped => Unit.ValueOf(mapped.Value) is not null)
            .ToDictionary(mapped => mapped.Key, mapped => Point(mapped.Value)),
        (_, { IsHeatMeter: true }) => Meter.Values.Keys.ToDictionary(MeterSignal, Point),
        _ => new Dictionary<Signal, string>(),
    };

    /// <summary>The sensors that had a temperature at the scan.</summary>
    public IEnumerable<(string Point, string? Description, double ValueC)> ConnectedSensors() => (Unit?.KnownAs?.Sensors ?? [])
        .Where(name => Unit!.ValueOf(name) is not null)
        .Select(name => (Point(name), Describe(name), Unit!.ValueOf(name)!.Value));

    /// <summary>The set points that it has. One has no value while its circuit is off.</summary>
    public IEnumerable<(string Point, string? Description, double? ValueC)> Setpoints() => (Unit?.KnownAs?.Map.Points ?? [])
        .Where(point => point.Controller is not null && Unit!.Values.ContainsKey(point.Name))
        .Select(point => (Point(point.Name), point.Description, Unit!.ValueOf(point.Name)));

    public string Point(string name) => $"{Name}.{name}";

    public bool Owns(string point) => point.StartsWith($"{Name}.", StringComparison.Ordinal);

    private static Signal MeterSignal(string point) => Signals.Find(point) ?? Signals.Find($"primary_{point}")!.Value;

    private string? Describe(string sensor) =>
        Unit!.KnownAs!.Application(Unit.Application)?.Sensors.GetValueOrDefault(sensor) ?? Unit.KnownAs.Map[sensor].Description;
}
