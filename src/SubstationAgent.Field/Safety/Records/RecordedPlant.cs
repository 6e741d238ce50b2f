using SubstationAgent.Field.Points;
using SubstationAgent.Field.Polling;
using SubstationAgent.Field.Polling.Modbus;
using SubstationAgent.Modbus;

namespace SubstationAgent.Field.Safety.Records;

/// <summary>The points of an intent at the addresses that it gives, whatever the site file says by now. One request at a time.</summary>
/// <param name="present">Its lines are shared: a serial port has one owner, and many devices take one connection.</param>
internal sealed class RecordedPlant(IReadOnlyList<RecordedDevice> devices, BusWiring? present, TimeProvider time) : IPointAccess, IDisposable
{
    private readonly Dictionary<string, ModbusClient> clients = [];

    public PointInfo Describe(PointId point) => DeviceOf(point).Map[point.Point].Describe(point.Device, DeviceSettings.UsualPoll);

    public async Task<Reading> ReadAsync(PointId point, WritePriority priority, CancellationToken cancellation)
    {
        var device = DeviceOf(point);
        var definition = device.Map[point.Point];
        var words = new ushort[definition.Length];
        var result = await AskAsync(
            device, (client, stop) => client.Read(device.Unit, definition.Table, definition.Address, words, stop), priority, cancellation);
        var decoded = result.IsOk
            ? device.Map.Decode(definition, words, _ => null)
            : new(result.DeviceAnswered ? Quality.DeviceError : Quality.NoReply, null, null, result.Problem);
        return new(point, decoded.Value, decoded.Unit, decoded.Quality, time.GetUtcNow(), time.GetTimestamp()) { Reason = decoded.Reason };
    }

    public Task WriteAsync(PointId point, double value, WritePriority priority, CancellationToken cancellation) =>
        SendAsync(point, PointWriter.Write(DeviceOf(point), Describe(point), value), priority, cancellation);

    public Task PulseAsync(PointId point, TimeSpan length, WritePriority priority, CancellationToken cancellation) =>
        SendAsync(point, PointWriter.Pulse(DeviceOf(point), point, length), priority, cancellation);

    public void Dispose()
    {
        foreach (var client in clients.Values)
        {
            client.Dispose();
        }
    }

    private DeviceSettings DeviceOf(PointId point) => devices.First(device => device.Name == point.Device).ToSettings();

    private async Task SendAsync(
        PointId point, Func<ModbusClient, CancellationToken, ModbusResult> request, WritePriority priority, CancellationToken cancellation)
    {
        var device = DeviceOf(point);
        if (await AskAsync(device, request, priority, cancellation) is { IsOk: false } failure)
        {
            throw new FieldException(
                Messages.WriteProblems.NotAcknowledgedAt(point.ToString(), device.UnitId, device.Bus.Wire.Endpoint, failure.Problem!));
        }
    }

    private Task<ModbusResult> AskAsync(
        DeviceSettings device,
        Func<ModbusClient, CancellationToken, ModbusResult> request,
        WritePriority priority,
        CancellationToken cancellation)
    {
        var wire = device.Bus.Wire;
        if (present?.Owners.FirstOrDefault(bus => BusLine.Of(bus.Wire) == BusLine.Of(wire)) is not { } owner)
        {
            return Task.Run(() => request(OwnClient(device), cancellation), cancellation);
        }

        return RecordedBus.Of(owner.Wire) == RecordedBus.Of(wire)
            ? owner.RunAsync(priority, stop => request(owner.Client, stop), cancellation)
            : owner.RunAsync(priority, InTheRecordedFormat, cancellation);

        // The line's speed or framing has changed since.
        ModbusResult InTheRecordedFormat(CancellationToken stop)
        {
            owner.Client.Disconnect();
            using var client = NewClient(device);
            return request(client, stop);
        }
    }

    private static ModbusClient NewClient(DeviceSettings device) => new(device.Bus.Wire with { Timeout = device.ReplyTimeout });

    private ModbusClient OwnClient(DeviceSettings device)
    {
        var line = BusLine.Of(device.Bus.Wire);
        return clients.TryGetValue(line, out var client) ? client : clients[line] = NewClient(device);
    }
}
