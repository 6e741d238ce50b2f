using System.Numerics;
using MathNet.Numerics;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Diagnostics.ValveTests.Setpoints;

/// <summary>Finds the settings that correct a change of load soonest, and stay well damped at every load.</summary>
internal static class Tuner
{
    // Robust loops have 1.4 to 2. It is reached only at the worst load in winter; at others the loop is calmer.
    private const double MostSensitivity = 1.8;
    private const int LoadsTried = 5;
    private const int MostReplays = 40;

    // Neighbours in rank behave alike, so after a replay that hunts a few are passed over.
    private const int ReplayEvery = 5;

    // The motor takes time for a usual correction of a tenth of its stroke, and half of that is delay to the loop.
    private const double TravelDelayShare = 0.05;

    // A Tn far below the SIMC rule's makes a loop swing slowly where its lag is longer than in the test, as at low flow.
    private const double LeastResetShare = 0.7;
    private const double DelaysPerReset = 8;

    // Settings are tried in steps of about a tenth. Where the controller's range is not known, an ECL's is kept to.
    private const double StepRatio = 1.1;
    private static readonly Dial UsualBandsK = new(5, 250, 1);
    private static readonly Dial UsualResetsS = new(1, 999, 1);

    /// <summary>Null if no setting in the controller's range keeps the model from hunting.</summary>
    public static LoopSettings? For(LoopModel winter, LoopSettings present, LoadRange loads, ControllerSettings controller)
    {
        var isRobust = RobustnessOf(winter, present.RunTimeS, loads);
        var shortestResetS = LeastResetShare * Math.Min(winter.TimeConstantS, DelaysPerReset * winter.DeadTimeS);
        var resetsS = Along(controller.TnDial ?? Reaching(UsualResetsS, present.TnS));
        return Along(BandsK(controller, present.XpK))
            .SelectMany(_ => resetsS, (xpK, tnS) => controller.TunedTo(xpK, tnS))
            .Select(tuned => present with { XpK = tuned.BandK!.Value, TnS = tuned.TnS!.Value })
            .Distinct()
            .Where(settings => settings.TnS >= shortestResetS)
            .OrderBy(settings => settings.XpK * settings.TnS)
            .Where(isRobust)
            .Where((_, rank) => rank % ReplayEvery == 0)
            .Take(MostReplays)
            .FirstOrDefault(settings => !Through(winter, settings, loads).Hunts);
    }

    public static bool IsRobust(LoopModel winter, LoopSettings settings, LoadRange loads) =>
        RobustnessOf(winter, settings.RunTimeS, loads)(settings);

    /// <summary>Up through the loads that the valve can serve, and down again.</summary>
    public static Replay Through(LoopModel model, LoopSettings settings, LoadRange loads)
    {
        var mostK = Math.Max(loads.LeastK, Math.Min(loads.MostK, model.RiseK(model.FlowShare(95))));
        var upK = (loads with { MostK = mostK }).Spread(LoadsTried);
        return new(model, settings, [.. upK, upK[LoadsTried / 2], upK[0]]);
    }

    private static Func<LoopSettings, bool> RobustnessOf(LoopModel model, double runTimeS, LoadRange loads)
    {
        var gain = loads.Spread(LoadsTried).Max(loadK => model.GainKPerPct(model.StemPctFor(loadK)));
        var delayS = model.DeadTimeS + (TravelDelayShare * runTimeS);
        var responses = Array.ConvertAll(Generate.LogSpaced(80, -2, 0.6), turn =>
            (Omega: turn / delayS, Plant: Complex.FromPolarCoordinates(gain, -turn) / new Complex(1, turn / delayS * model.TimeConstantS)));
        return settings => Array.TrueForAll(responses, response =>
        {
            var loop = 100 / settings.XpK * new Complex(1, -1 / (response.Omega * settings.TnS)) * response.Plant;
            var isUnstable = loop.Magnitude > 1 && loop.Imaginary > 0;
            return !isUnstable && (1 + loop).Magnitude >= 1 / MostSensitivity;
        });
    }

    private static Dial BandsK(ControllerSettings controller, double presentK) => controller switch
    {
        { KpDial: { } dial, Kp: { } kp } => new(presentK * kp / dial.Most, presentK * kp / dial.Least, 1),
        { XpDial: { } dial } => dial,
        _ => Reaching(UsualBandsK, presentK),
    };

    private static Dial Reaching(Dial dial, double value) => dial with { Most = Math.Max(dial.Most, value) };

    private static double[] Along(Dial dial) =>
        Generate.LogSpaced(2 + (int)Math.Log(dial.Most / dial.Least, StepRatio), Math.Log10(dial.Least), Math.Log10(dial.Most));
}
