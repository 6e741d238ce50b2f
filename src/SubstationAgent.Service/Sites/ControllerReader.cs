using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Points;
using SubstationAgent.Input.Yaml;

namespace SubstationAgent.Service.Sites;

/// <summary>Reads a circuit's `controller`. The profile of its set point supplies the keys that are left out, but never `adjust`.</summary>
internal static class ControllerReader
{
    public static Circuit AddTo(Circuit circuit, Section? controller, PointReferences points)
    {
        var setpoint = circuit.Signals.TryGetValue(Signal.Setpoint, out var id) ? points.Field.Points[id] : null;
        var known = setpoint?.Controller ?? new Dictionary<string, PointId>();
        circuit = circuit with { Controller = new() { Mode = setpoint?.Mode, KnownAdjust = known.TryGetValue("adjust", out id) ? id : null } };
        foreach (var setting in ControllerSetting.All)
        {
            var knownPoint = known.TryGetValue(setting.Name, out id) ? points.Field.Points[id] : null;
            circuit = AddSetting(circuit, setting, controller, knownPoint, points);
        }

        if (controller is null)
        {
            return circuit;
        }

        return circuit with
        {
            Signals = circuit.Signals.Concat(ReadMotor(controller, known, points)).ToDictionary(),
            Controller = circuit.Controller with
            {
                Adjust = ReadAdjust(controller["adjust"], points),
                AllowUnattended = controller["allow_unattended"]?.Flag() ?? false,
            },
        };
    }

    private static Circuit AddSetting(Circuit circuit, ControllerSetting setting, Section? controller, PointInfo? known, PointReferences points)
    {
        var (context, point) = (circuit.Context, known);
        if (controller?[setting.Name] is { } value && value.Text() is { } text)
        {
            var isPoint = points.Has(text) || char.IsLetter(text[0]);
            point = isPoint ? SettingPoint(setting, value, points) : null;
            context = isPoint ? context : setting.Apply(context, Amount(setting, value) ?? double.NaN);
        }

        if (setting.Limit is { } limit && ReadDial(setting, controller?[$"{setting.Name}_range"], DialOf(setting, point ?? known)) is { } dial)
        {
            context = context with { Controller = limit(context.Controller, dial) };
        }

        var read = point is null ? circuit.Controller.Settings : new Dictionary<ControllerSetting, PointId>(circuit.Controller.Settings)
        {
            [setting] = point.Id,
        };
        return circuit with { Context = context, Controller = circuit.Controller with { Settings = read } };
    }

    private static double? Amount(ControllerSetting setting, Value? value) =>
        setting.Unit.Length == 0 ? value?.Number(setting.Least, setting.Most) : value?.Quantity(setting.Dimension(), setting.Least, setting.Most);

    // A point with no 'max' has its register's, which says nothing of the controller.
    private static Dial? DialOf(ControllerSetting setting, PointInfo? point)
    {
        if (point is not { Resolution: > 0 } || setting.Dimension().Find(point.Unit ?? "") is not { } unit || unit.ToBase(point.Max) > setting.Most)
        {
            return null;
        }

        var step = unit.ToBase(point.Resolution);
        var least = Math.Max(unit.ToBase(point.Min), Math.Max(setting.Least, step));
        return least < unit.ToBase(point.Max) ? new(least, unit.ToBase(point.Max), step) : null;
    }

    private static Dial? ReadDial(ControllerSetting setting, Value? range, Dial? known)
    {
        if (range?.Section() is not { } section)
        {
            return known;
        }

        var least = Amount(setting, section.Required("min", $"1 {setting.Unit}".Trim()));
        var most = Amount(setting, section.Required("max", $"100 {setting.Unit}".Trim()));
        var step = Amount(setting, section["step"]) ?? known?.Step ?? (setting.Unit.Length == 0 ? 0.1 : 1);
        if (least >= most)
        {
            range.Error("'min' is not below 'max'.", "Give the least and the most that the controller can be set to.");
        }

        return least < most ? new(least.Value, most.Value, step) : null;
    }

    private static PointInfo? SettingPoint(ControllerSetting setting, Value reference, PointReferences points)
    {
        var point = points.Find(reference);
        if (point is { Unit: not null } && setting.Unit.Length == 0)
        {
            reference.Error($"'{setting.Name}' is a bare number, but '{point.Id}' is in {point.Unit}.", "For a band in K, write 'xp'.");
        }
        else if (point is not null && setting.Dimension().Find(point.Unit ?? "") is null)
        {
            SignalsReader.ReportUnit(reference, point, setting.Dimension().Name, setting.Unit);
        }

        return point;
    }

    private static PointId? ReadAdjust(Value? reference, PointReferences points)
    {
        var point = points.Find(reference);
        if (point is { Writable: false })
        {
            reference!.Error($"'{point.Id}' is not writable.", "Name the setting that raises the set point, and give it 'writable: true'.");
        }
        else if (point is not null && (point.HasLabels || point.Resolution == 0))
        {
            reference!.Error($"'{point.Id}' is a mode or a switch, which a test never writes.", "Name the setting that raises the set point.");
        }
        else if (point is { TakeOver.Count: > 0 } && (point.Release.Count == 0 || point.Unit != "°C"))
        {
            reference!.Error($"'{point.Id}' takes over from the controller, but is no set point in °C with a 'release'.", "Name a set point.");
        }

        return point?.Id;
    }

    private static Dictionary<Signal, PointId> ReadMotor(Section controller, IReadOnlyDictionary<string, PointId> known, PointReferences points)
    {
        var outputs = new Dictionary<Signal, PointId>();
        foreach (var (signal, key) in new[] { (Signal.MotorOpening, "opening"), (Signal.MotorClosing, "closing") })
        {
            if ((controller["opening"] ?? controller["closing"]) is null && known.TryGetValue(key, out var output))
            {
                outputs[signal] = output;
            }

            if (controller[key] is not { } reference || points.Find(reference) is not { } point)
            {
                continue;
            }

            if (point.Unit is not null)
            {
                reference.Error($"'{key}' is on or off, but '{point.Id}' is in {point.Unit}.", "Name the controller's output to the motor.");
            }
            else if (outputs.ContainsValue(point.Id))
            {
                reference.Error($"'{point.Id}' cannot both open and close the valve.", "Name the output to the motor's other winding.");
            }

            outputs[signal] = point.Id;
        }

        return outputs;
    }
}
