using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Points;
using static SubstationAgent.Texts.Messages;

namespace SubstationAgent.Field.Safety;

internal static class SafetyFindings
{
    public static Finding HandBackUnconfirmed(string? circuit, Message failure) =>
        new(FindingKinds.HandBackUnconfirmed, Severity.Critical, circuit, SafetyAlarms.Unconfirmed(failure), SafetyAlarms.UnconfirmedAdvice);

    public static Finding ValveTaken(string circuit, PointWrite takeOver) => new(
        FindingKinds.ValveTaken, Severity.Critical, circuit, SafetyAlarms.Taken(takeOver.Point.ToString(), takeOver.Value),
        SafetyAlarms.TakenAdvice("substation-agent release --all"));

    public static Finding GuardBreach(string circuit, Guard guard, double worst) =>
        new(FindingKinds.GuardBreach, Severity.Critical, circuit, SafetyAlarms.Breach(guard.DescribeBreach(worst)), SafetyAlarms.BreachAdvice)
        {
            Subject = guard.Signal.Name(),
            Evidence = EvidenceOf(guard, worst),
        };

    public static Finding GuardTripped(string circuit, Guard guard, double value) =>
        new(FindingKinds.GuardTripped, Severity.Warning, circuit, SafetyAlarms.Tripped(guard.DescribeBreach(value)), SafetyAlarms.TrippedAdvice)
        {
            Subject = guard.Signal.Name(),
            Evidence = EvidenceOf(guard, value),
        };

    public static Finding TestAborted(string circuit, Message reason, Message? nextStep = null) =>
        new(FindingKinds.TestAborted, Severity.Warning, circuit, reason, nextStep ?? SafetyAlarms.AbortedAdvice);

    public static Finding SettingLeft(string circuit, LeftSetting left) =>
        TestAborted(circuit, left.Words, left.Advice) with { Subject = left.Point.ToString() };

    private static Facts EvidenceOf(Guard guard, double value) => new()
    {
        ["signal"] = guard.Signal.Name(),
        ["value"] = value,
        ["min"] = guard.Min,
        ["max"] = guard.Max,
        ["unit"] = guard.Signal.Unit(),
    };
}
