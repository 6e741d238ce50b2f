using SubstationAgent.Cli;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Service.Scanning;
using SubstationAgent.Service.Scanning.Drafting;
using SubstationAgent.Service.Scanning.Ports;

namespace SubstationAgent.Commands.Scan;

internal static class ScanPrinter
{
    public static void Ports(this Terminal terminal, IReadOnlyList<SerialPortInfo> ports)
    {
        if (ports.Count == 0)
        {
            terminal.Paragraph(
                "There is no serial port. Plug an RS-485 adapter in, or name a Modbus TCP host: substation-agent scan HOST[:PORT]");
            return;
        }

        terminal.Table(["Port", "Stable name", "Driver"], ports.Select(port => new[] { port.Port, port.StableName, port.Driver }));
        terminal.Line($"To find the devices on one: substation-agent scan {ports[0].Port} --write-site site.yaml");
    }

    public static void Scan(this Terminal terminal, ScanResult result, SiteDraft draft)
    {
        Devices(terminal, result);
        if (result.MeterBus is { } second)
        {
            Devices(terminal, second);
        }

        if (result.MeterMbus is { } meters)
        {
            terminal.Meters(meters);
        }

        Circuits(terminal, draft);
        terminal.List("To check", [.. result.MeterBus?.Notes ?? [], .. result.Notes]);
        if (result.SiteFile is { } path)
        {
            terminal.Line();
            terminal.Line(draft.Circuits.Count > 0
                ? $"Wrote {path}. Next: substation-agent run {path}"
                : $"Wrote {path}. Fill in its circuits, as its comments say. To see every value: substation-agent read {path}");
            if (draft.Circuits.Any(circuit => circuit.Adjust is not null))
            {
                terminal.Line("Nothing is written to the controller. To allow a set-point test, remove the # before 'adjust' in the file.");
            }
        }
        else if (result.Draft is { } text)
        {
            terminal.Heading("A site file to start from; --write-site FILE saves it");
            terminal.Line(text);
        }
    }

    private static void Devices(Terminal terminal, ScanResult result)
    {
        var count = result.Devices.Count;
        terminal.Line($"{count switch { 0 => "No device answers", 1 => "1 device answers", _ => $"{count} devices answer" }} on {result.Bus}.");
        if (result.Devices.Count > 0)
        {
            terminal.Table(["Unit", "Settings", "Reply", "Device", "Recognised"], result.Devices.Select(device => new[]
            {
                $"{device.UnitId}",
                ScanText.Settings(device.Line),
                $"{Math.Ceiling(1000 * device.ResponseS)} ms",
                (device.Title ?? string.Join(" or ", device.Candidates)) + (device.ApplicationCode is { } code ? $", application {code}" : ""),
                ContractJson.Name(device.Recognition),
            }));
        }
    }

    private static void Circuits(Terminal terminal, SiteDraft draft)
    {
        var sensors = draft.Devices.SelectMany(device => device.ConnectedSensors()).ToDictionary(sensor => sensor.Point, sensor => sensor.ValueC);
        var rows = (from circuit in draft.Circuits
                    from mapped in circuit.Signals
                    where sensors.ContainsKey(mapped.Value)
                    select new[] { circuit.Name, $"{mapped.Key.Words()}", mapped.Value, $"{sensors[mapped.Value]:0.0} °C" }).ToList();
        if (rows.Count > 0)
        {
            terminal.Heading("Compare these with the controller's display");
            terminal.Table(["Circuit", "Measures", "Sensor", "Now"], rows);
        }
    }
}
