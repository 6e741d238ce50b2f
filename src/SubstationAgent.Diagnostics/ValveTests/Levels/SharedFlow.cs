using MathNet.Numerics.Statistics;
using SubstationAgent.Diagnostics.ValveTests.Fitting;

namespace SubstationAgent.Diagnostics.ValveTests.Levels;

/// <summary>
/// Takes the other circuits out of a shared meter.
/// What it reads while this valve is shut is theirs, unless the circuit's share shows that they have changed since.
/// </summary>
internal static class SharedFlow
{
    // The meter shows the other circuits alone only while this valve rests, which is about half of the time.
    private const double UnseenDrift = 1.5;

    // Within this many deviations the meter's own difference is the finer measure.
    private const double ShareContradicts = 2.5;

    /// <summary>Null if the valve was never shut.</summary>
    /// <param name="othersWander">They are heating, whose flow moves and stays. Hot water's comes back to the circulation's after each draw.</param>
    public static List<Level>? Own(LevelSeries series, bool othersWander)
    {
        var (levels, noiseM3h) = (series.Directed, series.Meter.Changes.Scatter);
        var unspoiled = levels.Where(level => !levels.Any(other => Spoils(level, other))).ToList();
        var shut = unspoiled.FindAll(level => level.IsDrivenShut);
        if (shut.Count == 0)
        {
            return null;
        }

        var others = new Trace([.. shut.Select(level => level.TimeS)], [.. shut.Select(level => level.FlowM3h)]);
        var doubt = double.Hypot((shut.Count > 1 ? 0.015 : 0.04) * others.Values.Mean(), others.Range / 3);
        return unspoiled.ConvertAll(level => HeldToShare(level with
        {
            FlowM3h = Math.Max(0, level.FlowM3h - others.At(level.TimeS)),
            LastFlowM3h = Math.Max(0, level.LastFlowM3h - others.At(level.TimeS)),
            FlowDoubtM3h = double.Hypot(double.Hypot(level.FlowDoubtM3h, doubt), othersWander ? Wander(levels, level, shut, noiseM3h) : 0),
        }));
    }

    private static Level HeldToShare(Level own) =>
        own is { IsDrivenShut: false, ShareM3h: { } share } && Math.Abs(own.FlowM3h - share.Value) > ShareContradicts * share.Deviation
            ? own with { FlowM3h = share.Value, LastFlowM3h = share.Value, FlowDoubtM3h = double.Hypot(own.FlowDoubtM3h, share.Deviation) }
            : own;

    /// <summary>How far the other circuits may have gone between this level and the nearest at which they were measured.</summary>
    private static double Wander(IReadOnlyList<Level> levels, Level level, List<Level> shut, double noiseM3h)
    {
        var nearest = shut.MinBy(one => Math.Abs(one.TimeS - level.TimeS))!;
        var (fromS, toS) = (Math.Min(nearest.TimeS, level.TimeS), Math.Max(nearest.TimeS, level.TimeS));
        var (sumM3h, noiseVariance, furthestM3h) = (0.0, 0.0, 0.0);
        foreach (var between in levels.Where(one => one.TimeS >= fromS && one.TimeS <= toS))
        {
            // Each drift is the difference of two readings, whose noise is no change of the others' flow.
            sumM3h += between.DriftM3h;
            noiseVariance += between.DriftM3h == 0 ? 0 : 2 * noiseM3h * noiseM3h;
            furthestM3h = Math.Max(furthestM3h, Math.Sqrt(Math.Max(0, (sumM3h * sumM3h) - noiseVariance)));
        }

        return UnseenDrift * furthestM3h;
    }

    // Clearly more flow than with the valve at least as far open can only be a draw. The margin in position allows for hysteresis.
    private static bool Spoils(Level level, Level other) =>
        (other.Rising == level.Rising || level.Rising || other.IsDrivenShut
            ? other.DrivePct >= level.DrivePct - 0.01
            : other.DrivePct >= level.DrivePct + 8)
        && level.FlowM3h > (1.2 * other.FlowM3h) + (3 * other.FlowDoubtM3h);
}
