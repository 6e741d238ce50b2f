using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Simulator.Devices;
using SubstationAgent.Simulator.Plants;
using SubstationAgent.Simulator.Scenarios;

namespace SubstationAgent.Commands.Demo;

/// <summary>A plant that the demo can show. In each, the valve of the hot water is too large for a winter night.</summary>
/// <param name="Watching">Long enough for a verdict on every circuit.</param>
/// <param name="Tests">Those of the hot water.</param>
internal sealed record DemoPlant(string Story, PlantSetup Setup, string Device, TimeSpan Watching, IReadOnlyList<TestKind> Tests)
{
    public static DemoPlant Ordinary { get; } = new(
        "A simulated substation on a winter night: hot water and radiators, one heat meter, and a controller with 3-point valves.",
        Presets.Ordinary.With(Fault.Rangeability, "dhw"),
        "danfoss-ecl",
        TimeSpan.FromMinutes(47),
        [TestKind.Setpoint]);

    public static DemoPlant Instrumented { get; } = new(
        "A simulated hot-water circuit on a winter night, with every sensor and a valve that the agent can drive.",
        Presets.Classic,
        DeviceModels.Plain,
        TimeSpan.FromMinutes(15),
        [TestKind.Step, TestKind.Sweep]);

    public static IReadOnlyDictionary<string, DemoPlant> ByName { get; } =
        new OrderedDictionary<string, DemoPlant> { ["ordinary"] = Ordinary, ["instrumented"] = Instrumented };

    /// <summary>Only a maker's device has a profile that a scan can recognise.</summary>
    public bool CanBeScanned => Device != DeviceModels.Plain;
}
