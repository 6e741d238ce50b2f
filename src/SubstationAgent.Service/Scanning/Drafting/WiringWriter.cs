using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Modbus;
using SubstationAgent.Service.Scanning.Identifying;
using SubstationAgent.Service.Scanning.Ports;
using static SubstationAgent.Service.Scanning.Drafting.YamlText;

namespace SubstationAgent.Service.Scanning.Drafting;

/// <summary>Writes a draft's `buses` and `devices`.</summary>
internal static class WiringWriter
{
    // A device that is slower than half the usual time-out gets one of its own.
    private const double SlowReplyS = 0.5;

    public static IEnumerable<string> Buses(SiteDraft draft) =>
        draft.Buses.Count == 0 ? [] : ["buses:", .. draft.Buses.Select(bus => $"  {Scalar(bus.Name)}: {{ {Keys(bus)} }}")];

    public static IEnumerable<string> Devices(SiteDraft draft) =>
        draft.Devices.Count == 0 ? [] : ["devices:", .. draft.Devices.SelectMany(device => Entry(device, draft)).Select(line => $"  {line}")];

    private static string Keys(DraftBus bus) => (bus.Line, bus.IsMBus) switch
    {
        (SerialBus serial, true) => $"type: mbus, port: {Scalar(LastingName(serial.Port))}, baud: {serial.Baud}",
        (SerialBus serial, false) => $"type: rtu, port: {Scalar(LastingName(serial.Port))}, baud: {serial.Baud}, "
            + $"parity: {ContractJson.Name(serial.Parity)}, stop_bits: {serial.StopBits}",
        (TcpBus tcp, _) => $"type: {(bus.IsMBus ? "mbus-over-tcp" : ScanText.Type(tcp))}, host: {Scalar(tcp.Host)}, port: {tcp.Port}",
        _ => throw new ArgumentOutOfRangeException(nameof(bus)),
    } + (bus.Line.Echo ? ", echo: true" : "");

    private static string LastingName(string port) =>
        SerialPorts.Under().Find(known => known.Port == Path.GetFullPath(port))?.StableName ?? Path.GetFullPath(port);

    private static IEnumerable<string> Entry(DraftDevice device, SiteDraft draft)
    {
        var line = draft.Buses.First(bus => bus.Name == device.Bus).Line;
        var (keys, remark) = device.Unit is { } unit ? (Keys(unit), Remark(unit)) : (Keys(device.Meter!), MeterRemark());
        var entry = $"{Scalar(device.Name)}: {{ bus: {Scalar(device.Bus)}, {keys} }}";
        if (remark is not null)
        {
            yield return Comment(remark);
        }

        if (device.IsSetOtherwise)
        {
            yield return Comment(device.Unit is null
                ? $"Set this one to {(line as SerialBus)?.Baud} baud first. It answers at {device.Meter!.Baud}."
                : $"Set this one to {ScanText.Settings(line)} first. It answers at {ScanText.Settings(device.Unit.Line)}.");
        }

        yield return device.IsSetOtherwise ? $"# {entry}" : entry;

        static string MeterRemark() => "It is read every 15 minutes, in case it runs on a battery. If it can bear more, add 'poll: 10 s'.";
    }

    private static string? Remark(FoundDevice unit) =>
        unit.Advice ?? (unit.ApplicationCode is { } code ? $"{unit.Title}: application {code}" : unit.Title);

    private static string Keys(ScannedMeter meter) => meter.IsAloneThere ? $"address: {meter.Address}" : $"serial: {meter.Serial}";

    private static string Keys(FoundDevice unit)
    {
        var timeout = unit.ResponseS > SlowReplyS ? $", timeout: {Math.Ceiling(3 * unit.ResponseS)} s" : "";
        var (table, address) = unit.FirstReadable ?? (ModbusTable.Holding, 0);
        var content = unit.Profile is { } profile
            ? $"profile: {Quoted(profile)}"
            : $"points: {{ first: {{ table: {ContractJson.Name(table)}, address: {address} }} }}";
        return $"unit_id: {unit.UnitId}{timeout}, {content}";
    }
}
