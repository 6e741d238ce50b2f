using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Testing;

namespace SubstationAgent.Service.Commissioning;

/// <summary>What the terminal, the page and the report call a test, its phases and its end.</summary>
public static class TestWords
{
    public static Message Title(TestKind kind, string? circuit) => Messages.TestTitles.Title(Kind(kind), circuit);

    public static Message Kind(TestKind kind) => kind switch
    {
        TestKind.Step => Messages.TestTitles.Step,
        TestKind.Sweep => Messages.TestTitles.Sweep,
        TestKind.Deadband => Messages.TestTitles.Deadband,
        TestKind.Stroke => Messages.TestTitles.Stroke,
        TestKind.Leak => Messages.TestTitles.Leak,
        TestKind.Setpoint => Messages.TestTitles.Setpoint,
        TestKind.Trend => Messages.TestTitles.Trend,
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };

    public static Message Phase(TestProgress? progress) => progress?.Phase switch
    {
        null => Messages.TestCourse.CheckingGuards,
        _ when progress.Prompt is { } prompt => prompt.Text,
        TestPhase.Moving when progress.LevelPct is null => Messages.TestCourse.HoldingStill,
        TestPhase.TakingOver => Messages.TestCourse.TakingOver,
        TestPhase.Homing => Messages.TestCourse.Homing,
        TestPhase.Moving => Messages.TestCourse.Moving(progress.LevelPct),
        TestPhase.Holding => progress.LevelPct is null ? Messages.TestCourse.HoldingStill : Messages.TestCourse.Holding(progress.LevelPct),
        TestPhase.Stepping => Messages.TestCourse.Stepping,
        TestPhase.PuttingBack => Messages.TestCourse.PuttingBack,
        TestPhase.Recovering => Messages.TestCourse.Recovering,
        TestPhase.MakingSafe => Messages.TestCourse.MakingSafe,
        TestPhase.HandingBack => Messages.TestCourse.HandingBack,
        _ => Messages.TestCourse.Watching,
    };

    public static Message? HandBack(TestResult result) => result.HandedBack switch
    {
        false when result.Findings.Any(finding => finding.Kind == FindingKinds.LeftInManual) => Messages.HandNotes.NotBack,
        null when result.Findings.Any(finding => finding.Kind == FindingKinds.LeftInManual) => Messages.HandNotes.CannotTellAdvice,
        true when result.Kind == TestKind.Setpoint => Messages.TestCourse.PutBack,
        false when result.Kind == TestKind.Setpoint => Messages.TestCourse.NotPutBack,
        true => Messages.TestCourse.HandedBack,
        false => Messages.TestCourse.NotHandedBack,
        null => null,
    };
}
