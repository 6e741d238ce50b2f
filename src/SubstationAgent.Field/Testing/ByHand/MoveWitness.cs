using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Field.Safety;

namespace SubstationAgent.Field.Testing.ByHand;

/// <summary>What the controller's outputs or a position signal have shown of the motor since a moment.</summary>
internal sealed class MoveWitness(Signal? gauge, double nowS, GuardedSample first)
{
    // Less is a feedback's noise.
    private const double LeastMovePct = 0.5;
    private double lookedAtS = nowS;
    private int way;

    /// <summary>Seconds of opening less seconds of closing.</summary>
    public double RanS { get; private set; }

    /// <summary>How often the motor was seen to start.</summary>
    public int Starts { get; private set; }

    /// <summary>NaN if nothing shows the position.</summary>
    public double PositionPct { get; private set; } = gauge is { } signal ? first[signal] : double.NaN;

    /// <summary>The whole way that the position has gone.</summary>
    public double TravelPct { get; private set; }

    /// <summary>The last look before the motor moved; NaN until it has.</summary>
    public double FromS { get; private set; } = double.NaN;

    public double UntilS { get; private set; } = double.NaN;

    public void Observe(double nowS, GuardedSample sample)
    {
        var wayNow = (sample[Signal.MotorOpening] > 0 ? 1 : 0) - (sample[Signal.MotorClosing] > 0 ? 1 : 0);
        Starts += wayNow != 0 && wayNow != way ? 1 : 0;
        RanS += wayNow * (nowS - lookedAtS);
        var shownPct = gauge is { } signal ? sample[signal] : double.NaN;
        var hasShifted = Math.Abs(shownPct - PositionPct) >= LeastMovePct;
        if (hasShifted)
        {
            TravelPct += Math.Abs(shownPct - PositionPct);
            PositionPct = shownPct;
        }

        if (hasShifted || wayNow != 0)
        {
            FromS = double.IsNaN(FromS) ? lookedAtS : FromS;
            UntilS = nowS;
        }

        (way, lookedAtS) = (wayNow, nowS);
    }
}
