using SubstationAgent.Simulator.Instruments;

namespace SubstationAgent.Simulator.Plants;

/// <summary>The whole truth about a simulated substation. The same setup always gives the same run.</summary>
public sealed record PlantSetup
{
    public required IReadOnlyList<CircuitSetup> Circuits { get; init; }

    public int Seed { get; init; } = 1;

    /// <summary>How long the plant has run when its time begins.</summary>
    public double WarmUpS { get; init; } = 1800;

    /// <summary>The time of day at which the run starts, which sets the weather and the hot-water draws.</summary>
    public double StartHour { get; init; }

    public NetworkSetup Network { get; init; } = new();

    public double OutdoorC { get; init; } = -5;

    /// <summary>How far the afternoon is above the mean, and the night below it.</summary>
    public double OutdoorSwingK { get; init; } = 3;

    public MeterSetup Meter { get; init; } = new();

    /// <summary>One heat meter measures all circuits together. Otherwise each has its own.</summary>
    public bool SharedMeter { get; init; }

    /// <summary>The site file lists the shared meter once, as heat_meter. Otherwise every circuit maps its points.</summary>
    public bool ListsHeatMeter { get; init; }

    /// <summary>Starts once it has settled after its night setback, in which an ECL's comfort setting has no effect and cannot be tested.</summary>
    public PlantSetup AfterSetback() =>
        Circuits.Select(circuit => circuit.Controller.Habits.Setback).FirstOrDefault(period => period is not null) is { } night
            ? this with { StartHour = (night.FromHour + night.Hours + (WarmUpS / 3600)) % 24 }
            : this;

    /// <summary>Changes the circuit with this name, or the first.</summary>
    public PlantSetup WithCircuit(Func<CircuitSetup, CircuitSetup> change, string? name = null) =>
        this with { Circuits = [.. Circuits.Select(circuit => circuit.Name == (name ?? Circuits[0].Name) ? change(circuit) : circuit)] };
}
