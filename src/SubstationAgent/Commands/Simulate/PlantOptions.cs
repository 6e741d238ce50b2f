using System.CommandLine;
using SubstationAgent.Cli;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Input;
using SubstationAgent.Simulator.Control;
using SubstationAgent.Simulator.Instruments;
using SubstationAgent.Simulator.Plants;
using SubstationAgent.Simulator.Scenarios;
using SubstationAgent.Simulator.Valves;

namespace SubstationAgent.Commands.Simulate;

/// <summary>The options that say which plant is simulated.</summary>
internal sealed class PlantOptions
{
    private static readonly Dictionary<string, ActuatorKind> Kinds = Enum.GetValues<ActuatorKind>().ToDictionary(ContractJson.Name);
    private static readonly Dictionary<string, ValveCurve> Curves = Enum.GetValues<ValveCurve>().ToDictionary(ContractJson.Name);
    private static readonly Dictionary<string, Fault> KnownFaults = Enum.GetValues<Fault>().ToDictionary(ContractJson.Name);
    private static readonly Dictionary<string, PlantSignal> Signals =
        Enum.GetValues<PlantSignal>().ToDictionary(signal => ContractJson.Name(signal).Replace('-', '_'));

    private readonly NamesOption preset =
        new("--preset", "The plant; by default classic, or hot-water with --fault", Presets.ByName.Keys, many: false);
    private readonly NamesOption faults = new("--fault", "What is wrong", KnownFaults.Keys, many: true);
    private readonly NamesOption faulty =
        new("--circuit", "The circuit that has the faults; by default the first", ["dhw", "heating"], many: false);
    private readonly NamesOption actuator =
        new("--actuator", "How the agent drives the valves; by default as the preset has it", Kinds.Keys, many: false);
    private readonly NamesOption characteristic = new("--characteristic", "The valves' curve; by default equal-percentage", Curves.Keys, many: false);
    private readonly NamesOption without = new("--without", "Signals that have no sensor", Signals.Keys, many: true);
    private readonly NumbersOption seed = new("--seed", "Chooses the noise and the draws; by default 1", 0, int.MaxValue, many: false);
    private readonly NumbersOption meterInterval =
        new("--meter-interval", "Seconds between readings of the heat meter, such as 3600", 1, 86400, many: false);
    private readonly NumbersOption startHour =
        new("--start-hour", "The plant's time of day at the start; by default midnight, or just after its night setback", 0, 23, many: false);

    public PlantOptions(Command command)
    {
        foreach (var option in new Option[] { preset, faults, faulty, actuator, characteristic, without, seed, meterInterval, startHour })
        {
            command.Add(option);
        }
    }

    public string Describe(ParseResult args) =>
        $"the {PresetName(args)} plant{(faults.Chosen(args) is { Count: > 0 } chosen ? $" with {string.Join(", ", chosen)}" : "")}";

    public PlantSetup Setup(ParseResult args)
    {
        var kind = actuator.Chosen(args) is [var named] ? Kinds[named] : (ActuatorKind?)null;
        var missing = without.Chosen(args).Select(name => Signals[name]).ToList();
        var setup = Presets.ByName[PresetName(args)];
        setup = setup with
        {
            Seed = seed.Chosen(args).SingleOrDefault(1),
            Meter = meterInterval.Chosen(args) is [var everyS] ? setup.Meter with { ReadEveryS = everyS } : setup.Meter,
            Circuits = [.. setup.Circuits.Select(circuit => circuit with
            {
                Actuator = circuit.Actuator with { Kind = kind ?? circuit.Actuator.Kind },
                Valve = characteristic.Chosen(args) is [var curve] ? circuit.Valve with { Curve = Curves[curve] } : circuit.Valve,
                Sensors = circuit.Sensors with { NotFitted = [.. circuit.Sensors.NotFitted, .. missing] },
            })],
        };
        var wanted = faulty.Chosen(args).SingleOrDefault(setup.Circuits[0].Name);
        var target = setup.Circuits.FirstOrDefault(circuit => circuit.Name == wanted)
            ?? throw new InputException($"--circuit: The {PresetName(args)} plant has no circuit '{wanted}'.", "Add --preset ordinary.");
        setup = faults.Chosen(args).Aggregate(setup, (plant, name) => KnownFaults[name].Suits(target)
            ? plant.With(KnownFaults[name], wanted)
            : throw new InputException(
                $"--fault: The {PresetName(args)} plant cannot have '{name}'.",
                $"Add --preset {PresetFor(KnownFaults[name])}."));
        return startHour.Chosen(args) is [var hour] ? setup with { StartHour = hour } : setup.AfterSetback();
    }

    private static string PresetFor(Fault fault) => Presets.ByName.Last(other => other.Value.Circuits is [var only] && fault.Suits(only)).Key;

    // The classic plant has a fault of its own, which would hide the one that was asked for.
    private string PresetName(ParseResult args) => preset.Chosen(args).SingleOrDefault(faults.Chosen(args).Count > 0 ? "hot-water" : "classic");
}
