namespace SubstationAgent.Simulator.Valves;

public enum ValveCurve
{
    EqualPercentage,
    Linear,
    Split,
}
