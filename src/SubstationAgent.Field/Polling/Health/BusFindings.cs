using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Polling.MBus;

namespace SubstationAgent.Field.Polling.Health;

/// <summary>A device's health as findings for the whole site.</summary>
internal static class BusFindings
{
    private const int RequestsToJudgeBy = 30;

    public static IEnumerable<Finding> Of(DeviceHealth device)
    {
        var name = device.Meter is null ? Messages.DeviceFindings.Device(device.Id, device.UnitId, device.Bus) : MeterFindings.Name(device);
        return device switch
        {
            { Status: DeviceState.Down } =>
                [Found(FindingKinds.DeviceUnreachable, Severity.Warning, Messages.DeviceFindings.Unreachable(name), device.LastError)],
            { WrongIdentity: { } doubt } => [Found(FindingKinds.WrongDevice, Severity.Warning, Messages.DeviceFindings.NoValues(name), doubt)],
            { Requests: >= RequestsToJudgeBy, RecentLossPct: >= LikelyCauses.TroublingLossPct } =>
                [Found(FindingKinds.BusErrors, Severity.Info, Messages.DeviceFindings.Lossy(name, device.RecentLossPct), null)],
            _ => [],
        };

        Finding Found(FindingKind kind, Severity severity, Message what, Message? why) =>
            new(kind, severity, null, Message.Join(what, why), Message.Join(device.LikelyCauses.Prepend(Messages.DeviceFindings.CheckCauses)))
            {
                Subject = device.Id,
                Evidence = new Facts
                {
                    ["requests"] = device.Requests,
                    ["errors"] = ContractJson.ToObject(device.Errors),
                    ["recent_loss_pct"] = device.RecentLossPct,
                    ["last_reply"] = device.LastReply,
                },
            };
    }
}
