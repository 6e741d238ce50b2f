namespace SubstationAgent.Simulator.Control;

/// <summary>The ways in which makers build a neutral zone.</summary>
public enum ZoneHandling
{
    /// <summary>The outputs are blocked inside it.</summary>
    BlocksOutputs,

    /// <summary>The error is set to zero inside it.</summary>
    ZeroesError,

    /// <summary>The error is counted from its edge.</summary>
    ShiftsError,
}
