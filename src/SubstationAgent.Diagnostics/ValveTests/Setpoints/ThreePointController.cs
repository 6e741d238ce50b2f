namespace SubstationAgent.Diagnostics.ValveTests.Setpoints;

/// <summary>A PI controller that pulses a motor. It knows no position, so its travel follows from the error alone.</summary>
internal sealed class ThreePointController(LoopSettings settings, double tickS)
{
    // The longer of the two that an ECL comes with, and what that is of the quickest real actuator's stroke.
    private const double ShortestPulseS = 0.2;
    private const double MostPulsePct = 1.4;

    private double? lastErrorK;
    private double owedPct;

    /// <summary>How far the motor is run in this tick.</summary>
    public double TravelPct(double errorK)
    {
        var halfZoneK = settings.NeutralZoneK / 2;
        var isInside = Math.Abs(errorK) < halfZoneK;
        var countedK = settings.Law switch
        {
            ZoneLaw.Blanks when isInside => 0,
            ZoneLaw.Subtracts => errorK - Math.Clamp(errorK, -halfZoneK, halfZoneK),
            _ => errorK,
        };
        var changeK = countedK - (lastErrorK ?? countedK);
        lastErrorK = countedK;
        if (isInside && settings.Law == ZoneLaw.Rests)
        {
            owedPct = 0;
            return 0;
        }

        var pctPerS = 100 / settings.RunTimeS;
        var askedPct = 100 / settings.XpK * (changeK + (countedK * tickS / settings.TnS));
        var mostOwedPct = Math.Max(settings.MostOwedPct, pctPerS * tickS);
        owedPct = Math.Clamp(owedPct + askedPct, -mostOwedPct, mostOwedPct);
        var isTooShort = Math.Abs(owedPct) < Math.Min(MostPulsePct, pctPerS * ShortestPulseS);
        var travelPct = isTooShort ? 0 : Math.Clamp(owedPct, -pctPerS * tickS, pctPerS * tickS);
        owedPct -= travelPct;
        return travelPct;
    }
}
