namespace SubstationAgent.Design.Valves;

public enum Characteristic
{
    Linear,
    EqualPercentage,
    Table,

    /// <summary>Two straight lines, flat and then steep, as on many hot-water valves.</summary>
    Split,
}
