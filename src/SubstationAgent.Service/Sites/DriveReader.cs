using SubstationAgent.Design.Circuits;
using SubstationAgent.Field.Actuators;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Safety;
using SubstationAgent.Input.Quantities;
using SubstationAgent.Input.Yaml;

namespace SubstationAgent.Service.Sites;

/// <summary>Reads a circuit's `actuator`.</summary>
internal static class DriveReader
{
    public static DriveSettings? Read(Section section, Circuit circuit, IReadOnlyList<Guard> guards, PointReferences points)
    {
        var actuator = section["actuator"]?.Section();
        if (actuator is null)
        {
            return null;
        }

        var type = actuator.Required("type", "analog")?.Choice<ActuatorType>();
        if (type == ActuatorType.ThreePoint && OwnMotor.IsReported(actuator, circuit, points))
        {
            // Asking for the other keys keeps them from being reported too.
            _ = actuator.Entries();
            return null;
        }

        var drive = type switch
        {
            ActuatorType.ThreePoint => ReadMotor(actuator, points),
            null => null,
            _ => ReadOutput(actuator, type.Value, points),
        };
        RejectOtherTypesKeys(actuator, type);
        var (takeOver, release) = HandOverReader.Read(actuator, drive, points);
        var safePosition = actuator["safe_position"]?.Quantity(Dimensions.Percent, 0, 100);
        var allowUnattended = actuator["allow_unattended"]?.Flag();
        var longest = actuator["longest_test"]?.Duration(5, 8 * 3600);
        var followWithin = actuator["follow_within"]?.Duration(2, 900);
        return drive is null ? null : drive with
        {
            TakeOver = takeOver,
            Release = release,
            SafePositionPct = safePosition ?? (circuit.Design.Service == CircuitService.AirCoil ? 100 : 0),
            AllowUnattended = allowUnattended ?? false,
            LongestTestS = longest?.TotalSeconds ?? drive.LongestTestS,
            FollowWithinS = followWithin?.TotalSeconds,
            Guards = guards,
        };
    }

    private static void RejectOtherTypesKeys(Section actuator, ActuatorType? type)
    {
        (string Key, bool Fits, string Types)[] keys =
        [
            ("output", type != ActuatorType.ThreePoint, "analog or bus"),
            ("range", type == ActuatorType.Analog, "analog"),
            ("open", type == ActuatorType.ThreePoint, "three-point"),
            ("close", type == ActuatorType.ThreePoint, "three-point"),
        ];
        foreach (var (key, fits, types) in keys)
        {
            if (actuator[key] is { } value && type is not null && !fits)
            {
                value.Error($"'{key}' belongs to an actuator of type {types}.", "Remove it, or change the type.");
            }
        }
    }

    private static DriveSettings? ReadMotor(Section actuator, PointReferences points)
    {
        var (openValue, closeValue) = (actuator.Required("open", "io.relay2"), actuator.Required("close", "io.relay3"));
        var (open, close) = (HandOverReader.Writable(openValue, points, 0, 1), HandOverReader.Writable(closeValue, points, 0, 1));
        if (open is null || close is null)
        {
            return null;
        }

        if (open.Id == close.Id)
        {
            closeValue!.Error($"'{open.Id}' cannot both open and close the valve.", "Name the relay on the motor's other winding.");
        }

        return new() { Type = ActuatorType.ThreePoint, Motor = (open.Id, close.Id) };
    }

    private static DriveSettings? ReadOutput(Section actuator, ActuatorType type, PointReferences points)
    {
        var isAnalog = type == ActuatorType.Analog;
        var range = (isAnalog ? actuator["range"]?.Parse<(double, double)?>(text => ParseRange(text)) : null) ?? (0, 10);
        var value = actuator.Required("output", "io.ao1");
        if (points.Find(value) is not { } point)
        {
            return null;
        }

        // An analog output that is set in % spans 0-10 V.
        var percent = Dimensions.Percent.Find(point.Unit ?? "") is not null;
        (double Shut, double Open)? ends = (isAnalog, Dimensions.Voltage.Find(point.Unit ?? "")) switch
        {
            (true, { } volts) => (volts.FromBase(range.Item1), volts.FromBase(range.Item2)),
            (true, null) when percent => (10 * range.Item1, 10 * range.Item2),
            (false, _) when percent => (0, 100),
            _ => null,
        };
        if (ends is not var (shut, open))
        {
            var itsUnit = point.Unit is null ? "has no unit" : $"is in {point.Unit}";
            value!.Error(
                $"'{point.Id}' {itsUnit}, but this actuator is set in {(isAnalog ? "V" : "%")}.",
                $"Give the point its scale and 'unit: {(isAnalog ? "V" : "\"%\"")}', or change the actuator's type.");
            return null;
        }

        return HandOverReader.Writable(value, points, shut, open) is null
            ? null
            : new() { Type = type, Output = new(point.Id, shut, open), VoltageRange = isAnalog ? range : null };
    }

    private static (double Shut, double Open) ParseRange(string text)
    {
        var ends = text.Split(["...", "..", "…", "-", "–", "—", " to "], StringSplitOptions.TrimEntries);
        if (ends is not [{ Length: > 0 } first, { Length: > 0 } second])
        {
            throw new FormatException(
                $"'{text}' is not a range. Write the voltage that shuts the valve, then the one that opens it: 0-10 V, 2-10 V or 10-0 V.");
        }

        var volts = char.IsDigit(first[^1])
            ? Quantity.ParseSeries($"{first}/{second}", Dimensions.Voltage)
            : [Quantity.Parse(first, Dimensions.Voltage), Quantity.Parse(second, Dimensions.Voltage)];
        return volts is [>= 0 and <= 10, >= 0 and <= 10] && Math.Abs(volts[1] - volts[0]) >= 1
            ? (volts[0], volts[1])
            : throw new FormatException(
                $"'{text}' is not a control range. Give two voltages from 0 to 10 V, at least 1 V apart, such as 2-10 V.");
    }
}
