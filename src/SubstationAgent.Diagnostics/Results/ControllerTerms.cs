using SubstationAgent.Diagnostics.Recordings;
using Words = SubstationAgent.Texts.Messages.Retuning;

namespace SubstationAgent.Diagnostics.Results;

/// <summary>A tuning as its controller takes it: Xp or Kp, and Tn, on its dials. A controller of unknown make is told both.</summary>
public static class ControllerTerms
{
    // For a controller whose own dials are not known: the usual steps, with no end that could cut a change short.
    private static readonly Dial Whole = new(1, double.MaxValue, 1);
    private static readonly Dial Tenths = new(0.1, double.MaxValue, 0.1);

    public static bool TakesKp(this ControllerSettings controller) => controller.Kp is not null || controller.KpDial is not null;

    /// <summary>The same controller, set as near to this band and integral time as its dials go.</summary>
    public static ControllerSettings TunedTo(this ControllerSettings present, double xpK, double tnS)
    {
        var tuned = present with { TnS = (present.TnDial ?? Whole).Nearest(tnS) };
        if (!present.TakesKp())
        {
            return tuned with { XpK = (present.XpDial ?? Whole).Nearest(xpK) };
        }

        var product = present.Kp * present.XpK ?? ControllerSettings.UsualKpTimesXp;
        var kp = (present.KpDial ?? Tenths).Nearest(product / xpK);
        return tuned with { Kp = kp, XpK = Math.Round(product / kp, 1) };
    }

    /// <summary>"Xp 40 K, Tn 20 s". Null where they are not known.</summary>
    public static Message? Describe(this ControllerSettings controller) => controller switch
    {
        { Kp: { } kp, TnS: { } tnS } => Words.KpAndTn(kp, tnS),
        { XpK: { } xpK, TnS: { } tnS } => Words.XpAndTn(xpK, tnS),
        _ => null,
    };

    /// <summary>"Change Xp from 40 K to 90 K and Tn from 20 s to 35 s." What stays as it is goes unsaid.</summary>
    public static Message ChangeTo(this ControllerSettings present, double xpK, double tnS)
    {
        var tuned = present.TunedTo(xpK, tnS);
        var keepsGain = present.Kp is null ? present.XpK == tuned.XpK : present.Kp == tuned.Kp;
        var keepsTn = present.TnS == tuned.TnS;
        return (present, tuned) switch
        {
            _ when keepsGain && keepsTn => Words.ChangeNothing,
            ({ TnS: { } wasS }, _) when keepsGain => Words.ChangeOnlyTn(wasS, tuned.TnS),
            ({ Kp: { } kp }, _) when keepsTn => Words.ChangeOnlyKp(kp, tuned.Kp),
            ({ Kp: { } kp, TnS: { } wasS }, _) => Words.ChangeKp(kp, tuned.Kp, wasS, tuned.TnS),
            (_, { Kp: { } kp }) => Words.SetKp(kp, tuned.TnS),
            ({ XpK: { } wasK, XpDial: not null }, _) when keepsTn => Words.ChangeOnlyXp(wasK, tuned.XpK),
            ({ XpK: { } wasK }, _) when keepsTn => Words.ChangeOnlyEither(wasK, tuned.XpK, wasK / tuned.XpK),
            ({ XpK: { } wasK, TnS: { } wasS, XpDial: not null }, _) => Words.ChangeXp(wasK, tuned.XpK, wasS, tuned.TnS),
            ({ XpK: { } wasK, TnS: { } wasS }, _) => Words.ChangeEither(wasK, tuned.XpK, wasK / tuned.XpK, wasS, tuned.TnS),
            ({ XpDial: not null }, _) => Words.SetXp(tuned.XpK, tuned.TnS),
            _ => Words.SetEither(tuned.XpK, ControllerSettings.UsualKpTimesXp / tuned.XpK, tuned.TnS),
        };
    }

    /// <summary>The first aid for a loop that is too lively: half the gain, and twice the integral time.</summary>
    public static Message Calm(this ControllerSettings present) => present switch
    {
        { BandK: { } bandK, TnS: { } tnS } => present.ChangeTo(2 * bandK, 2 * tnS),
        _ when present.TakesKp() => Words.HalveKp,
        { XpDial: not null } => Words.DoubleXp,
        _ => Words.DoubleEither,
    };
}
