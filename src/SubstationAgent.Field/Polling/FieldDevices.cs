using Microsoft.Extensions.Logging;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Polling.Health;
using SubstationAgent.Field.Polling.MBus;
using SubstationAgent.Field.Polling.Modbus;
using SubstationAgent.Modbus;

namespace SubstationAgent.Field.Polling;

/// <summary>
/// A site's devices over Modbus and M-Bus. Poll intervals, ages and back-off follow the TimeProvider; time-outs and silences
/// follow real time.
/// </summary>
public sealed class FieldDevices : IFieldDevices, IAsyncDisposable
{
    private readonly FieldSettings settings;
    private readonly TimeProvider time;
    private readonly BusOwner[] buses;
    private readonly Dictionary<string, (BusOwner Bus, IDevicePoller Poller)> devices;

    private FieldDevices(FieldSettings settings, bool onDemandOnly, TimeProvider time, ILogger log)
    {
        this.settings = settings;
        this.time = time;

        // Two buses with one endpoint share a connection, because many devices take only one.
        var byEndpoint = settings.Devices.GroupBy(device => device.Bus.Wire.Endpoint);
        buses = [.. byEndpoint.Select(same => new BusOwner([.. same], onDemandOnly, time, log))];
        devices = buses.SelectMany(bus => bus.Pollers.Select(poller => (bus, poller))).ToDictionary(entry => entry.poller.Device.Name);
        try
        {
            Array.ForEach(buses, bus => bus.Claim());
        }
        catch (FieldException)
        {
            DisposeAsync().AsTask().GetAwaiter().GetResult();
            throw;
        }

        Array.ForEach(buses, bus => bus.Start());
    }

    /// <summary>Every bus's loop is running and has come round lately. Dead devices do not count against it.</summary>
    public bool IsAlive => buses.All(bus => bus.IsAlive);

    /// <summary>The latest reading of every polled point, in the site file's order.</summary>
    public IReadOnlyList<Reading> Readings => ReadingsFor(askedAt: long.MaxValue);

    public IReadOnlyList<DeviceHealth> Health =>
        [.. settings.Devices.Select(device => devices[device.Name]).Select(entry => HealthOf(entry.Bus, entry.Poller))];

    /// <summary>What is wrong with the devices and buses now.</summary>
    public IReadOnlyList<Finding> Findings => [.. Health.SelectMany(device => BusFindings.Of(device).Concat(MeterFindings.Of(device)))];

    public IReadOnlyList<MeterRecords> Records =>
    [
        .. settings.Devices.Select(device => devices[device.Name].Poller).OfType<MeterPoller>()
            .Select(meter => new MeterRecords(meter.Device.Name, [.. meter.Telegrams.SelectMany(telegram => telegram.Records)])),
    ];

    internal BusWiring Wiring => new(settings, buses);

    /// <summary>Starts polling. Hardware that cannot be reached is tried for ever.</summary>
    /// <exception cref="FieldException">If another program holds one of the serial ports.</exception>
    public static FieldDevices Open(FieldSettings settings, TimeProvider time, ILogger log) => new(settings, onDemandOnly: false, time, log);

    /// <summary>Like <see cref="Open"/>, but sends nothing until it is asked to.</summary>
    public static FieldDevices OpenWithoutPolling(FieldSettings settings, TimeProvider time, ILogger log) =>
        new(settings, onDemandOnly: true, time, log);

    /// <summary>Waits for a fresh pass over all points. While others answer, a dead device keeps its back-off and is not waited for.</summary>
    public async Task<IReadOnlyList<Reading>> ReadAllAsync(CancellationToken cancellation)
    {
        var askedAt = time.GetTimestamp();
        var anyAnswers = devices.Values.Any(entry => entry.Poller.Tally.State == DeviceState.Up);
        await Task.WhenAll(devices.Values.Select(entry => entry.Bus.NextPass(entry.Poller, anyAnswers))).WaitAsync(cancellation);
        return ReadingsFor(askedAt);
    }

    public PointInfo Describe(PointId point) => settings.Points[point];

    public Reading Latest(PointId point) => devices[point.Device].Poller.Latest(point.Point);

    public async Task<Reading> ReadAsync(PointId point, WritePriority priority, CancellationToken cancellation)
    {
        var (bus, poller) = devices[point.Device];
        try
        {
            return await bus.RunAsync(priority, stop => poller.ReadNow(poller.Device.Map[point.Point], stop), cancellation);
        }
        catch (FieldException error)
        {
            return Latest(point) with { Quality = Quality.NoReply, Value = null, Raw = [], Reason = error.Problem };
        }
    }

    public async Task WriteAsync(PointId point, double value, WritePriority priority, CancellationToken cancellation) =>
        await SendAsync(point, PointWriter.Write(devices[point.Device].Poller.Device, Describe(point), value), priority, cancellation);

    public async Task PulseAsync(PointId point, TimeSpan length, WritePriority priority, CancellationToken cancellation) =>
        await SendAsync(point, PointWriter.Pulse(devices[point.Device].Poller.Device, point, length), priority, cancellation);

    public IDisposable PollFaster(IReadOnlyCollection<PointId> points, TimeSpan interval) =>
        new FasterPolling([.. points.Select(point => devices[point.Device]).Distinct()], interval);

    public async ValueTask DisposeAsync() => await Task.WhenAll(buses.Select(bus => bus.DisposeAsync().AsTask()));

    private static DeviceHealth HealthOf(BusOwner bus, IDevicePoller poller) =>
        poller.Health(othersAnswer: bus.Pollers.Any(other => other != poller && other.Tally.State == DeviceState.Up));

    private Reading[] ReadingsFor(long askedAt) =>
    [
        .. from device in settings.Devices
           from point in device.Map.Points
           where point.IsPolled
           select devices[device.Name].Poller.Latest(point.Name, askedAt),
    ];

    private async Task SendAsync(
        PointId point, Func<ModbusClient, CancellationToken, ModbusResult> request, WritePriority priority, CancellationToken cancellation)
    {
        var (bus, poller) = devices[point.Device];
        if (priority != WritePriority.HandBack && poller.WrongIdentity is { } doubt)
        {
            throw new FieldException(Messages.WriteProblems.NotWritten(point.ToString(), doubt));
        }

        if (await bus.RunAsync(priority, stop => poller.Tally.Count(request(bus.Client, stop)), cancellation) is { IsOk: false } failure)
        {
            throw new FieldException(Messages.WriteProblems.NotAcknowledged(point.ToString(), failure.Problem!));
        }
    }

    private sealed class FasterPolling : IDisposable
    {
        private readonly List<(BusOwner Bus, IDevicePoller Poller)> hurried;
        private readonly TimeSpan interval;

        public FasterPolling(List<(BusOwner Bus, IDevicePoller Poller)> hurried, TimeSpan interval)
        {
            this.hurried = hurried;
            this.interval = interval;
            hurried.ForEach(device => device.Bus.Reschedule(device.Poller, schedule => schedule.Hurry(interval)));
        }

        public void Dispose()
        {
            hurried.ForEach(device => device.Bus.Reschedule(device.Poller, schedule => schedule.Relax(interval)));
            hurried.Clear();
        }
    }
}
