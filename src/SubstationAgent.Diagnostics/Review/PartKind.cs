namespace SubstationAgent.Diagnostics.Review;

public enum PartKind
{
    Valve,
    DpRegulator,
}
