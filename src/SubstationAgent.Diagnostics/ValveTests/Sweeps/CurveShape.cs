namespace SubstationAgent.Diagnostics.ValveTests.Sweeps;

/// <summary>The shape of a measured curve: one that a nameplate can state, or none of those.</summary>
public enum CurveShape
{
    Linear,
    EqualPercentage,
    Table,
    Other,
    Split,
}
