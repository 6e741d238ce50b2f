using SubstationAgent.Diagnostics.ValveTests.Fitting;

namespace SubstationAgent.Diagnostics.ValveTests.Levels;

/// <summary>The flow and pressures at one position, once they had settled.</summary>
/// <param name="Stop">Which stop of the <see cref="Route"/> this is.</param>
internal sealed record Level(int Stop, double TimeS, double DrivePct, bool Rising, double FlowM3h)
{
    /// <summary>The meter's last word, which carries least of the level before.</summary>
    public double LastFlowM3h { get; init; }

    /// <summary>The standard deviation that is known to be in the flow beside the meter's noise.</summary>
    public double FlowDoubtM3h { get; init; }

    /// <summary>How far the flow changed while the valve rested here, which on a shared meter is the other circuits' doing.</summary>
    public double DriftM3h { get; init; }

    /// <summary>This circuit's part of a shared meter's flow, where the returns show it.</summary>
    public Uncertain? ShareM3h { get; init; }

    /// <summary>The standard deviation of the position, where a person set it.</summary>
    public double DriveDoubtPct { get; init; }

    public double? ValveDpKpa { get; init; }

    public double? AvailableDpKpa { get; init; }

    public double DensityKgM3 { get; init; }

    public bool IsDrivenShut => DrivePct <= 1 && DriveDoubtPct == 0;
}
