using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Polling.Health;

namespace SubstationAgent.Field.Polling.MBus;

/// <summary>An M-Bus meter's own status, and what its slow poll costs, as findings for the whole site.</summary>
public static class MeterFindings
{
    public static IEnumerable<Finding> Of(DeviceHealth device)
    {
        if (device is not { Status: DeviceState.Up, Meter: { } meter })
        {
            yield break;
        }

        if (meter.Troubles.Count > 0)
        {
            var found = Messages.MeterFindings.Reports(Name(device), meter.Troubles, meter.Status!);
            var severity = meter.HasFault ? Severity.Warning : Severity.Info;
            yield return new(FindingKinds.MeterStatus, severity, null, found, Messages.MeterFindings.StatusAdvice)
            {
                Subject = device.Id,
                Evidence = new Facts { ["status"] = meter.Status, ["serial"] = meter.Serial },
            };
        }

        if (meter.PollIsCautious)
        {
            var found = Messages.MeterFindings.ReadSlowly(Name(device), meter.PollS);
            yield return new(FindingKinds.MeterReadSlowly, Severity.Info, null, found, Messages.MeterFindings.ReadSlowlyAdvice)
            {
                Subject = device.Id,
                Evidence = new Facts { ["poll_s"] = meter.PollS },
            };
        }
    }

    internal static Message Name(DeviceHealth device) => device.Meter?.Serial is { } serial
        ? Messages.MeterFindings.WithSerial(device.Id, serial, device.Bus)
        : Messages.MeterFindings.AtAddress(device.Id, device.UnitId, device.Bus);
}
