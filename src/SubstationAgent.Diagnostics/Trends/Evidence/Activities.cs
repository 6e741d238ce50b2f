using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Recordings;

namespace SubstationAgent.Diagnostics.Trends.Evidence;

/// <summary>What a circuit is meant to be doing in each row: as its controller reports, and else as its signals show.</summary>
internal sealed class Activities
{
    // Controllers switch a circuit off by dropping its set point to frost protection. Water no warmer than a room heats nothing.
    private const double FrostProtectionC = 10.5;
    private const double RoomC = 20;
    private const double LeastHotWaterSetpointC = 30;

    // Disinfection raises the set point well above the usual. The pipes then need about an hour to cool.
    private const double DisinfectionRiseK = 4;
    private const double LeastDisinfectionC = 60;
    private const double CoolingDownS = 3600;

    // The weather never moves a set point this much from one row to the next.
    private const double SetbackStepK = 3;
    private const double LongestRestS = 16 * 3600;

    // A rest passes a trickle, with the valve not asked open. One that has not ended yet must begin as an earlier one did, or in mild weather.
    private const double TrickleShare = 0.1;
    private const double ShortestRestS = 1800;
    private const double RestingShortfallK = 3;
    private const double AskedOpenPct = 20;
    private const double SameTimeOfDayS = 3600;
    private const double MildC = 12;
    private const double DayS = 86400;

    // The highest half percent is left out as spikes. Pipes that stand cool unevenly, so a rise tells less than a meter.
    private const double PeakQuantile = 0.995;
    private const double TrickleShareOfRise = 0.2;

    // Priority shuts the heating valve within minutes of a call for hot water, and the controller is slow to open it again.
    private const double CallingShortfallK = 3;
    private const double YieldingFallK = 1;
    private const double YieldingWithinS = 180;
    private const double RecoveryS = 2700;

    // A meter this near its highest flow shows that nothing was held back.
    private const double FullFlowShare = 0.85;

    // An exercise sends a short puff of hot water through a circuit that is off.
    private const double ExerciseRiseK = 3;
    private const double ExerciseS = 300;

    private readonly Trend trend;
    private readonly Activity[] rows;

    public Activities(Trend trend)
    {
        (this.trend, rows) = (trend, new Activity[trend.Count]);
        var operation = trend.Operation;
        if (!operation.IsBareLoop && !operation.Cools && trend.Design.Service != CircuitService.AirCoil)
        {
            MarkOff();
            if (operation.MayBeHotWater)
            {
                MarkDisinfection();
                MarkCharging();
            }
            else
            {
                MarkSetbacks();
                MarkRests();
                MarkYielding();
            }
        }

        for (var row = 0; trend.Has(Signal.Activity) && row < rows.Length; row++)
        {
            // A controller that reports ordinary control may still be yielding or resting without saying so.
            rows[row] = trend[Signal.Activity, row] > 0 ? (Activity)(int)trend[Signal.Activity, row] : rows[row];
        }
    }

    public Activity this[int row] => rows[row];

    /// <summary>The circuit is meant to be delivering heat.</summary>
    public bool IsOn(int row) => rows[row] is not (Activity.Off or Activity.Resting or Activity.Exercising);

    /// <summary>Nothing but a fault keeps the circuit from its ordinary set point.</summary>
    public bool HoldsSetpoint(int row) => rows[row] is Activity.Controlling or Activity.Setback or Activity.Charging;

    public bool CallsForPriority(int row) =>
        rows[row] == Activity.Charging || (IsOn(row) && trend.Operation.SurplusK(row) < -CallingShortfallK);

    private void MarkOff()
    {
        var offC = trend.Design.Service switch
        {
            null => FrostProtectionC,
            CircuitService.HotWater => LeastHotWaterSetpointC,
            _ => RoomC,
        };
        for (var row = 0; trend.Has(Signal.Setpoint) && row < rows.Length; row++)
        {
            if (trend[Signal.Setpoint, row] > offC || double.IsNaN(trend[Signal.Setpoint, row]))
            {
                continue;
            }

            var isPuff = trend[Signal.PrimaryReturn, row] - Earlier(Signal.PrimaryReturn, row, ExerciseS) > ExerciseRiseK;
            rows[row] = (trend.Has(Signal.Storage), isPuff) switch
            {
                (true, _) => Activity.Resting,
                (_, true) => Activity.Exercising,
                _ => Activity.Off,
            };
        }
    }

    private void MarkDisinfection()
    {
        var usualC = trend.All.Where(IsOn).Median(Signal.Setpoint);
        var endedS = double.NegativeInfinity;
        for (var row = 0; row < rows.Length; row++)
        {
            var isRaised = trend[Signal.Setpoint, row] >= Math.Max(usualC + DisinfectionRiseK, LeastDisinfectionC);
            endedS = isRaised ? trend.TimeS[row] : endedS;
            if (isRaised || (trend.TimeS[row] - endedS < CoolingDownS && IsOn(row)))
            {
                rows[row] = Activity.Disinfecting;
            }
        }
    }

    // The store takes heat while the water that goes to it is at least as warm as its top. Else it is full, and the charging pump rests.
    private void MarkCharging()
    {
        for (var row = 0; trend.Has(Signal.Storage) && row < rows.Length; row++)
        {
            var isFull = trend.Operation.SurplusK(row) < -RestingShortfallK && trend[Signal.Storage, row] > trend[Signal.SecondarySupply, row]
                && trend[Signal.Storage, row] > Operation.WarmC;
            var isRising = trend[Signal.Storage, row] - Earlier(Signal.Storage, row, ExerciseS) > YieldingFallK;
            rows[row] = (rows[row], isFull, isRising) switch
            {
                (Activity.Controlling, true, _) => Activity.Resting,
                (Activity.Controlling, _, true) => Activity.Charging,
                _ => rows[row],
            };
        }
    }

    private void MarkSetbacks()
    {
        var sinceS = double.NegativeInfinity;
        for (var row = 1; trend.Has(Signal.Setpoint) && row < rows.Length; row++)
        {
            sinceS = (trend[Signal.Setpoint, row] - trend[Signal.Setpoint, row - 1]) switch
            {
                < -SetbackStepK => trend.TimeS[row],
                > SetbackStepK => double.NegativeInfinity,
                _ => sinceS,
            };
            if (trend.TimeS[row] - sinceS < LongestRestS && IsOn(row))
            {
                rows[row] = Activity.Setback;
            }
        }
    }

    private void MarkRests()
    {
        var isTrickle = TrickleTest();
        var earlierStartsS = new List<double>();
        for (var row = 0; trend.Has(Signal.Setpoint) && row < rows.Length; row++)
        {
            var first = row;
            while (row < rows.Length && IsOn(row) && IsIdle(row))
            {
                row++;
            }

            if (row == first || trend.TimeS[row - 1] - trend.TimeS[first] < ShortestRestS)
            {
                continue;
            }

            var startS = trend.TimeS[first];
            var isBrief = trend.TimeS[row - 1] - startS < LongestRestS;
            var isUsual = row < rows.Length || earlierStartsS.Exists(other => Math.Abs(Math.IEEERemainder(startS - other, DayS)) < SameTimeOfDayS);
            if ((isBrief && isUsual) || trend[Signal.Outdoor, first] > MildC)
            {
                Array.Fill(rows, Activity.Resting, first, row - first);
                earlierStartsS.Add(startS);
            }
        }

        bool IsIdle(int row) => isTrickle(row) && trend.Operation.SurplusK(row) < -RestingShortfallK
            && trend.Operation.Opening(row).IsAtMostOrUnknown(AskedOpenPct);
    }

    private Func<int, bool> TrickleTest()
    {
        var load = trend.Has(Signal.Power) ? Signal.Power : Signal.PrimaryFlow;
        if (trend.Has(load))
        {
            var peak = trend.All.Quantile(load, PeakQuantile);
            return row => trend[load, row] < TrickleShare * peak;
        }

        // With no meter, the secondary side's rise shows the load. A stopped pump has none either, but lets the primary water pass hot.
        var peakK = trend.All.Quantile(RiseK, PeakQuantile);
        return row => RiseK(row) < TrickleShareOfRise * peakK && !trend.Operation.PassesUncooled(row);

        double RiseK(int row) => trend[Signal.SecondarySupply, row] - trend[Signal.SecondaryReturn, row];
    }

    private void MarkYielding()
    {
        if (trend.Neighbours.HotWaterCalls is not { } calls)
        {
            return;
        }

        var meter = trend.Neighbours.Meter is { Operation.Flow.ShowsDraws: true } quick ? quick : null;
        var (calledS, yieldedS) = (double.NegativeInfinity, double.NegativeInfinity);
        for (var row = 0; row < rows.Length; row++)
        {
            calledS = calls[row] ? trend.TimeS[row] : calledS;
            if (trend.Operation.SurplusK(row) >= -trend.Operation.HalfZoneK)
            {
                yieldedS = double.NegativeInfinity;
                continue;
            }

            var isFalling = trend.TimeS[row] - calledS <= YieldingWithinS
                && Earlier(Signal.SecondarySupply, row, YieldingWithinS) - trend[Signal.SecondarySupply, row] > YieldingFallK;
            var isAtFullFlow = meter?[Signal.PrimaryFlow, row] > FullFlowShare * meter?.Operation.PeakFlowM3h;
            yieldedS = isFalling && !isAtFullFlow ? trend.TimeS[row] : yieldedS;
            if (trend.TimeS[row] - yieldedS < RecoveryS && IsOn(row))
            {
                rows[row] = Activity.Yielding;
            }
        }
    }

    private double Earlier(Signal signal, int row, double seconds) => trend[signal, Math.Max(0, row - Math.Max(1, (int)(seconds / trend.StepS)))];
}
