using MathNet.Numerics.Statistics;
using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.ValveTests.Fitting;

namespace SubstationAgent.Diagnostics.ValveTests.Setpoints;

/// <summary>A set-point test's signals, evenly spaced.</summary>
internal sealed class LoopRecord
{
    public const double ColdWaterC = 10;

    private const int MostRows = 1200;
    private const int TicksPerRow = 4;

    // A few rows for the quickest lag of each kind of circuit.
    private const double HotWaterRowS = 2;
    private const double HeatingRowS = 4;

    // A quicker actuator is taken for a plant that is simulated faster than life, where all times shrink alike.
    // Real ones of 8 s and 2 s exist, and their plants are then taken for quicker than they are.
    private const double HotWaterRunTimeS = 15;
    private const double HeatingRunTimeS = 30;

    // These stand in for sensors that a site lacks. They only shape how the gain levels off at high load.
    private const double UsualNetworkC = 85;
    private const double UsualCoolingK = 10;
    private const double LeastHeadK = 20;

    // What a reading in tenths of a degree hides.
    private const double LeastNoiseK = 0.03;

    private readonly Trace supply;
    private readonly Trace setpoint;

    public LoopRecord(ValveTest test, Trace supply, Trace setpoint, double runTimeS)
    {
        (this.supply, this.setpoint) = (supply, setpoint);
        IsHotWater = test.Design.Service == CircuitService.HotWater;
        Pace = Math.Min(1, runTimeS / (IsHotWater ? HotWaterRunTimeS : HeatingRunTimeS));
        var durationS = supply.TimeS[^1] - supply.TimeS[0];
        RowS = new[] { Pace * (IsHotWater ? HotWaterRowS : HeatingRowS), supply.IntervalS, durationS / MostRows }.Max();
        TimeS = [.. Enumerable.Range(0, (int)(durationS / RowS) + 1).Select(row => supply.TimeS[0] + (row * RowS))];
        SupplyC = Array.ConvertAll(TimeS, timeS => Around(supply, timeS, RowS / 3));
        NoiseK = Math.Max(LeastNoiseK, supply.Scatter);
        HasReturn = test[Signal.SecondaryReturn] is not null;
        var usualReturnC = SupplyC.Median() - UsualCoolingK;
        ReturnC = Array.ConvertAll(TimeS, timeS => test[Signal.SecondaryReturn] is { } back ? Around(back, timeS, RowS) : usualReturnC);
        NetworkC = test[Signal.PrimarySupply]?.Values.Median() ?? UsualNetworkC;
        HeadK = Math.Max(LeastHeadK, NetworkC - (IsHotWater ? ColdWaterC : ReturnC.Median()));
    }

    public bool IsHotWater { get; }

    /// <summary>What a usual second amounts to here: 1, unless the actuator is unusually quick.</summary>
    public double Pace { get; }

    public double RowS { get; }

    public double[] TimeS { get; }

    public double[] SupplyC { get; }

    public bool HasReturn { get; }

    public double[] ReturnC { get; }

    public double NoiseK { get; }

    public double NetworkC { get; }

    public double HeadK { get; }

    public double FirstSetpointC => setpoint.Values[0];

    public int Count => TimeS.Length;

    /// <summary>How far a controller with these settings ran its motor up to each row.</summary>
    public double[] TravelPct(LoopSettings settings)
    {
        var tickS = RowS / TicksPerRow;
        var controller = new ThreePointController(settings, tickS);
        var travelPct = new double[Count];
        var shown = 0;
        for (var tick = 0; tick < (Count - 1) * TicksPerRow; tick++)
        {
            // A set point jumps, somewhere between two readings.
            var timeS = TimeS[0] + (tick * tickS);
            while (shown + 1 < setpoint.Count && setpoint.TimeS[shown] + setpoint.TimeS[shown + 1] <= 2 * timeS)
            {
                shown++;
            }

            travelPct[(tick / TicksPerRow) + 1] += controller.TravelPct(setpoint.Values[shown] - Around(supply, timeS, RowS / 2));
        }

        return travelPct;
    }

    private static double Around(Trace trace, double timeS, double reachS) =>
        (trace.At(timeS - reachS) + trace.At(timeS) + trace.At(timeS + reachS)) / 3;
}
