using SubstationAgent.Field.Points;
using SubstationAgent.Field.Polling.MBus;
using SubstationAgent.Field.Profiles;
using SubstationAgent.Modbus;

namespace SubstationAgent.Field.Polling;

public sealed record DeviceSettings(string Name, FieldBus Bus, byte UnitId, RegisterMap Map)
{
    public static readonly TimeSpan UsualPoll = TimeSpan.FromSeconds(1);

    /// <summary>What the map was made from, if not from the site file alone.</summary>
    public Profile? Profile { get; init; }

    /// <summary>Null unless it is on an M-Bus.</summary>
    public MeterSettings? Meter { get; init; }

    public TimeSpan Poll { get; init; } = UsualPoll;

    /// <summary>Null for the bus's.</summary>
    public TimeSpan? Timeout { get; init; }

    public TimeSpan? Pause { get; init; }

    /// <summary>Null for three polls and three of the bus's longest time-outs.</summary>
    public TimeSpan? StaleAfter { get; init; }

    internal TimeSpan ReplyTimeout => Timeout ?? Bus.Wire.Timeout;

    internal ModbusUnit Unit => new(UnitId, ReplyTimeout, Pause ?? Bus.Wire.Pause);
}
