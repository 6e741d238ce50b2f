using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.ValveTests.Leaks;
using SubstationAgent.Diagnostics.ValveTests.Levels;

namespace SubstationAgent.Diagnostics.ValveTests.Sweeps;

/// <summary>The valve as installed, from the flow at many positions up and down.</summary>
internal static class SweepEvaluation
{
    // A quarter of the least flow of a usual valve.
    private const double NegligibleLeakShare = 0.005;

    private const int MostCurveRows = 100;
    private const int LeastSharedLevelsDown = 4;

    public static SweepResults Evaluate(ValveTest test, Message? fault)
    {
        var results = Measure(test, fault);
        test.Summary.AddRange(results.Rows(test.Design.Valve, DesignComparison.Authority(test.Design)));
        return results;
    }

    private static SweepResults Measure(ValveTest test, Message? fault)
    {
        if (test.Levels is not { } series || test.Motion!.Moves.Count == 0)
        {
            return Nothing(test, test.Levels is null ? test.WhyNoLevels : test.WhyNoMoves);
        }

        if (fault is not null)
        {
            return Nothing(test, fault);
        }

        if (series.Directed.Count == 0)
        {
            return Nothing(test, Messages.SweepResult.NoLevelHeld(series.Meter.RefreshS));
        }

        var isHotWater = test.Design.Service == CircuitService.HotWater;
        if ((test.Context.MeterIsShared ? SharedFlow.Own(series, othersWander: isHotWater) : series.Directed) is not { } own)
        {
            return Nothing(test, Messages.SweepResult.SharedMeterNeverShut);
        }

        var sweep = new Sweep(test, series, own);
        ListAssumptions(sweep, own);
        var shut = series.Directed.Where(level => level.IsDrivenShut).ToList();
        if (sweep.Top is not { } top)
        {
            var reason = test.Context.MeterIsShared ? Messages.SharedMeter.HidesValve : Messages.SweepResult.NoFlow;
            var leak = Leakage.Of(test, shut, sweep.Pressure, null);
            var opening = sweep.Shut.Count > 0 && !test.Context.MeterIsShared
                ? Estimate.AtLeast(sweep.Shut.Max(level => level.DrivePct), reason)
                : Estimate.Unknown(reason);
            return Nothing(test, reason) with { OpeningPct = opening, LeakagePct = leak.LeakagePct, LeakageM3h = leak.LeakageM3h };
        }

        var capacity = Capacity.Of(sweep, top);
        var seat = Seat.Of(sweep);
        if (seat.WhyBound is not null && HiddenLeakM3h(sweep, shut) is var leakM3h && leakM3h > NegligibleLeakShare * top.FlowM3h)
        {
            // With no jump at the seat the valve may leak. That flow was taken out as the others', which lowers and bends the whole curve.
            seat = seat with { MostKv = seat.MostKv + sweep.Pressure.Kv(top, leakM3h) };
            capacity = Capacity.AtLeastSeen(sweep, top, capacity.WhyBound ?? Messages.SharedMeter.HidesValve);
        }

        var leakage = Leakage.Of(test, shut, sweep.Pressure, capacity.WhyBound is null ? capacity.LogKv : null);
        var results = new SweepResults(
            capacity.Kvs(sweep.Pressure),
            Authority.Of(sweep, capacity),
            seat.Rangeability(capacity),
            seat.Kvr(sweep.Pressure),
            seat.OpeningPct,
            Hysteresis(sweep),
            leakage.LeakagePct,
            leakage.LeakageM3h)
        {
            Characteristic = Characteristic(sweep),
            Top = SweepTop.Of(sweep, capacity),
            Curve = Curve(sweep),
        };

        var (inherent, installed) = (SweepCharts.Inherent(test, results), SweepCharts.Installed(sweep, results));
        test.Charts.AddRange(new[] { inherent, installed }.OfType<Charts.Chart>());
        leakage.Judge(test, test.Timeline());
        new SweepFindings(test, results, inherent ?? installed, installed).Add();
        return results;
    }

    private static double HiddenLeakM3h(Sweep sweep, List<Level> shut) =>
        sweep.Test.Context.MeterIsShared ? Leakage.Flow(sweep.Test, shut).High ?? 0 : 0;

    private static CurveShape? Characteristic(Sweep sweep) => sweep.Choice switch
    {
        not { IsClear: true } => null,
        { Fit.Family.Shape: { } shape } => shape.ToShape(),

        // On a shared meter, the other circuits' drift bends the low end of the curve as an odd plug would.
        _ when sweep.Test.Context.MeterIsShared => null,
        _ => CurveShape.Other,
    };

    private static SweepResults Nothing(ValveTest test, Message reason)
    {
        foreach (var check in SweepFindings.Checks)
        {
            test.Skip(check, reason);
        }

        return SweepResults.Unknown(reason);
    }

    private static void ListAssumptions(Sweep sweep, IReadOnlyList<Level> own)
    {
        var test = sweep.Test;
        var series = sweep.Series;
        test.Assume(test.Motion!.Assumption);
        test.Assume(sweep.Pressure.Assumption);
        if (sweep.Pressure.ScaleDeviation is not null
            && test[test.Context.MeterIsInSupply ? Signal.PrimarySupply : Signal.PrimaryReturn] is null)
        {
            test.Assume(Messages.SweepResult.DensityAssumed);
        }

        test.Assume(test.Context.MeterIsShared ? Messages.SweepResult.OthersOnMeter : null);
        test.Assume(test.Recording.Has(Recordings.Signal.MeterShare) ? Messages.SharedMeter.ByReturns : null);
        test.Assume(series.IsRamp ? Messages.SweepResult.SlowRamp : null);
        var leftOut = series.Directed.Count - own.Count + (sweep.Open.Count - sweep.Fit?.Levels.Count ?? 0);
        test.Assume(leftOut > 0 ? Messages.SweepResult.LeftOut(leftOut, series.Directed.Count) : null);
    }

    private static Estimate Hysteresis(Sweep sweep)
    {
        if (sweep.Fit is not { HasPlay: true } fit)
        {
            return Estimate.Unknown(Messages.SweepResult.NeedsBothWays);
        }

        var play = (fit.PlayPct with { Value = fit.PlayPct.Value + sweep.Series.ActuatorPlayPct }).Widen(0.05)
            .Widen(sweep.Series.RampLagPct).Widen(fit.Levels.Where(level => !level.Rising).Average(level => level.DriveDoubtPct));
        if (!(play.Deviation < 4))
        {
            return Estimate.Unknown(Messages.SweepResult.LittleOverlap);
        }

        // Among a few levels on the way down, one that another circuit has raised would pass for play.
        var mayBeOthers = sweep.Test.Context.MeterIsShared && fit.Levels.Count(level => !level.Rising) < LeastSharedLevelsDown;
        return mayBeOthers ? Estimate.AtMost(play.High, Messages.SharedMeter.PlayOrDraw) : play.ToEstimate(least: 0);
    }

    private static List<CurveRow> Curve(Sweep sweep)
    {
        var every = (sweep.Levels.Count / MostCurveRows) + 1;
        var spoiled = sweep.Open.Except(sweep.Fit?.Levels ?? sweep.Open).ToHashSet();
        return [.. sweep.Levels.Where((level, i) => i % every == 0 && !spoiled.Contains(level)).Select(level => new CurveRow(
            Math.Round(level.DrivePct, 2),
            level.Rising,
            Math.Round(level.FlowM3h, 4),
            sweep.SeesValveAlone && sweep.Pressure.ScaleDeviation is not null && level.FlowM3h > 0 && !(level.FlowM3h > 0.96 * sweep.CapM3h)
                ? Math.Round(sweep.ValveKv(level), 4)
                : null,
            sweep.Test.Design.Valve?.KvAt(level.DrivePct) is { } kv ? Math.Round(kv, 4) : null))];
    }
}
