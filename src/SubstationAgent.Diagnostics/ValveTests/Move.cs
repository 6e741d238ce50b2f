namespace SubstationAgent.Diagnostics.ValveTests;

/// <summary>A change of the valve's position, and the rest that follows it until <paramref name="UntilS"/>.</summary>
internal sealed record Move(double StartS, double ArrivalS, double UntilS, double FromPct, double ToPct)
{
    /// <summary>The standard deviation of its size, where a person made it.</summary>
    public double DoubtPct { get; init; }

    public double SizePct => ToPct - FromPct;

    public bool Opens => ToPct > FromPct;

    public double TravelS => ArrivalS - StartS;

    public double RestS => UntilS - ArrivalS;
}
