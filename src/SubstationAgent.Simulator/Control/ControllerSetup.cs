namespace SubstationAgent.Simulator.Control;

public sealed record ControllerSetup
{
    /// <summary>The proportional band: the error that moves the valve through its whole stroke.</summary>
    public double XpK { get; init; } = 80;

    public double TnS { get; init; } = 30;

    /// <summary>The whole width of the band round the set point in which the valve is left alone.</summary>
    public double NeutralZoneK { get; init; }

    /// <summary>It pulses the motor open and shut, and has no position to ask for.</summary>
    public bool IsThreePoint { get; init; }

    public ZoneHandling Zone { get; init; }

    public double ShortestPulseS { get; init; } = 0.2;

    /// <summary>A 3-point controller works out a pulse this often; 0 for all the time.</summary>
    public double CycleS { get; init; }

    /// <summary>Travel that a slow motor cannot keep up with is forgotten beyond this.</summary>
    public double MostOwedPct { get; init; } = 25;

    public Habits Habits { get; init; } = new();

    /// <summary>Set if the controller is in manual and holds this output.</summary>
    public double? ManualPct { get; init; }
}
