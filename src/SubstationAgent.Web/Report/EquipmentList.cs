using SubstationAgent.Design.Circuits;
using SubstationAgent.Design.Valves;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Polling;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Service.Sites;
using SubstationAgent.Web.Drawing;
using Words = SubstationAgent.Texts.Messages.ReportEquipment;

namespace SubstationAgent.Web.Report;

/// <summary>What is fitted, as the site file and the controller tell it.</summary>
internal static class EquipmentList
{
    public static Markup Of(SiteRecord record)
    {
        var site = record.Site;
        var controllers = Devices(site, site.Circuits.Select(circuit => circuit.Controller.Adjust ?? PointOf(circuit.Signals, Signal.Setpoint)));
        var metered = site.Circuits.Select(circuit => circuit.Signals).Prepend(site.HeatMeter?.Signals);
        var meters = Devices(site, metered.Select(signals => PointOf(signals, Signal.PrimaryFlow) ?? PointOf(signals, Signal.Volume)));
        return Markup.Of($"""
            <div class="equipment"><h2>{Words.Title}</h2>
            {Line(Words.Controller, controllers.Select(Model))}
            {Line(Words.Meter, meters.Select(Meter))}
            {record.WorstFirst.Select(Circuit)}
            </div>
            """);

        Markup Circuit(CircuitAssessment circuit) => Line(ReportParts.Name(circuit), Parts(circuit.Circuit.Design, record.Controllers[circuit.Name]));

        Message Meter(DeviceSettings device) => controllers.Contains(device) ? Words.ThroughController : Model(device);
    }

    private static Markup Line(Message label, IEnumerable<Message> parts)
    {
        var lines = parts.DefaultIfEmpty(Words.NotRead).Select(part => Markup.Of($"<span>{part}</span>"));
        return Markup.Of($"""<p class="small"><strong>{label}</strong>{lines}</p>""");
    }

    private static PointId? PointOf(IReadOnlyDictionary<Signal, PointId>? signals, Signal signal) =>
        signals is not null && signals.TryGetValue(signal, out var point) ? point : null;

    private static List<DeviceSettings> Devices(Site site, IEnumerable<PointId?> points) =>
        [.. site.Field.Devices.Where(device => points.Any(point => point?.Device == device.Name))];

    private static Message Model(DeviceSettings device) => device switch
    {
        { Profile: { } profile } => Message.Verbatim(profile.Title),
        { Meter: not null } => Words.OnMBus(device.Name),
        _ => Words.OnModbus(device.Name),
    };

    private static IEnumerable<Message> Parts(CircuitDesign design, ControllerSettings controller)
    {
        Message?[] parts =
        [
            design.Hydraulics == Hydraulics.JetPump ? JetPump(design) : Valve(design.Valve),
            design.Exchanger is { } exchanger ? Words.Exchanger(exchanger.AreaM2) : null,
            design.DpRegulatorKpa is { } setKpa ? Words.Regulator(setKpa) : null,
            Settings(controller),
        ];
        return parts.OfType<Message>();
    }

    private static Message JetPump(CircuitDesign design) =>
        design.JetPump.Fitted is { } bores ? Words.JetPump(bores.NozzleMm) : Words.JetPumpNotGiven;

    private static Message Valve(Valve? valve) => valve switch
    {
        { Pair: { } pair } => Words.Pair(pair.SmallKvs, pair.LargeKvs),
        { Kvs: { } kvs, Characteristic: Characteristic.Linear } => Words.LinearValve(kvs),
        { Kvs: { } kvs, Characteristic: Characteristic.EqualPercentage } => Words.EqualPercentageValve(kvs),
        { Kvs: { } kvs, Characteristic: Characteristic.Split } => Words.SplitValve(kvs),
        { Kvs: { } kvs } => Words.Valve(kvs),
        _ => Words.ValveNotGiven,
    };

    private static Message? Settings(ControllerSettings controller)
    {
        Message?[] settings =
        [
            controller.Describe(),
            controller.RunTimeS is { } runS ? Words.RunTime(runS) : null,
            controller.NeutralZoneK is { } zoneK ? Words.NeutralZone(zoneK) : null,
        ];
        return settings.OfType<Message>().ToList() is [_, ..] known ? Words.Settings(known) : null;
    }
}
