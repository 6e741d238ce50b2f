namespace SubstationAgent.Diagnostics.ValveTests.Setpoints;

/// <summary>All that it takes to replay a controller.</summary>
internal sealed record LoopSettings(double XpK, double TnS, double RunTimeS, double NeutralZoneK)
{
    public ZoneLaw Law { get; init; }

    /// <summary>How much travel is remembered while the motor lags behind. It matters only where Xp is narrow.</summary>
    public double MostOwedPct { get; init; } = 25;
}
