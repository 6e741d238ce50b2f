using SubstationAgent.Design.Valves;
using SubstationAgent.Diagnostics.ValveTests.Fitting;

namespace SubstationAgent.Diagnostics.ValveTests.Sweeps;

/// <summary>A kind of curve of Kv over the plug's position, with the unknowns that pick one of them.</summary>
/// <param name="Shape">Null for the free curve, which follows any valve.</param>
internal sealed record CurveFamily(Characteristic? Shape, Parameter[] Unknowns, Func<double[], double, double> Kv)
{
    public static CurveFamily Linear(CurveSample low, CurveSample high) => Through(Characteristic.Linear, [low, high], Math.Exp, kv => kv);

    public static CurveFamily EqualPercentage(CurveSample low, CurveSample high) =>
        Through(Characteristic.EqualPercentage, [low, high], log => log, Math.Exp);

    // Straight in the root of Kv, which lies between the two usual shapes.
    public static CurveFamily Free(CurveSample[] knots) => Through(null, knots, log => Math.Exp(log / 2), root => root * Math.Abs(root));

    /// <summary>The nameplate's table, stretched from wherever the valve opens to full stroke.</summary>
    public static CurveFamily Table(InherentCurve curve, CurveSample low, CurveSample high) => new(
        Characteristic.Table,
        [new(Math.Log(high.Kv / Math.Max(curve.KvShareAt(high.Pct / 100), 0.01))), new(Math.Min(low.Pct - 1, 50), -20, 60, 0.01)],
        (at, pct) => Math.Exp(at[0]) * curve.KvShareAt((pct - at[1]) / (100 - at[1])));

    /// <summary>Two straight lines. Makers put the bend in different places, so it is an unknown, and so is the ratio of the slopes.</summary>
    public static CurveFamily Split(CurveSample[] samples)
    {
        const double LeastSteepening = 1.8, UsualSteepening = 5, MostSteepening = 25;
        const double LowestBendPct = 20, HighestBendPct = 80;
        var (low, high) = (samples[0], samples[^1]);
        var bend = samples.MaxBy(sample => double.Lerp(low.Kv, high.Kv, (sample.Pct - low.Pct) / (high.Pct - low.Pct)) - sample.Kv);
        Parameter[] unknowns =
        [
            LogKv(low),
            LogKv(high),
            new(Math.Clamp(bend.Pct, LowestBendPct, HighestBendPct), LowestBendPct, HighestBendPct, 0.5),
            new(Math.Log(UsualSteepening), Math.Log(LeastSteepening), Math.Log(MostSteepening), 0.01),
        ];
        return new(Characteristic.Split, unknowns, (at, pct) =>
        {
            return double.Lerp(Math.Exp(at[0]), Math.Exp(at[1]), (Bent(pct) - Bent(low.Pct)) / (Bent(high.Pct) - Bent(low.Pct)));

            double Bent(double strokePct) => strokePct + ((Math.Exp(at[3]) - 1) * Math.Max(strokePct - at[2], 0));
        });
    }

    private static Parameter LogKv(CurveSample sample) => new(Math.Log(sample.Kv), Math.Log(sample.Kv) - 6, Math.Log(sample.Kv) + 6);

    private static CurveFamily Through(Characteristic? shape, CurveSample[] knots, Func<double, double> straighten,
        Func<double, double> restore) => new(
        shape,
        [.. knots.Select(LogKv)],
        (at, pct) =>
        {
            var next = 1;
            while (next < knots.Length - 1 && knots[next].Pct < pct)
            {
                next++;
            }

            return restore(double.Lerp(straighten(at[next - 1]), straighten(at[next]),
                (pct - knots[next - 1].Pct) / (knots[next].Pct - knots[next - 1].Pct)));
        });
}
