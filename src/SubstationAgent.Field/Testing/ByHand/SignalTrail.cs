namespace SubstationAgent.Field.Testing.ByHand;

/// <summary>The last few minutes of one signal.</summary>
internal sealed class SignalTrail
{
    private const double KeptS = 180;

    // A mean over this long takes out most of a sensor's noise.
    private const double SmoothS = 1.5;
    private readonly List<(double AtS, double Value)> seen = [];

    /// <summary>NaN until there has been a value.</summary>
    public double Now => Before(0);

    public void Add(double nowS, double value)
    {
        if (double.IsFinite(value))
        {
            seen.RemoveRange(0, Math.Max(0, seen.FindIndex(old => old.AtS >= nowS - KeptS)));
            seen.Add((nowS, value));
        }
    }

    public double RiseOver(double seconds) => Now - Before(seconds);

    private double Before(double seconds)
    {
        if (seen.Count == 0)
        {
            return double.NaN;
        }

        var last = Math.Max(0, seen.FindLastIndex(old => old.AtS <= seen[^1].AtS - seconds));
        var first = seen.FindLastIndex(last, old => old.AtS < seen[last].AtS - SmoothS) + 1;
        return seen[first..(last + 1)].Average(old => old.Value);
    }
}
