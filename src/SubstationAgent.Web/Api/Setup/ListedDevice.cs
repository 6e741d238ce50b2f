using SubstationAgent.Field.Polling;
using SubstationAgent.Service.Scanning.Drafting;
using SubstationAgent.Service.Scanning.Identifying;
using Says = SubstationAgent.Texts.Messages.SetupDevices;

namespace SubstationAgent.Web.Api.Setup;

/// <param name="Doubt">What the technician should check.</param>
internal sealed record ListedDevice(string Name, Message Title, Message Place, Message? Doubt)
{
    public static ListedDevice Of(DeviceSettings device) => new(
        device.Name,
        Message.Verbatim(device.Profile?.Title ?? device.Name),
        device.Bus.IsMBus ? Says.MeterAt(device.Bus.Wire.Endpoint) : Says.UnitAt(device.UnitId, device.Bus.Wire.Endpoint),
        null);

    public static ListedDevice Of(DraftDevice device, SiteDraft draft)
    {
        var bus = draft.Buses.First(known => known.Name == device.Bus).Line.Endpoint;
        var otherwise = device.IsSetOtherwise ? Says.SetOtherwise : null;
        if (device.Unit is not { } unit)
        {
            return new(device.Name, Says.Meter(device.Meter!.Serial), Says.MeterAt(bus), otherwise ?? Says.ReadSeldom);
        }

        var title = (unit.Title, unit.ApplicationCode) switch
        {
            (null, _) => Says.Unknown,
            (_, null) => Message.Verbatim(unit.Title),
            _ => Says.WithApplication(unit.Title, unit.ApplicationCode),
        };
        var doubt = unit switch
        {
            { Profile: null } => Says.NeedsProfile,
            { Recognition: not Certainty.Sure } => Says.Unsure,
            _ => null,
        };
        return new(device.Name, title, Says.UnitAt(unit.UnitId, bus), otherwise ?? doubt);
    }
}
