using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.ValveTests.Fitting;

namespace SubstationAgent.Diagnostics.ValveTests.Setpoints;

/// <summary>A wide hunt, as the recording itself shows it. It moves the valve further than any step of the set point would.</summary>
internal static class OwnSwings
{
    // These limits are our own: beyond a usual neutral zone, both ways, and for two full swings.
    private const double LeastSwingK = 1.5;
    private const int LeastTurns = 4;

    // A network that swings by this share of the supply's swing may be its cause.
    private const double MostNetworkShare = 0.5;

    public static bool AreIn(ValveTest test, Trace supply, Trace setpoint)
    {
        // Hot water heats up faster than it cools, so its swings are counted about their own mean.
        double[] errorsK = [.. supply.Values.Select((celsius, row) => celsius - setpoint.At(supply.TimeS[row]))];
        var meanK = errorsK.Average();
        int[] sides = [.. errorsK.Where(errorK => Math.Abs(errorK - meanK) > LeastSwingK).Select(errorK => Math.Sign(errorK - meanK))];
        var turns = sides.Zip(sides.Skip(1)).Count(pair => pair.First != pair.Second);
        return turns >= LeastTurns && (test[Signal.PrimarySupply]?.Range ?? 0) < MostNetworkShare * supply.Range;
    }
}
