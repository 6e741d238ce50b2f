using MathNet.Numerics.Statistics;
using SubstationAgent.Design.Valves;
using SubstationAgent.Diagnostics.ValveTests.Levels;

namespace SubstationAgent.Diagnostics.ValveTests.Sweeps;

/// <summary>The curve that describes a valve: a standard shape if one fits, the nameplate's in case of doubt, else a free one.</summary>
/// <param name="IsClear">The data themselves rule out the other shapes.</param>
internal sealed record CurveChoice(CurveFit Fit, bool IsClear)
{
    private const double ClearDeviance = 8;
    private const int MostKnots = 12;

    /// <summary>Null with fewer than three open positions.</summary>
    public static CurveChoice? Of(IReadOnlyList<Level> open, Route route, Pressure pressure, Valve? nameplate, double mostStrayShare)
    {
        var kept = open.ToList();
        while (Samples(kept, pressure) is { Length: >= 3 } samples)
        {
            var fits = Families(samples, nameplate).Select(family => new CurveFit(family, kept, route, pressure))
                .OrderBy(fit => fit.Deviance).ToList();
            var strays = fits[0].Strays.Select(Math.Abs).ToList();
            var limit = Math.Max(Math.Max(4, 7 * strays.Median()), strays.Max() / 2);

            // A level that strays the same on the way back is the valve's shape, and no disturbance.
            var astray = kept.Where((_, i) => strays[i] > limit).ToList();
            var sound = kept.Except(astray.Where(level =>
                !astray.Exists(other => other.Rising != level.Rising && Math.Abs(other.DrivePct - level.DrivePct) < 1))).ToList();
            if (sound.Count < kept.Count && open.Count - sound.Count <= mostStrayShare * open.Count)
            {
                kept = sound;
                continue;
            }

            var likely = fits.FindAll(fit => fit.Fits && fit.Deviance < fits[0].Deviance + ClearDeviance);
            var chosen = likely.Find(fit => fit.Family.Shape == nameplate?.Characteristic) ?? (likely.Count == 1 ? likely[0] : null);
            return chosen is not null ? new(chosen, likely.Count == 1 && samples.Length > 3)
                : new(new(CurveFamily.Free(Knots(Samples(open, pressure))), open, route, pressure), likely.Count == 0);
        }

        return null;
    }

    private static IEnumerable<CurveFamily> Families(CurveSample[] samples, Valve? nameplate)
    {
        yield return CurveFamily.Linear(samples[0], samples[^1]);
        yield return CurveFamily.EqualPercentage(samples[0], samples[^1]);
        if (nameplate?.Curve is { Characteristic: Characteristic.Table } table)
        {
            yield return CurveFamily.Table(table, samples[0], samples[^1]);
        }
        else if (nameplate?.Characteristic == Characteristic.Split)
        {
            yield return CurveFamily.Split(samples);
        }
    }

    /// <summary>One sample a position, from the opening stroke if it has enough: there the plug is where the actuator is.</summary>
    private static CurveSample[] Samples(IReadOnlyList<Level> levels, Pressure pressure)
    {
        var rising = ByPosition(levels.Where(level => level.Rising));
        return rising.Length >= 3 ? rising : ByPosition(levels);

        CurveSample[] ByPosition(IEnumerable<Level> some) =>
            [.. some.GroupBy(level => Math.Round(level.DrivePct, 1)).Select(same => new CurveSample(same.Key, same.Average(pressure.Kv)))
                .OrderBy(sample => sample.Pct)];
    }

    // Crowded towards the seat, where the curve bends most.
    private static CurveSample[] Knots(CurveSample[] samples) => samples.Length <= MostKnots ? samples
        : [.. Enumerable.Range(0, MostKnots)
            .Select(i => samples[^1].Pct - ((samples[^1].Pct - samples[0].Pct) * (1 - Math.Pow(i / (MostKnots - 1.0), 1.5))))
            .Select(pct => samples.MinBy(sample => Math.Abs(sample.Pct - pct))).Distinct()];
}
