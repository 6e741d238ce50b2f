using SubstationAgent.Diagnostics.ValveTests.Fitting;

namespace SubstationAgent.Diagnostics.ValveTests;

/// <summary>
/// How a recording tells of a valve that a person moved. Its `command` is the best guess at the position,
/// and its `command_doubt` the standard deviation of that guess.
/// </summary>
public static class HandMotion
{
    /// <summary>The doubt between an instruction and its confirmation: the move lies somewhere in that time.</summary>
    public const double MovingPct = 100;

    /// <summary>The doubt of a position that nothing has shown. Only the changes from it mean anything.</summary>
    public const double UnknownPct = 30;

    /// <summary>How far a motor's real speed is from its stated run time, as a standard deviation.</summary>
    internal const double RunTimeShare = 0.04;

    /// <summary>Each move lasts from the earliest that it can have begun to the latest that it can have ended.</summary>
    internal static List<Move> Moves(Trace command, Trace doubt)
    {
        var resting = Enumerable.Range(0, doubt.Count).Where(row => doubt.Values[row] < MovingPct).ToList();
        var gaps = resting.Zip(resting.Skip(1), (before, after) => (Before: before, After: after)).Where(gap => gap.After > gap.Before + 1).ToList();
        return [.. gaps.Select((gap, i) =>
        {
            var (startS, arrivalS) = (doubt.TimeS[gap.Before], doubt.TimeS[gap.After]);
            var untilS = doubt.TimeS[i + 1 < gaps.Count ? gaps[i + 1].Before : resting[^1]];
            var (before, after) = (doubt.Values[gap.Before], doubt.Values[gap.After]);
            return new Move(startS, arrivalS, untilS, command.At(startS), command.At(arrivalS))
            {
                // Runs add up their errors; positions that are set each have their own.
                DoubtPct = after > before ? Math.Sqrt((after * after) - (before * before)) : double.Hypot(before, after),
            };
        })];
    }
}
