using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Field.Profiles;
using SubstationAgent.Modbus;
using SubstationAgent.Service.Scanning.Identifying;

namespace SubstationAgent.Service.Scanning.Drafting;

/// <summary>Makes a draft from what scans found, and from what the technician says.</summary>
public static class Drafts
{
    // The limits that hold without a guard in the file: against scalding, and for a floor's screed.
    private const double HotWaterMaxC = 65;
    private const double FloorMaxC = 45;

    // For radiators whose controller does not tell its own limit: what plastic pipes bear for long.
    private const double UsualRadiatorsMaxC = 80;

    // No heating works below this, so such a number is not the limit that it is taken for.
    private const double LeastLimitC = 30;

    /// <summary>Adds a Modbus line with its devices, and the circuits of each application that is known.</summary>
    public static SiteDraft With(this SiteDraft draft, ScanResult scan)
    {
        if (scan.Line is not { } line)
        {
            return draft;
        }

        var bus = new DraftBus(Unused(line is SerialBus ? "rs485" : "lan", draft.Buses.Select(known => known.Name)), line);
        draft = draft with { Buses = [.. draft.Buses, bus] };
        foreach (var unit in scan.Devices)
        {
            var isAlone = unit.Profile is not null && scan.Devices.Count(other => other.Profile == unit.Profile) == 1;
            var name = draft.DeviceName(isAlone ? unit.Profile! : $"{unit.Profile ?? "unit"}-{unit.UnitId}");
            var device = new DraftDevice(name, bus.Name) { Unit = unit, IsSetOtherwise = unit.Line != line with { Echo = false } };
            draft = draft with { Devices = [.. draft.Devices, device] };
            if (device.IsController && unit.KnownAs!.Application(unit.Application) is { } application)
            {
                draft = draft.WithApplication(device, application);
            }
        }

        return draft.WithLikeliestMeter();
    }

    /// <summary>Adds an M-Bus with its meters.</summary>
    public static SiteDraft With(this SiteDraft draft, MeterScanResult scan)
    {
        if (scan.Line is not { } line)
        {
            return draft;
        }

        var bus = new DraftBus(Unused("meters", draft.Buses.Select(known => known.Name)), line, IsMBus: true);
        var meters = scan.Meters.Select(meter => new DraftDevice(NameOf(meter), bus.Name)
        {
            Meter = meter,
            IsSetOtherwise = meter.Baud != (line as SerialBus)?.Baud,
        });
        return (draft with { Buses = [.. draft.Buses, bus], Devices = [.. draft.Devices, .. meters] }).WithLikeliestMeter();

        string NameOf(ScannedMeter meter) => draft.DeviceName(scan.Meters.Count == 1 ? "meter" : $"meter-{meter.Serial}");
    }

    /// <summary>Replaces the controller's circuits by the application's, without the sensors that are not connected.</summary>
    public static SiteDraft WithApplication(this SiteDraft draft, DraftDevice controller, Application application)
    {
        var unit = controller.Unit!;
        draft = draft with { Circuits = [.. draft.Circuits.Where(circuit => !circuit.Signals.Values.Any(controller.Owns))] };
        foreach (var circuit in application.Circuits)
        {
            // A set point has no value while its circuit is off, so it counts as soon as its register answers.
            var signals = circuit.Signals
                .Where(mapped => mapped.Key == Signal.Setpoint ? unit.Values.ContainsKey(mapped.Value) : unit.ValueOf(mapped.Value) is not null)
                .ToDictionary(mapped => mapped.Key, mapped => controller.Point(mapped.Value));
            if (signals.Keys.Any(signal => signal is not (Signal.Setpoint or Signal.Outdoor)))
            {
                draft = draft.WithCircuit(Unused(circuit.Name, draft.Circuits.Select(known => known.Name)), circuit.Service, signals);
            }
        }

        return draft;
    }

    /// <summary>Adds a circuit, or replaces the one of that name. Its set point brings the controller's settings, and its guard.</summary>
    public static SiteDraft WithCircuit(this SiteDraft draft, string name, CircuitService service, IReadOnlyDictionary<Signal, string> signals)
    {
        var circuit = new DraftCircuit(name, service, signals) { GuardMaxC = Guard(service, limitC: null) };
        if (signals.GetValueOrDefault(Signal.Setpoint) is { } point
            && draft.Devices.FirstOrDefault(device => device.Owns(point)) is { Unit: { KnownAs: { } profile } unit } controller
            && profile.Map.Points.FirstOrDefault(known => controller.Point(known.Name) == point) is { Controller: { } keys } setpoint)
        {
            var canBeTested = signals.ContainsKey(Signal.SecondarySupply) && keys.ContainsKey("adjust") && IsMeantFor(unit, keys["adjust"]);
            circuit = circuit with
            {
                Controller = keys.Where(key => key.Key != "adjust" && unit.ValueOf(key.Value) is not null)
                    .ToDictionary(key => key.Key, key => controller.Point(key.Value)),
                Adjust = canBeTested ? controller.Point(keys["adjust"]) : null,
                GuardMaxC = Guard(service, setpoint.UpperLimit is { } limit ? unit.ValueOf(limit) : null),
            };
        }

        var circuits = draft.Circuits.ToList();
        var place = circuits.FindIndex(known => known.Name == name);
        if (place < 0)
        {
            return draft with { Circuits = [.. circuits, circuit] };
        }

        circuits[place] = circuit with { Plates = circuits[place].Plates };
        return draft with { Circuits = circuits };
    }

    /// <summary>A name for one more circuit.</summary>
    public static string NameFor(this SiteDraft draft, CircuitService service) =>
        Unused(service == CircuitService.HotWater ? "dhw" : "heating", draft.Circuits.Select(known => known.Name));

    /// <summary>The devices that could be the substation's heat meter. A meter of its own is fresher than a controller's copy, so it leads.</summary>
    public static IReadOnlyList<DraftDevice> MeterChoices(this SiteDraft draft)
    {
        var meters = draft.Devices.Where(device => device.MeterSignals().Count > 0).ToList();
        return meters.FindAll(device => !device.IsController) is { Count: > 0 } separate ? separate : meters;
    }

    // Of several, only the technician knows which one measures the whole substation.
    private static SiteDraft WithLikeliestMeter(this SiteDraft draft) =>
        draft with { HeatMeter = draft.MeterChoices() is [var only] ? only.MeterSignals() : new Dictionary<Signal, string>() };

    // A requirement on the application is the one that waiting does not meet.
    private static bool IsMeantFor(FoundDevice unit, string adjust) => unit.Values.ContainsKey(adjust)
        && (unit.KnownAs!.Map[adjust].Output?.Requires ?? [])
            .Where(condition => unit.KnownAs.Applications.SelectMany(known => known.When).Any(when => when.Point == condition.Point))
            .All(condition => unit.ValueOf(condition.Point) is { } value && condition.HoldsFor(value));

    private static double Guard(CircuitService service, double? limitC) => service switch
    {
        CircuitService.HotWater => HotWaterMaxC,
        CircuitService.Floor => FloorMaxC,
        _ when limitC >= LeastLimitC => limitC.Value,
        _ => UsualRadiatorsMaxC,
    };

    // A user's profile is named by its file, which may hold anything.
    private static string DeviceName(this SiteDraft draft, string wanted) => Unused(
        string.Concat(wanted.Select(letter => char.IsLetterOrDigit(letter) || letter is '-' ? letter : '_')),
        draft.Devices.Select(device => device.Name));

    private static string Unused(string name, IEnumerable<string> taken) =>
        Enumerable.Range(1, int.MaxValue).Select(count => count == 1 ? name : $"{name}{count}").First(free => !taken.Contains(free));
}
