using SubstationAgent.Simulator.Plants;

namespace SubstationAgent.Simulator.Control;

/// <summary>The substation's own controller. It never learns that it is overridden, so its integral winds up to the end of its range.</summary>
internal sealed class PiController(double startPct)
{
    private double integralPct = startPct;
    private double? lastErrorK;
    private double owedPct;
    private double askedPct;
    private double cycleS;

    public double OutputPct { get; private set; } = startPct;

    /// <summary>A 3-point controller's outputs: 1 while it tells the motor to open, -1 to close, else 0.</summary>
    public int Pulse { get; private set; }

    public void Tick(CircuitSetup circuit, double errorK, double? forcedPct, double positionPct)
    {
        var setup = circuit.Controller;
        var isInZone = Math.Abs(errorK) < setup.NeutralZoneK / 2;
        errorK = setup.Zone switch
        {
            ZoneHandling.BlocksOutputs => errorK,
            _ when isInZone => 0,
            ZoneHandling.ShiftsError => errorK - Math.CopySign(setup.NeutralZoneK / 2, errorK),
            _ => errorK,
        };
        var changeK = errorK - (lastErrorK ?? errorK);
        (lastErrorK, Pulse) = (errorK, 0);
        if ((setup.ManualPct ?? forcedPct) is { } heldPct)
        {
            (integralPct, OutputPct, owedPct) = (heldPct, heldPct, 0);
            Pulse = setup.IsThreePoint ? Math.Sign(Math.Round(heldPct - positionPct, 6)) : 0;
            return;
        }

        if (isInZone && setup.Zone == ZoneHandling.BlocksOutputs)
        {
            (askedPct, owedPct) = (0, 0);
            return;
        }

        var proportionalPct = 100 * errorK / setup.XpK;
        var integratedPct = proportionalPct * SimulatedPlant.TickS / setup.TnS;
        if (setup.IsThreePoint)
        {
            Step(setup, (100 * changeK / setup.XpK) + integratedPct, 100 / circuit.Actuator.OpenTimeS, positionPct);
            return;
        }

        integralPct = Math.Clamp(integralPct + integratedPct, 0, 100);
        OutputPct = Math.Clamp(integralPct + proportionalPct, 0, 100);
    }

    // The motor is the integrator: pulses move it on from wherever it is, and those against an end stop are lost.
    private void Step(ControllerSetup setup, double travelPct, double pctPerS, double positionPct)
    {
        (askedPct, cycleS) = (askedPct + travelPct, cycleS + SimulatedPlant.TickS);
        if (cycleS >= setup.CycleS)
        {
            owedPct = Math.Clamp(owedPct + askedPct, -setup.MostOwedPct, setup.MostOwedPct);
            (askedPct, cycleS) = (0, 0);
        }

        var mostPct = pctPerS * SimulatedPlant.TickS;
        var stepPct = Math.Abs(owedPct) < pctPerS * setup.ShortestPulseS ? 0 : Math.Clamp(owedPct, -mostPct, mostPct);
        owedPct -= stepPct;
        Pulse = Math.Sign(stepPct);
        OutputPct = Math.Clamp(positionPct + stepPct, 0, 100);
    }
}
