using SubstationAgent.Field.Points;
using SubstationAgent.Modbus;
using SubstationAgent.Modbus.Values;

namespace SubstationAgent.Field.Polling.Modbus;

/// <summary>Makes the request that writes a value, or refuses before anything is sent.</summary>
internal static class PointWriter
{
    private const ushort CoilOn = 0xFF00;

    public static Func<ModbusClient, CancellationToken, ModbusResult> Write(DeviceSettings device, PointInfo info, double value)
    {
        var point = device.Map[info.Id.Point];
        var rounding = info.Resolution * 1e-6;
        if (!info.Writable || !(value >= info.Min - rounding && value <= info.Max + rounding))
        {
            throw new FieldException(info.Writable
                ? Messages.WriteProblems.TakesOnly(info.Id.ToString(), info.Min, info.Max, value)
                : Messages.WriteProblems.NotWritable(info.Id.ToString()));
        }

        var words = RegisterCodec.Encode((value - point.Offset) / point.Scale, point.Type, point.Order ?? device.Map.Order);
        if (point.Table == ModbusTable.Coil)
        {
            return (client, stop) => client.WriteCoil(device.Unit, point.Address, words[0] == 0 ? (ushort)0 : CoilOn, stop);
        }

        return (client, stop) => words.Length == 1 && !device.Map.WritesWithFunction16
            ? client.WriteRegister(device.Unit, point.Address, words[0], stop)
            : client.WriteRegisters(device.Unit, point.Address, words, stop);
    }

    /// <summary>The length is rounded to the device's step, and is at least one.</summary>
    public static Func<ModbusClient, CancellationToken, ModbusResult> Pulse(DeviceSettings device, PointId id, TimeSpan length)
    {
        if (device.Map[id.Point].Output?.Pulse is not { } pulse || length <= TimeSpan.Zero || length > pulse.Longest)
        {
            throw new FieldException(Messages.WriteProblems.CannotTimePulse(id.ToString(), length.TotalSeconds));
        }

        var steps = (ushort)Math.Max(1, Math.Round(length / pulse.Step));
        return (client, stop) => client.WriteCoil(device.Unit, pulse.Address, steps, stop);
    }
}
