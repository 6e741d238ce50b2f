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
    public CircuitContext Update(CircuitContext context, IFieldDevices plant)
    {
        foreach (var (setting, point) in Settings)
        {
            if (plant.Latest(point) is { Quality: Quality.Good, Value: { } value } reading
                && setting.Dimension().Find(reading.Unit ?? "") is { } unit)
            {
                context = setting.Apply(context, unit.ToBase(value));
            }
        }

        return context;
    }
}
