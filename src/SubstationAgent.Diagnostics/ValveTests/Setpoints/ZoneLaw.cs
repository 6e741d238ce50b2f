namespace SubstationAgent.Diagnostics.ValveTests.Setpoints;

/// <summary>What a controller makes of its neutral zone. Makers do not say, so a test tries each.</summary>
internal enum ZoneLaw
{
    /// <summary>Inside the zone the motor rests, and outside it acts on the whole error.</summary>
    Rests,

    /// <summary>Inside the zone the error counts as none, so the valve jumps at its edge.</summary>
    Blanks,

    /// <summary>Only the error beyond the zone's edge counts.</summary>
    Subtracts,
}
