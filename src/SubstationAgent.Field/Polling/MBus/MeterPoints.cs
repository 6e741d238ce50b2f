using SubstationAgent.Field.Points;
using SubstationAgent.MBus.Telegrams;
using SubstationAgent.Modbus;

namespace SubstationAgent.Field.Polling.MBus;

/// <summary>The six points that every M-Bus meter has, whoever made it.</summary>
public static class MeterPoints
{
    public static IReadOnlyList<(string Name, string Unit, Quantity Quantity)> All { get; } =
    [
        ("energy", "kWh", Quantity.Energy),
        ("volume", "m3", Quantity.Volume),
        ("flow", "m3/h", Quantity.Flow),
        ("power", "kW", Quantity.Power),
        ("supply", "°C", Quantity.Supply),
        ("return", "°C", Quantity.Return),
    ];

    // They lie in no register. As inputs they can never be written.
    internal static RegisterMap Map(MeterSettings meter) => new(
    [
        .. All.Select(point => new PointDefinition(point.Name, ModbusTable.Input, 0)
        {
            Unit = point.Unit,
            Refresh = meter.SeenEvery(meter.Poll),
            Cutoff = point.Quantity == Quantity.Flow ? meter.CutoffM3h : null,
        }),
    ]);

    internal static Decoded Decode(Quantity quantity, string unit, IReadOnlyList<Telegram> telegrams) => CurrentValue.Of(quantity, telegrams) switch
    {
        { Value: { } value } => new(Quality.Good, value, unit),
        { Record.Value: { } sent } => new(Quality.OutOfRange, null, unit, Messages.MeterProblems.Impossible(sent, unit)),
        { Record: not null } => new(Quality.Invalid, null, unit, Messages.MeterProblems.ErrorValue),
        { Quantity: Quantity.Flow or Quantity.Power } => new(Quality.Invalid, null, unit, Messages.MeterProblems.NoRate),
        _ => new(Quality.Invalid, null, unit, Messages.MeterProblems.NotSent),
    };
}
