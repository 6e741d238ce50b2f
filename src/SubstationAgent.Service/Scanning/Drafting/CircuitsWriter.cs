using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using static SubstationAgent.Service.Scanning.Drafting.YamlText;

namespace SubstationAgent.Service.Scanning.Drafting;

/// <summary>Writes a draft's `circuits`, or a form for them as comments.</summary>
internal static class CircuitsWriter
{
    private const string Form = """
        #   dhw:
        #     service: hot-water                              # or radiators, floor, air-coil
        #     signals:
        #       secondary_supply: DEVICE.POINT                # what the circuit delivers
        #       primary_return: DEVICE.POINT                  # its own return to the network
        #       setpoint: DEVICE.POINT
        #     controller: {}                                  # the settings that go with that set point
        """;

    public static IEnumerable<string> Lines(SiteDraft draft)
    {
        List<string> lines = [draft.Circuits.Count > 0 ? "circuits:" : "# circuits:"];
        foreach (var circuit in draft.Circuits)
        {
            lines.Add($"  {Scalar(circuit.Name)}:");
            lines.AddRange(Circuit(circuit, draft).Select(line => $"    {line}"));
        }

        if (draft.Circuits.Count == 0 || draft.Unassigned().Any())
        {
            lines.Add(Form);
            lines.Add("# Fill that in for each circuit. 'substation-agent read' shows every point, and 'substation-agent check' what is missing.");
            lines.AddRange(draft.Unassigned().SelectMany(Choices));
        }

        return lines;
    }

    private static IEnumerable<string> Choices(DraftDevice controller) => controller.ConnectedSensors()
        .Select(sensor => (sensor.Point, sensor.Description, ValueC: (double?)sensor.ValueC))
        .Concat(controller.Setpoints())
        .Where(point => point.ValueC is not null)
        .Select(point => Comment($"  {point.Point,-34} {point.ValueC,5:0.0} °C  {point.Description}".TrimEnd()));

    private static IEnumerable<string> Circuit(DraftCircuit circuit, SiteDraft draft)
    {
        var sensors = draft.Devices.SelectMany(device => device.ConnectedSensors()).ToDictionary(one => one.Point, one => one.Description);
        var otherService = circuit.Service == CircuitService.Radiators ? "or floor, air-coil" : null;
        yield return Commented($"service: {ContractJson.Name(circuit.Service)}", otherService);
        yield return "signals:";
        foreach (var (signal, point) in circuit.Signals.OrderBy(mapped => mapped.Key))
        {
            yield return Commented($"  {signal.Name()}: {Scalar(point)}", sensors.GetValueOrDefault(point));
        }

        foreach (var line in Controller(circuit).Concat(PlatesWriter.Lines(circuit)))
        {
            yield return line;
        }

        if (circuit.GuardMaxC is { } maxC && circuit.Signals.ContainsKey(Signal.SecondarySupply))
        {
            yield return "guards:";
            yield return Commented($"  secondary_supply: {{ max: {maxC:0.#} °C }}", "a test ends above this");
        }
    }

    private static IEnumerable<string> Controller(DraftCircuit circuit)
    {
        if (circuit.Controller.Count > 0 || circuit.Adjust is not null)
        {
            yield return "controller:";
        }

        foreach (var (key, point) in circuit.Controller)
        {
            yield return $"  {Scalar(key)}: {Scalar(point)}";
        }

        if (circuit.Adjust is { } adjust)
        {
            yield return circuit.TestsMayWrite
                ? Commented($"  adjust: {Scalar(adjust)}", "a test may move this set point, and puts it back")
                : Commented($"  # adjust: {Scalar(adjust)}", "remove the first # to let a test move the set point");
        }
    }
}
