namespace SubstationAgent.Diagnostics.Recordings;

/// <summary>What one of a controller's settings can be set to.</summary>
public sealed record Dial(double Least, double Most, double Step)
{
    public double Nearest(double value) => Math.Clamp(Math.Round(Step * Math.Round(value / Step), 6), Least, Most);
}
