namespace SubstationAgent.Simulator.Valves;

/// <summary>A valve that is shut up to its opening point, jumps there to Kvs / rangeability, and then follows its curve.</summary>
public sealed record ValveSetup
{
    // Where a split curve bends: on purpose not where the agent assumes it.
    private const double SplitLift = 0.6;
    private const double SplitShare = 0.22;

    public required double Kvs { get; init; }

    public ValveCurve Curve { get; init; }

    public double Rangeability { get; init; } = 50;

    public double OpeningPct { get; init; } = 3;

    /// <summary>The whole lost motion after a reversal, which is the hysteresis that a sweep sees.</summary>
    public double BacklashPct { get; init; }

    /// <summary>How far the drive must get ahead of a resting stem before it slips and catches up.</summary>
    public double StictionPct { get; init; }

    /// <summary>The shut valve's Kv, as a share of Kvs.</summary>
    public double LeakagePct { get; init; }

    /// <summary>The stem stays where it is, whatever the actuator does.</summary>
    public bool Stuck { get; init; }

    public double KvAt(double stemPct)
    {
        var lift = (stemPct - OpeningPct) / (100 - OpeningPct);
        var share = Curve switch
        {
            _ when lift <= 0 => 0,
            ValveCurve.Linear => double.Lerp(1 / Rangeability, 1, lift),
            ValveCurve.Split when lift < SplitLift => double.Lerp(1 / Rangeability, SplitShare, lift / SplitLift),
            ValveCurve.Split => double.Lerp(SplitShare, 1, (lift - SplitLift) / (1 - SplitLift)),
            _ => Math.Pow(Rangeability, lift - 1),
        };
        return Kvs * Math.Max(share, LeakagePct / 100);
    }
}
