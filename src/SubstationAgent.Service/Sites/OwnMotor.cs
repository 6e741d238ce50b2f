using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Polling;
using SubstationAgent.Input.Yaml;

namespace SubstationAgent.Service.Sites;

/// <summary>`three-point` is for relays that the agent switches. People also write it for a motor that their controller runs.</summary>
internal static class OwnMotor
{
    public static bool IsReported(Section actuator, Circuit circuit, PointReferences points)
    {
        var named = (actuator["open"] ?? actuator["output"])?.Text() ?? circuit.Signals.GetValueOrDefault(Signal.Setpoint).ToString();
        var device = points.Field.Devices.FirstOrDefault(known => named.StartsWith($"{known.Name}.", StringComparison.Ordinal));
        var isRelay = actuator["open"] is not null && points.Field.Points.Values.Any(point => point.Writable && point.Id.ToString() == named);
        if (isRelay || device?.Profile is not { Applications.Count: > 0 })
        {
            return false;
        }

        var adjust = circuit.Controller.KnownAdjust?.ToString() ?? "device.point";
        actuator["type"]!.Error(
            $"'{device.Name}' runs the motor itself. 'three-point' is for two relays that the agent switches.",
            ValveOutput(device, named) is { } output
                ? $"Write 'actuator: {{ type: bus, output: {device.Name}.{output} }}', with the number of this circuit's valve."
                : $"Remove 'actuator'. Test through the set point with 'controller: {{ adjust: {adjust} }}', or with --by-hand.");
        return true;
    }

    private static string? ValveOutput(DeviceSettings device, string named)
    {
        var outputs = device.Map.Points.Where(point => point is { Unit: "%", Output: not null }).Select(point => point.Name).ToList();
        return outputs.Find(name => name[^1] == named[^1]) ?? outputs.FirstOrDefault();
    }
}
