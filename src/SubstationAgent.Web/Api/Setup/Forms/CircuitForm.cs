using SubstationAgent.Design.Circuits;
using SubstationAgent.Design.Valves;
using SubstationAgent.Diagnostics.Recordings;

namespace SubstationAgent.Web.Api.Setup.Forms;

/// <param name="Sensors">The point of each of the <see cref="Roles"/> that has one, by the signal's name.</param>
internal sealed record CircuitForm(string Name, CircuitService? Service, IReadOnlyDictionary<string, string> Sensors)
{
    public static readonly Signal[] Roles =
    [
        Signal.SecondarySupply, Signal.Setpoint, Signal.PrimaryReturn, Signal.SecondaryReturn, Signal.PrimarySupply, Signal.Outdoor, Signal.Storage,
    ];

    /// <summary>By the name of each <see cref="PlateItem"/>.</summary>
    public IReadOnlyDictionary<string, string>? Plates { get; init; }

    public Characteristic? Characteristic { get; init; }

    public bool AllowsTests { get; init; }

    /// <summary>The supply temperature that ends a test; null to keep the one that the circuit has.</summary>
    public string? Guard { get; init; }

    public static Dictionary<string, string> SensorsOf(Func<Signal, string?> pointOf) =>
        Roles.Where(role => pointOf(role) is not null).ToDictionary(role => role.Name(), role => pointOf(role)!);

    public bool IsWhole() => this is { Name.Length: > 0, Sensors: not null }
        && Sensors.All(sensor => sensor.Value is { Length: > 0 } && Roles.Any(role => role.Name() == sensor.Key));

    public string? Point(Signal role) => Sensors.GetValueOrDefault(role.Name());

    public string Typed(PlateItem item) => Plates?.GetValueOrDefault(item.Name)?.Trim() ?? "";

    /// <summary>The name of one of its fields on the page.</summary>
    public string Field(string name) => $"{Name}/{name}";
}
