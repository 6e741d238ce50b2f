using System.Text.Json.Serialization;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Polling.Health;
using SubstationAgent.Field.Polling.MBus;

namespace SubstationAgent.Field.Polling;

/// <summary>One pass over every point, as `read` prints it. It needs no site to be printed, and survives a trip through JSON.</summary>
public sealed record ReadPass(DateTimeOffset Time, IReadOnlyList<ReadPoint> Points, IReadOnlyList<DeviceHealth> Devices)
{
    /// <summary>Null if there are no M-Bus meters, or their records were not asked for.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<MeterRecords>? Meters { get; init; }

    /// <summary>Some device has not answered once since the plant was opened, or none answers now.</summary>
    [JsonIgnore]
    public bool HardwareIsUnreachable =>
        Devices.Any(device => device.LastReply is null) || Devices.All(device => device.Status == DeviceState.Down);

    public static async Task<ReadPass> TakeAsync(FieldDevices plant, FieldSettings field, TimeProvider time, CancellationToken stop) =>
        Of(await plant.ReadAllAsync(stop), plant, field, time) with { Meters = plant.Records is { Count: > 0 } records ? records : null };

    /// <summary>As the points were last polled, without asking the bus.</summary>
    public static ReadPass Latest(FieldDevices plant, FieldSettings field, TimeProvider time) => Of(plant.Readings, plant, field, time);

    private static ReadPass Of(IReadOnlyList<Reading> readings, FieldDevices plant, FieldSettings field, TimeProvider time)
    {
        var maps = field.Devices.ToDictionary(device => device.Name, device => device.Map.Points.ToDictionary(point => point.Name));
        var meters = field.Devices.Where(device => device.Meter is not null).Select(device => device.Name).ToHashSet();
        return new(time.GetUtcNow(), [.. readings.Select(Shown)], plant.Health);

        ReadPoint Shown(Reading reading)
        {
            var point = ReadPoint.Of(reading, maps[reading.Id.Device][reading.Id.Point]);
            return meters.Contains(reading.Id.Device) ? point with { Table = null, Address = null } : point;
        }
    }
}
