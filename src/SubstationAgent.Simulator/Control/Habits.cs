namespace SubstationAgent.Simulator.Control;

/// <summary>What a controller does on purpose besides holding its set point. None of it is a fault.</summary>
public sealed record Habits
{
    /// <summary>Above this outdoor temperature the valve is shut and the pump stands.</summary>
    public double? SummerCutOutC { get; init; }

    /// <summary>The hours in which the valve is shut and the pump stands.</summary>
    public DailyPeriod? Rest { get; init; }

    public DailyPeriod? Setback { get; init; }

    /// <summary>How far the setback lowers the supply.</summary>
    public double SetbackK { get; init; } = 6;

    public DailyPeriod? Disinfection { get; init; }

    public double DisinfectionC { get; init; } = 65;

    /// <summary>When a valve that is cut out is run open and shut again, so that it does not seize.</summary>
    public double? ExerciseHour { get; init; }

    /// <summary>The valve shuts, for a quarter of an hour at most, while a store charges or hot water stays too cold.</summary>
    public bool YieldsToHotWater { get; init; }

    /// <summary>How fast the set point follows a change of the comfort setting; null for at once.</summary>
    public double? RampKPerMin { get; init; }
}
