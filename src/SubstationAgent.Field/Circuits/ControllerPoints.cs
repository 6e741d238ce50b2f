using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Safety;

namespace SubstationAgent.Field.Circuits;

/// <summary>The points of a circuit's controller that are not signals.</summary>
public sealed record ControllerPoints
{
    /// <summary>A writable point that raises the set point. Only the site file can name it.</summary>
    public PointId? Adjust { get; init; }

    /// <summary>The point that the profile knows for that, to be suggested. It is never written.</summary>
    public PointId? KnownAdjust { get; init; }

    /// <summary>The set point may be stepped with nobody on site.</summary>
    public bool AllowUnattended { get; init; }

    public IReadOnlyList<Guard> Guards { get; init; } = [];

    /// <summary>The settings that are read from the controller. Those given as values are in the circuit's context.</summary>
    public IReadOnlyDictionary<ControllerSetting, PointId> Settings { get; init; } = new Dictionary<ControllerSetting, PointId>();

    /// <summary>The circuit's operating mode, where the profile of its set point names one.</summary>
    public ModeCodes? Mode { get; init; }

    /// <summary>Null if the mode is not read, or leaves it open.</summary>
    public Activity? ActivityNow(IFieldDevices plant) =>
        Mode is not null && plant.Latest(Mode.Point) is { Quality: Quality.Good, Value: { } code } && Mode.Activities.TryGetValue(code, out var activity)
            ? activity
            : null;

    /// <summary>The context with the settings as they read now. One that gives no value stays as it was.</summary>
    public CircuitContext Update(CircuitContext context, IFieldDevices plant) => Update(context, Read(plant));

    /// <summary>The same from values that <see cref="Read"/> gave. What the site file now states as a value stays.</summary>
    public CircuitContext Update(CircuitContext context, IReadOnlyDictionary<string, double> values) =>
        Settings.Keys.Aggregate(context, (updated, setting) => setting.Apply(updated, values.GetValueOrDefault(setting.Name, double.NaN)));

    /// <summary>The settings that give a value now, by name.</summary>
    public Dictionary<string, double> Read(IFieldDevices plant)
    {
        var values = new Dictionary<string, double>();
        foreach (var (setting, point) in Settings)
        {
            if (plant.Latest(point) is { Quality: Quality.Good, Value: { } value } reading
                && setting.Dimension().Find(reading.Unit ?? "") is { } unit)
            {
                values[setting.Name] = unit.ToBase(value);
            }
        }

        return values;
    }
}
