using SubstationAgent.Field.Polling.Health;
using SubstationAgent.Modbus;
using static SubstationAgent.Texts.Messages.MeterCauses;

namespace SubstationAgent.Field.Polling.MBus;

/// <summary>What a technician should check, from the way in which an M-Bus meter fails.</summary>
internal static class MeterCauses
{
    public static Message[] Of(DeviceSettings device, DeviceHealth health, ModbusResult failure, bool othersAnswer)
    {
        if (health.Status != DeviceState.Down && health.RecentLossPct < LikelyCauses.TroublingLossPct)
        {
            return [];
        }

        var address = device.Meter!.Address.Serial is { } serial ? Serial(serial) : Address(device.UnitId);
        var slow = Messages.DeviceCauses.Slow(device.ReplyTimeout.TotalMilliseconds);
        return failure.Outcome switch
        {
            ModbusOutcome.BadFrame => [SameAddress, Noise, OtherMaster, Baud],
            ModbusOutcome.Timeout when health.LastReply is not null => [Credit, Converter, slow],
            ModbusOutcome.Timeout when othersAnswer => [address, Baud, slow],
            ModbusOutcome.Timeout => [address, Baud, Converter, slow],
            _ when device.Bus.Wire is TcpBus => [Gateway],
            _ => [failure.Problem!],
        };
    }
}
