using SubstationAgent.Modbus;
using SubstationAgent.Modbus.Values;

namespace SubstationAgent.Field.Points;

/// <summary>Where a value lies in a device and what its words mean. Other points are named within the same device.</summary>
public sealed record PointDefinition(string Name, ModbusTable Table, int Address)
{
    public string? Description { get; init; }

    public DataType Type { get; init; }

    /// <summary>Null to follow the device's.</summary>
    public WordOrder? Order { get; init; }

    /// <summary>The value is these bits of the number, 0 being the least significant.</summary>
    public (int First, int Last)? Bits { get; init; }

    /// <summary>The value is the sum of consecutive numbers of the type, each times its weight.</summary>
    public IReadOnlyList<double> Weights { get; init; } = [1];

    public double Scale { get; init; } = 1;

    public double Offset { get; init; }

    /// <summary>With <see cref="UnitFrom"/> the device chooses the unit of readings, and this one is that of the limits.</summary>
    public string? Unit { get; init; }

    public UnitCodes? UnitFrom { get; init; }

    /// <summary>A point that holds the power of ten by which the value is multiplied.</summary>
    public string? ExponentFrom { get; init; }

    /// <summary>Patterns of raw bits by which the device says that it has no value.</summary>
    public IReadOnlyList<ulong> Sentinels { get; init; } = [];

    /// <summary>Below this, a reading is not plausible and a write is refused.</summary>
    public double? Min { get; init; }

    public double? Max { get; init; }

    public IReadOnlyList<PointCondition> ValidIf { get; init; } = [];

    public ReadingStamp? ReadAt { get; init; }

    /// <summary>Some models lack it. While the device refuses it or sends a code for no value, conditions on it are passed over.</summary>
    public bool IsOptional { get; init; }

    /// <summary>What the device's display calls each value.</summary>
    public IReadOnlyDictionary<double, string> Labels { get; init; } = new Dictionary<double, string>();

    /// <summary>For a set point: the operating mode of its circuit.</summary>
    public ModeCodes? Mode { get; init; }

    /// <summary>For a set point: the points for the keys of its circuit's `controller`.</summary>
    public IReadOnlyDictionary<string, string>? Controller { get; init; }

    /// <summary>For a set point: the setting above which the controller never puts it.</summary>
    public string? UpperLimit { get; init; }

    public TimeSpan? Refresh { get; init; }

    public double? Cutoff { get; init; }

    /// <summary>False for a point that is read only when `scan`, a test or another point needs it, and is not shown.</summary>
    public bool IsPolled { get; init; } = true;

    /// <summary>Null unless the point is writable.</summary>
    public OutputDefinition? Output { get; init; }

    public int Length => Type.Words() * Weights.Count;

    /// <summary>The address after its last.</summary>
    public int End => Address + Length;

    /// <summary>The other points that must be read to know this one.</summary>
    public IEnumerable<string> Inputs => ValidIf.SelectMany(condition => condition.Points)
        .Where(name => name != Name)
        .Concat(ReadAt?.Points ?? [])
        .Append(UnitFrom?.Point)
        .Append(ExponentFrom)
        .OfType<string>()
        .Distinct();

    public PointInfo Describe(string device, TimeSpan poll)
    {
        var (lowest, highest) = Table.HoldsBits() ? (0, 1) : Type.Limits();
        var (a, b) = ((lowest * Scale) + Offset, (highest * Scale) + Offset);
        var info = new PointInfo(new(device, Name), Unit, poll)
        {
            Refresh = Refresh,
            Cutoff = Cutoff,
            Mode = Mode is null ? null : Mode with { Point = new(device, Mode.Point.Point) },
            Controller = Controller?.ToDictionary(entry => entry.Key, entry => new PointId(device, entry.Value)),
            HasLabels = Labels.Count > 0,
            Min = Math.Max(Min ?? double.MinValue, Math.Min(a, b)),
            Max = Math.Min(Max ?? double.MaxValue, Math.Max(a, b)),
            Resolution = Table.HoldsBits() ? 0 : Math.Abs(Scale) * (Type.IsFloat() ? 0.001 : 1),
        };
        return Output?.Describe(info) ?? info;
    }
}
