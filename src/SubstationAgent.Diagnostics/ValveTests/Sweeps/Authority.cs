using MathNet.Numerics;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.ValveTests.Fitting;
using SubstationAgent.Diagnostics.ValveTests.Levels;

namespace SubstationAgent.Diagnostics.ValveTests.Sweeps;

/// <summary>Hydraulic authority: the pressure across the open valve over that across the shut one.</summary>
internal static class Authority
{
    // Authority lies between 0 and 1, so a higher bound or a wider interval would say nothing.
    private const double HighestTellingBound = 0.95;
    private const double MostDeviation = 0.2;

    public static Estimate Of(Sweep sweep, Capacity capacity)
    {
        if (!sweep.SeesValveAlone)
        {
            return Estimate.Unknown(Messages.SweepResult.NeedsValveDp);
        }

        // The bend that shows the authority is slighter than the one that a hand's errors add up to.
        if (!sweep.Pressure.IsAcrossValve && sweep.Test.Motion!.HandDoubt is not null)
        {
            return Estimate.Unknown(Messages.HandNotes.NoAuthority);
        }

        var levels = sweep.Shut.Concat(sweep.Fit?.Levels ?? sweep.Open).OrderBy(level => level.TimeS).ToList();
        var kvSquared = Math.Exp(2 * capacity.LogKv.Value);
        var network = sweep.Test.Design.DpRegulatorKpa is null ? Resistance(levels, level => level.AvailableDpKpa, drifts: true) : null;
        var sag = network is { } sagging && sagging.Value > 5 * sagging.Deviation ? sagging : default;

        // The circuit's pressure over the open valve's.
        Uncertain ratio;
        if (sweep.Pressure.IsAcrossValve)
        {
            var isRegulated = sweep.Test.Design.DpRegulatorKpa is not null
                || sweep.Shut.Any(level => level.ValveDpKpa < 0.9 * level.AvailableDpKpa);
            var both = isRegulated ? null : Resistance(levels, level => level.ValveDpKpa - level.AvailableDpKpa, drifts: false);
            if ((both ?? Resistance(levels, level => level.ValveDpKpa, drifts: true)) is not { } circuit)
            {
                return Estimate.Unknown(Messages.SweepResult.NeedsThreeFlows);
            }

            circuit = both is null ? circuit : new(circuit.Value + sag.Value, double.Hypot(circuit.Deviation, sag.Deviation));
            ratio = new Uncertain(circuit.Value * kvSquared, circuit.Deviation * kvSquared)
                .Widen(2 * capacity.LogKv.Deviation * circuit.Value * kvSquared);
        }
        else
        {
            sweep.Test.Assume(Messages.SweepResult.AuthorityFromBend(sweep.Fit!.Family.Shape!.Value.ToShape().Words()));
            var share = sweep.Fit.Authority(capacity.WhyBound is null ? 100 : sweep.Top!.DrivePct);
            ratio = new(
                (1 / share.Value) - 1 + (sag.Value * kvSquared),
                double.Hypot(share.Deviation / (share.Value * share.Value), sag.Deviation * kvSquared));
        }

        var value = 1 / (1 + Math.Max(ratio.Value, 0));
        var authority = new Uncertain(value, ratio.Deviation * value * value).Widen(sweep.Pressure.IsAcrossValve ? 0.005 : 0.01);
        if (capacity.WhyBound is { } reason)
        {
            return authority.High < HighestTellingBound ? Estimate.AtMost(authority.High, reason) : Estimate.Unknown(reason);
        }

        return authority.Deviation < MostDeviation ? authority.ToEstimate(0, 1) : Estimate.Unknown(Messages.SweepResult.UnsteadyLevels);
    }

    /// <summary>How a pressure falls with the square of the flow, as 1 / Kv².</summary>
    private static Uncertain? Resistance(List<Level> all, Func<Level, double?> kpa, bool drifts)
    {
        var levels = all.FindAll(level => kpa(level) is not null);
        if (levels.DistinctBy(level => Math.Round(level.DrivePct)).Count() < 3)
        {
            return null;
        }

        double[] timeS = [.. levels.Select(level => level.TimeS)], values = [.. levels.Select(level => kpa(level)!.Value)];
        double[][] columns =
            [[.. levels.Select(level => -level.FlowM3h * level.FlowM3h * level.DensityKgM3 / 10)], Generate.Repeat(levels.Count, 1.0)];
        var plain = LeastSquares.Linear(columns, values);
        var fullKpa = levels.Max(level => Math.Max(level.ValveDpKpa ?? 0, level.AvailableDpKpa ?? 0));
        var scatter = Array.ConvertAll(columns[0], square => Math.Pow(0.002 * fullKpa, 2) + Math.Pow(0.01 * square * plain[0], 2));
        var noises = from drift in drifts ? Generate.LogSpaced(6, -2.4, -1) : [1e-4]
                     from memory in Generate.LogSpaced(4, -1.5, 0)
                     select new Noise(timeS, scatter, Math.Pow(drift * fullKpa, 2), memory * Math.Max(timeS[^1] - timeS[0], 1));
        var fit = new NoiseFit(noises, columns, LeastSquares.Remainder(columns, plain, values), priorSamples: 5);
        return new(
            LeastSquares.Linear(Array.ConvertAll(columns, fit.Likeliest.Whiten), fit.Likeliest.Whiten(values))[0],
            Math.Sqrt(Math.Abs(fit.WeightedCovariance()[0, 0])));
    }
}
