using System.Numerics;
using System.Text.Json.Serialization;
using MathNet.Numerics;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Diagnostics.ValveTests.Steps;

/// <summary>
/// Proportional band and integral time, as controllers take them, with their margins on the model at the gain they were made for.
/// </summary>
public sealed record PiSettings(
    double XpK, double TnS, double AtGainKPerPct, double GainMargin, double PhaseMarginDeg, double PeakSensitivity)
{
    private const double MostSensitivity = 1.5;
    private const double Widening = 1.1;
    private const int MostTries = 30;

    /// <summary>Null unless the controller takes it in place of Xp.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Kp { get; init; }

    /// <summary>The AMIGO rule, with the band then widened until the loop is robust on the model. Null if the dials do not go that far.</summary>
    internal static PiSettings? For(double gainKPerPct, Lag lag, ControllerSettings controller)
    {
        var (k, t) = (Math.Abs(gainKPerPct), lag.TimeConstantS);

        // With next to no dead time the rule asks for a gain that would only pass sensor noise to the actuator.
        var l = Math.Max(lag.DeadTimeS, t / 10);
        var controllerGain = (0.15 / k) + ((0.35 - (l * t / ((l + t) * (l + t)))) * t / (k * l));
        var tnS = RoundUp((0.35 * l) + (13 * l * t * t / ((t * t) + (12 * l * t) + (7 * l * l))));
        var xpK = RoundUp(100 / controllerGain);
        for (var tried = 0; tried < MostTries; tried++)
        {
            // Where the band can go no wider, a longer Tn must make up for it.
            var tuned = controller.TunedTo(xpK, tnS);
            var shortfall = xpK / tuned.BandK!.Value;
            tuned = shortfall > Widening ? controller.TunedTo(xpK, tnS * shortfall) : tuned;
            var settings = Check(tuned.BandK!.Value, tuned.TnS!.Value, k, new(t, l));
            if (settings.PeakSensitivity <= MostSensitivity)
            {
                return settings with { Kp = tuned.Kp };
            }

            xpK = RoundUp(xpK * Widening);
        }

        return null;
    }

    private static PiSettings Check(double xpK, double tnS, double gain, Lag lag)
    {
        var loop = Generate.LogSpaced(1500, -4, 1).Select(turn => turn / lag.DeadTimeS).Select(omega => (
            Size: 100 / xpK * gain * double.Hypot(1, 1 / (omega * tnS)) / double.Hypot(1, omega * lag.TimeConstantS),
            Phase: -Math.Atan(1 / (omega * tnS)) - Math.Atan(omega * lag.TimeConstantS) - (omega * lag.DeadTimeS))).ToList();
        return new(
            xpK,
            tnS,
            gain,
            Math.Round(1 / loop.Find(point => point.Phase <= -Math.PI).Size, 1),
            Math.Round(180 + double.RadiansToDegrees(loop.Find(point => point.Size <= 1).Phase)),
            Math.Round(loop.Max(point => 1 / (1 + Complex.FromPolarCoordinates(point.Size, point.Phase)).Magnitude), 2));
    }

    // To two digits, which is what one can dial in. Up is the calm side for both settings.
    private static double RoundUp(double value)
    {
        var digit = Math.Pow(10, Math.Floor(Math.Log10(value)) - 1);
        return Math.Ceiling(value / digit) * digit;
    }
}
