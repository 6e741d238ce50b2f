using SubstationAgent.Simulator.Control;
using SubstationAgent.Simulator.Devices;
using SubstationAgent.Simulator.Instruments;
using SubstationAgent.Simulator.Loads;
using SubstationAgent.Simulator.Plants;

namespace SubstationAgent.Simulator.SiteFiles;

/// <summary>A circuit's signals, controller, actuator and guards in the site file. Each signal and output comes from the first device that has it.</summary>
internal sealed class WiringText(SimulatedCircuit circuit, IReadOnlyList<FittedDevice> devices)
{
    public List<string> Lines(bool allowUnattended, bool meterIsListed, double speed)
    {
        var signals = Enum.GetValues<PlantSignal>()
            .Except(meterIsListed ? [PlantSignal.PrimarySupply, PlantSignal.PrimaryFlow, PlantSignal.Power] : [])
            .Where(signal => Source(signal) is not null)
            .Select(signal => $"  {YamlScalar.Key(signal)}: {Source(signal)}")
            .ToList();
        List<string> lines = signals.Count > 0 ? ["signals:", .. signals] : [];

        // With no temperature to guard, the valve must not be driven.
        var canBeGuarded = circuit.Setup.HasValve && Source(PlantSignal.SecondarySupply) is not null;
        var unattended = $"allow_unattended: {(allowUnattended ? "true" : "false")}";
        var maxC = circuit.Setup.Load is RadiatorSetup radiators ? radiators.SupplyC + 10 : 65;
        var controller = DesignText.Settings(circuit.Setup, speed).ToList();
        string[] guards = ["guards:", $"  secondary_supply: {{ max: {YamlScalar.Number(maxC)} °C }}"];
        var drive = canBeGuarded ? ThroughChangeOver() ?? ThroughOwnHandOver() : null;
        if (drive is not null)
        {
            string[] actuator = [.. drive, "safe_position: 0 %", unattended];
            lines.AddRange(["actuator:", .. actuator.Select(line => $"  {line}")]);
        }

        var adjust = canBeGuarded && (drive is null || circuit.Setup.Controller.IsThreePoint) ? Output(OutputRole.Adjust) : null;
        controller.AddRange(adjust is null ? [] : [$"adjust: {adjust}", unattended]);
        lines.AddRange(drive is null && adjust is null ? [] : guards);
        return controller.Count == 0 ? lines : [$"controller: {{ {string.Join(", ", controller)} }}", .. lines];
    }

    private static string[] Switched(string? point) =>
        point is null ? [] : [$"take_over: [{{ point: {point}, value: 1 }}]", $"release: [{{ point: {point}, value: 0 }}]"];

    private string[]? ThroughChangeOver()
    {
        var actuator = circuit.Setup.Actuator;
        string[]? outputs = actuator.Kind switch
        {
            ActuatorKind.Analog when Output(OutputRole.Volts) is { } volts =>
                [$"output: {volts}", $"range: {YamlScalar.Number(actuator.ShutVolts)}-{YamlScalar.Number(actuator.OpenVolts)} V"],
            ActuatorKind.ThreePoint when Output(OutputRole.Open) is { } open => [$"open: {open}", $"close: {Output(OutputRole.Close)}"],
            ActuatorKind.Bus when Output(OutputRole.Setpoint) is { } setpoint => [$"output: {setpoint}"],
            _ => null,
        };
        return outputs is not null && Output(OutputRole.ChangeOver) is { } relay
            ? [$"type: {YamlScalar.Choice(actuator.Kind)}", .. outputs, .. Switched(relay)]
            : null;
    }

    private string[]? ThroughOwnHandOver()
    {
        if (devices.FirstOrDefault(fitted => fitted.Device.Outputs.ContainsKey((circuit, OutputRole.SetpointWithHandOver))) is not { } driver)
        {
            return null;
        }

        var alone = new WiringText(circuit, [driver]);
        return ["type: bus", $"output: {alone.Output(OutputRole.SetpointWithHandOver)}", .. Switched(alone.Output(OutputRole.HandOver))];
    }

    private string? Source(PlantSignal signal) => First(device => device.Signals.GetValueOrDefault((circuit, signal)));

    private string? Output(OutputRole role) => First(device => device.Outputs.GetValueOrDefault((circuit, role)));

    private string? First(Func<SimulatedDevice, string?> point) => devices
        .Select(fitted => point(fitted.Device) is { } name ? $"{fitted.Name}.{name}" : null)
        .FirstOrDefault(reference => reference is not null);
}
