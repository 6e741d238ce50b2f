using SubstationAgent.Field.Polling.MBus;
using SubstationAgent.MBus;
using SubstationAgent.MBus.Telegrams;
using SubstationAgent.Modbus;

namespace SubstationAgent.Service.Scanning;

/// <summary>A meter as `scan --mbus` shows it.</summary>
/// <param name="Address">The primary address that it states.</param>
/// <param name="IsAloneThere">It can be read at that address. Otherwise it is read by its serial number.</param>
/// <param name="Values">By point, those of which it sends a record; null where that holds no measurement.</param>
public sealed record ScannedMeter(
    string Serial,
    string? Maker,
    int Address,
    bool IsAloneThere,
    bool IsHeatMeter,
    int? Baud,
    string Status,
    IReadOnlyDictionary<string, double?> Values)
{
    internal static ScannedMeter Of(FoundMeter meter, BusSettings line)
    {
        var first = meter.Telegrams[0];
        var values = MeterPoints.All
            .Select(point => (point.Name, Current: CurrentValue.Of(point.Quantity, meter.Telegrams)))
            .Where(point => point.Current.Record is not null)
            .ToDictionary(point => point.Name, point => point.Current.Value);
        var isAloneThere = meter.Address.Serial is null;
        return new(first.Serial, first.Maker, first.Address, isAloneThere, first.IsOfHeatMeter, (line as SerialBus)?.Baud, $"{first.Status}", values);
    }
}
