using SubstationAgent.Simulator.Loads;
using SubstationAgent.Simulator.Plants;

namespace SubstationAgent.Simulator.Control;

/// <summary>The part of the controller that chooses a circuit's mode, and with it the set point and whether the pump runs.</summary>
internal sealed class Programme
{
    // What controllers show while they only guard against frost.
    private const double FrostGuardC = 10;

    // Hot water claims priority when it is this short for this long, and keeps it until it has nearly recovered.
    private const double ShortK = 5;
    private const double PatienceS = 40;
    private const double RecoveredK = 2;

    // The house must not go cold for hot water's sake.
    private const double LongestPriorityS = 900;
    private double shortS;
    private double needyS;
    private double rampedK;

    public ControllerMode Mode { get; private set; }

    /// <summary>How far a setting has moved the comfort set point. Setback and disinfection have their own.</summary>
    public double ComfortShiftK { get; set; }

    /// <summary>A set point from the bus, which replaces the schedule's.</summary>
    public double? RemoteC { get; set; }

    public bool PumpRuns => Mode is not (ControllerMode.Off or ControllerMode.Resting or ControllerMode.Exercising);

    public bool WantsPriority => needyS is > 0 and < LongestPriorityS;

    /// <summary>Where the valve is sent whatever the temperature. Null while it controls.</summary>
    public double? ForcedPct => Mode switch
    {
        ControllerMode.Exercising => 100,
        ControllerMode.Off or ControllerMode.Resting or ControllerMode.Yielding => 0,
        _ => null,
    };

    public double SetpointC(CircuitSetup circuit, Surroundings now)
    {
        var chargingK = circuit.Load is HotWaterSetup { Store: { } store } ? store.ChargingExcessK : 0;
        return PumpRuns ? WantedC(circuit, now) + chargingK : FrostGuardC;
    }

    public void Choose(CircuitSetup circuit, Surroundings now, HotWaterStore? store, bool hotWaterHasPriority)
    {
        var habits = circuit.Controller.Habits;
        var isCutOut = now.OutdoorC > habits.SummerCutOutC;
        var isExerciseTime = habits.ExerciseHour is { } hour && new DailyPeriod(hour, circuit.Actuator.OpenTimeS / 3600).Contains(now.Hour);
        var mostK = habits.RampKPerMin * SimulatedPlant.TickS / 60 ?? double.PositiveInfinity;
        rampedK = Math.Clamp(ComfortShiftK, rampedK - mostK, rampedK + mostK);
        store?.Decide(WantedC(circuit, now));
        Mode = habits switch
        {
            _ when isCutOut && isExerciseTime => ControllerMode.Exercising,
            _ when isCutOut => ControllerMode.Off,
            _ when store is { NeedsCharge: false } => ControllerMode.Resting,
            { Disinfection: { } period } when period.Contains(now.Hour) => ControllerMode.Disinfecting,
            { Rest: { } period } when period.Contains(now.Hour) => ControllerMode.Resting,
            _ when store is not null => ControllerMode.Charging,
            { YieldsToHotWater: true } when hotWaterHasPriority => ControllerMode.Yielding,
            { Setback: { } period } when period.Contains(now.Hour) => ControllerMode.Setback,
            _ => ControllerMode.Comfort,
        };
    }

    public void Watch(double errorK)
    {
        var allowedK = shortS > PatienceS ? RecoveredK : ShortK;
        shortS = errorK > allowedK ? shortS + SimulatedPlant.TickS : 0;
        needyS = shortS > PatienceS || Mode == ControllerMode.Charging ? needyS + SimulatedPlant.TickS : 0;
    }

    private double WantedC(CircuitSetup circuit, Surroundings now) => circuit.Controller.Habits switch
    {
        { Disinfection: { } period } habits when period.Contains(now.Hour) => habits.DisinfectionC,
        _ when RemoteC is { } remoteC => remoteC,
        { Setback: { } period } habits when period.Contains(now.Hour) => circuit.Load.SetpointC(now.OutdoorC) - habits.SetbackK,
        { RampKPerMin: not null } => circuit.Load.SetpointC(now.OutdoorC) + rampedK,
        _ => circuit.Load.SetpointC(now.OutdoorC) + ComfortShiftK,
    };
}
