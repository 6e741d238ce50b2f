using MathNet.Numerics.Statistics;
using SubstationAgent.Design.Valves;
using SubstationAgent.Diagnostics.Trends.Oscillations;
using static SubstationAgent.Diagnostics.Recordings.Signal;

namespace SubstationAgent.Diagnostics.Trends.Evidence;

/// <summary>
/// A valve working on its seat, seen from behind a shared meter. An estimated flow is too blurred to show square pulses, so the cycles are
/// taken from the temperature: they follow one another, and in each the flow falls to nothing and rises only to a small part of the valve's.
/// </summary>
internal static class SeatCycles
{
    // Well above a sensor's noise, and less than any neutral zone lets the temperature swing.
    private const double LeastSwingK = 1;

    // Chance makes a few like cycles. The project's own choice.
    private const int LeastInARow = 4;
    private const double AlikePeriodRatio = 2.5;
    private const int LeastCycles = 8;
    private const double LeastSeconds = 1200;

    // The floor of the poorest valve in use, whose rangeability is about 10. With no nameplate, it is well below the circuit's peak.
    private const double HighestFloorShare = 0.12;
    private const double HighestFloorShareOfPeak = 0.6;

    // The blurred flow falls at least this far from its pulses, within the estimate's error.
    private const double ShutShareOfFloor = 0.35;

    // The highest and the lowest tenth of the flow stand for the floor and for the shut valve.
    private const double FloorQuantile = 0.9;

    // A swing of the meter that is further above the estimate than this is another circuit's.
    private const double MostBlur = 2;

    // No valve's floor heats the water this far in one pulse.
    private const double OverdrivenSwingK = 10;

    // A draw pulls hot water's primary return down by more than this, and a long one holds it below any circulation's.
    private const double DrawK = 2.5;
    private const double CoolestCirculationC = 40;

    public static SeatPulses In(Trend trend)
    {
        var cycles = Runs(trend).Where(run => run.Count >= LeastInARow && IsOnTheSeat(trend, run)).SelectMany(run => run).ToList();
        if (cycles.Count < LeastCycles || cycles.Sum(cycle => cycle.PeriodS) < LeastSeconds || MayBeOverdriven(trend))
        {
            return new([], double.NaN);
        }

        return new(cycles, FloorM3h(trend, cycles));
    }

    // The estimate rounds short pulses off, but the meter itself shows their full height, on top of the other circuits' flow.
    private static double FloorM3h(Trend trend, List<Pulse> cycles)
    {
        var blurredM3h = Flows(trend, cycles).Quantile(FloorQuantile);
        var heights = cycles.Select(cycle => Array.FindAll(trend.Neighbours.Meter![PrimaryFlow]![cycle.On..cycle.Next], double.IsFinite))
            .Select(flows => flows.Quantile(FloorQuantile) - flows.Quantile(1 - FloorQuantile));
        var sharpM3h = heights.Where(double.IsFinite).LowerQuartile();
        return sharpM3h > blurredM3h && sharpM3h < MostBlur * blurredM3h ? sharpM3h : blurredM3h;
    }

    // A controller that is set too hard also slams its valve on the seat. Where its settings cannot clear it, a supply that saws must.
    private static bool MayBeOverdriven(Trend trend) =>
        trend.Context.Controller.XpK is null && trend.Operation.MayBeHotWater && new Sawing(trend).Find()?.Swing > OverdrivenSwingK;

    private static IEnumerable<List<Pulse>> Runs(Trend trend)
    {
        if (!trend.Operation.HasValveFlow || trend[SecondarySupply] is not { } supplyC)
        {
            yield break;
        }

        var turns = Turns.Find(supplyC, LeastSwingK);
        var firstTrough = turns.Count > 2 && supplyC[turns[1]] < supplyC[turns[2]] ? 1 : 2;
        List<Pulse> run = [];
        for (var turn = firstTrough; turn + 3 < turns.Count; turn += 2)
        {
            var cycle = Cycle(trend, turns[turn], turns[turn + 1], turns[turn + 2]);
            var isAlike = run.Count > 0 && Math.Abs(Math.Log((cycle?.PeriodS ?? double.NaN) / run[^1].PeriodS)) < Math.Log(AlikePeriodRatio);
            if (!isAlike && run.Count > 0)
            {
                yield return run;
                run = [];
            }

            if (cycle is { } quiet)
            {
                run.Add(quiet);
            }
        }

        yield return run;
    }

    /// <summary>Null where something other than the valve may have made the cycle.</summary>
    private static Pulse? Cycle(Trend trend, int trough, int peak, int next)
    {
        var periodS = trend.TimeS[next] - trend.TimeS[trough];
        var swingK = trend[SecondarySupply, peak] - trend[SecondarySupply, trough];
        var (least, most) = trend.RangeBefore(PrimaryReturn, next, periodS);
        var isDrawn = trend.Operation.MayBeHotWater && (most - least > DrawK || most < CoolestCirculationC);
        var followsSetpoint = Math.Abs(trend[Setpoint, peak] - trend[Setpoint, trough]) > swingK / 2;
        var isTheControllers = trend.Operation.DrivesWidely(swingK) || !trend.Operation.Activities.IsOn(peak);

        // The floor is more than the demand, so it carries the supply past its set point. Hot water's priority only pulls it down.
        var staysShort = trend.Operation.SurplusK(peak) < 0;
        if (periodS > SeatPulses.LongestPeriodS || isDrawn || followsSetpoint || isTheControllers || staysShort)
        {
            return null;
        }

        var flows = trend[PrimaryFlow]![trough..next];
        return flows.All(double.IsFinite) ? new(trough, peak, next, periodS, flows.Max(), flows.Average()) : null;
    }

    private static bool IsOnTheSeat(Trend trend, List<Pulse> run)
    {
        var operation = trend.Operation;
        var flows = Flows(trend, run);
        var (floorM3h, shutM3h) = (flows.Quantile(FloorQuantile), flows.Quantile(1 - FloorQuantile));
        var errorM3h = run.Select(cycle => operation.Flow.ErrorM3h(cycle.On)).Median();

        // Near its seat a valve takes all the pressure, so the circuit's losses do not count.
        var openM3h = (trend.Design.Valve?.Kvs ?? double.NaN) * Math.Sqrt(trend.Hydraulics.DesignDpKpa / KvLaw.DpKpa(1, 1));
        var highestM3h = double.IsFinite(openM3h) ? HighestFloorShare * openM3h : HighestFloorShareOfPeak * operation.PeakFlowM3h;
        return floorM3h < highestM3h && shutM3h < (ShutShareOfFloor * floorM3h) + (errorM3h / 2) && floorM3h > errorM3h;
    }

    private static double[] Flows(Trend trend, List<Pulse> cycles) => [.. cycles.SelectMany(cycle => trend[PrimaryFlow]![cycle.On..cycle.Next])];
}
