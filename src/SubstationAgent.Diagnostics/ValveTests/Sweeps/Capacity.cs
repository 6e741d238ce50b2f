using SubstationAgent.Design.Valves;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.ValveTests.Fitting;

namespace SubstationAgent.Diagnostics.ValveTests.Sweeps;

/// <summary>The open valve's Kv, without the error that it shares with every other Kv of the sweep.</summary>
/// <param name="WhyBound">Set where this is only the most that was seen, and Kvs is larger.</param>
internal sealed record Capacity(Uncertain LogKv, Message? WhyBound)
{
    // Many valves change their shape along the stroke, so a curve is followed only a short way beyond what was measured.
    private const double LeastTopPct = 75;

    // A split curve may bend as late as 80 %, and its steep part must have been seen.
    private const double LeastSplitTopPct = 90;

    public static Capacity Of(Sweep sweep, Levels.Level top)
    {
        var seen = Seen(sweep, top);
        var isFull = top.DrivePct >= 99;
        if (sweep.CapM3h is { } capM3h)
        {
            return new(seen, Messages.SweepResult.Capped(capM3h));
        }

        var leastTopPct = sweep.Test.Design.Valve?.Characteristic == Characteristic.Split ? LeastSplitTopPct : LeastTopPct;
        if (!isFull && (top.DrivePct < leastTopPct || sweep.Fit?.Family.Shape is null))
        {
            return new(seen, Messages.SweepResult.FellShort(top.DrivePct));
        }

        if (!sweep.SeesValveAlone)
        {
            return new(seen, sweep.Fit is null
                ? Messages.SweepResult.TooFewLevels
                : Messages.SweepResult.NoStandardShape);
        }

        if (isFull && sweep.Pressure.IsAcrossValve)
        {
            return new(seen, null);
        }

        var fitted = sweep.Fit!.LogKv(100);
        if (!isFull)
        {
            sweep.Test.Assume(Messages.SweepResult.KeepsShape(top.DrivePct));
            fitted = fitted.Widen(0.15 * (fitted.Value - sweep.Fit.LogKv(top.DrivePct).Value));
        }

        return fitted.Deviation < 0.25
            ? new(fitted, null)
            : new(seen, Messages.SweepResult.ValveOrCircuit);
    }

    public static Capacity AtLeastSeen(Sweep sweep, Levels.Level top, Message why) => new(Seen(sweep, top), why);

    public Estimate Kvs(Levels.Pressure pressure)
    {
        if (pressure.ScaleDeviation is not { } scale)
        {
            return Estimate.Unknown(Messages.SweepResult.KvsNeedsPressure);
        }

        var logKvs = LogKv.Widen(scale);
        return WhyBound is null ? logKvs.Exp() : Estimate.AtLeast(Math.Exp(logKvs.Low), WhyBound);
    }

    private static Uncertain Seen(Sweep sweep, Levels.Level top)
    {
        var seen = new Uncertain(
            Math.Log(sweep.Pressure.Kv(top)), double.Hypot(sweep.Pressure.IsMeasured ? 0.008 : 0.02, top.FlowDoubtM3h / top.FlowM3h));
        return sweep.Pressure.IsAcrossValve ? seen.Widen(0.2 / top.ValveDpKpa!.Value) : seen;
    }
}
