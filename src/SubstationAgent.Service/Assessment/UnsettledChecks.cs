using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.ValveTests.Sweeps;
using SubstationAgent.Field.Circuits;

namespace SubstationAgent.Service.Assessment;

/// <summary>What stands between "nothing was found" and "it is all right", each with what would settle it.</summary>
internal static class UnsettledChecks
{
    // The codes of the two checks that no kind of finding stands behind.
    private const string SignalsCheck = "signals";
    private const string WatchCheck = "watch";

    // Three cycles of the slowest usual hunting, which is the least that the rules can recognise.
    private const double LeastHotWaterWatchS = 20 * 60;
    private const double LeastHeatingWatchS = 45 * 60;

    // A jet pump has no loop that could hunt, and its mixing ratio shows within minutes.
    private const double LeastJetPumpWatchS = 2 * 60;

    // Older readings no longer describe the plant that is being judged.
    private static readonly TimeSpan OldestWatch = TimeSpan.FromDays(7);

    public static Skipped NoCircuits => new(SignalsCheck, Messages.Unsettled.NoCircuits);

    /// <param name="common">What is wrong ahead of all circuits, if anything. It hides their own faults, and its symptoms are not listed under them.</param>
    public static List<Skipped> Of(Circuit circuit, WatchedCircuit watched, IReadOnlyList<TestResult> tests, Finding? common, DateTimeOffset now)
    {
        if (WhyNotSeen(circuit, watched, now) is { } blind)
        {
            return [blind];
        }

        if (common is not null)
        {
            return [new(common.Code, Messages.Unsettled.CommonFault(common.Headline))];
        }

        if (watched.HasSuspicion)
        {
            return [new(WatchCheck, Messages.Unsettled.BeingConfirmed)];
        }

        if (watched.IsStraying)
        {
            return [new(WatchCheck, Messages.Unsettled.Straying)];
        }

        if (watched.IsOffForSummer)
        {
            return [];
        }

        return
        [
            .. Questions(circuit, tests).SelectMany(
                question => watched.Skipped.Where(skipped => skipped.Code == question.Kind.Code),
                (question, skipped) => new Skipped(question.Kind.Code, Message.Join(question.Text, skipped.Reason))),
        ];
    }

    private static Skipped? WhyNotSeen(Circuit circuit, WatchedCircuit watched, DateTimeOffset now)
    {
        if (circuit.Signals.Count == 0)
        {
            return new(SignalsCheck, Messages.Unsettled.NoSignals);
        }

        if (watched.Unread.Count > 0)
        {
            return new(SignalsCheck, Messages.Unsettled.Unread(watched.Unread.Select(name => Signals.Find(name)?.Words() ?? Message.Verbatim(name))));
        }

        var neededS = LeastWatchS(circuit.Design);
        if (watched.Until is not { } until || now - until > OldestWatch)
        {
            return new(WatchCheck, Messages.Unsettled.NotWatched(neededS));
        }

        // Rounded down, so that it never reads as if the time were already up.
        var seenS = watched.WatchedS < 60 ? Math.Floor(watched.WatchedS) : 60 * Math.Floor(watched.WatchedS / 60);
        return watched.WatchedS < neededS ? new(WatchCheck, Messages.Unsettled.WatchedBriefly(neededS, seenS)) : null;
    }

    public static double LeastWatchS(CircuitDesign design) => design switch
    {
        { Hydraulics: Hydraulics.JetPump } => LeastJetPumpWatchS,
        { Service: CircuitService.HotWater } => LeastHotWaterWatchS,
        _ => LeastHeatingWatchS,
    };

    /// <summary>The checks that matter. The faults that the other rules name all make one of these fail, or do no harm yet.</summary>
    private static IEnumerable<(FindingKind Kind, Message Text)> Questions(Circuit circuit, IReadOnlyList<TestResult> tests)
    {
        if (circuit.Design.Hydraulics == Hydraulics.JetPump)
        {
            yield return (FindingKinds.MixingRatio, Messages.Unsettled.MixingRatio);
            yield break;
        }

        yield return (FindingKinds.Hunting, Messages.Unsettled.Hunting);
        yield return circuit.Design.Service == CircuitService.HotWater
            ? (FindingKinds.HotWaterLimits, Messages.Unsettled.HotWaterLimits)
            : (FindingKinds.SetpointMissed, Messages.Unsettled.SetpointMissed);
        yield return (FindingKinds.SensorFault, Messages.Unsettled.SensorFault);
        var isSwept = tests.Any(test => test is { Status: TestStatus.Completed, Valve: SweepResults { Kvr.Value: not null } });
        if (!isSwept && !circuit.Design.Hydraulics.HasConstantPrimaryFlow())
        {
            yield return (FindingKinds.BelowRangeability, Messages.Unsettled.BelowRangeability);
        }
    }
}
