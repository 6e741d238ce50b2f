using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Actuators;
using SubstationAgent.Field.Safety;
using SubstationAgent.Field.Testing.Programs;

namespace SubstationAgent.Field.Testing.Planning;

/// <summary>Puts a test into words for the person who must consent.</summary>
internal static class PlanWords
{
    public static TestPlan Of(Preflight test) => new(test.Request.Circuit, test.Request.Kind)
    {
        LevelsChange = LevelsChange(test),
        Steps = [.. Steps(test)],
        Guards = [.. test.Sensors.Guards.Select(guard => Messages.GuardWords.WithValue(guard.Describe(), guard.Amount(test.Start.Sample[guard.Signal])))],
        ExpectedS = Math.Ceiling(test.ExpectedS),
        LongestS = Math.Ceiling(test.LongestS),
        HasFailSafe = test.FailSafe.LetsGo,
        FailSafe = test.FailSafe.Description,
        Warnings = [.. Warnings(test), .. Assumptions(test)],
        NoDrawsWouldAllowMore = IsHeldBack(test),
    };

    /// <summary>What the results rest on, besides the measurements.</summary>
    public static IEnumerable<Message> Assumptions(Preflight test)
    {
        var start = test.Start;
        if (!start.HasFeedback)
        {
            yield return start.Circuit.Context.StrokeTimeS is null
                ? Messages.DrivingNotes.StrokeAssumed(Actuator.AssumedStrokeS)
                : Messages.DrivingNotes.TrackedByTime(test.StrokeS);
        }

        if (start.Circuit.Context.MeterIsShared && start.HasFlow)
        {
            yield return Messages.DrivingNotes.SharedMeter;
        }
    }

    private static bool IsHeldBack(Preflight test) => test.CeilingPct < test.Program.HighestPct;

    private static Message? LevelsChange(Preflight test) =>
        test is { Program: LevelsProgram { Asked: var asked }, HotWater: { } limit } && IsHeldBack(test)
        ? Message.Join(
            Messages.LevelLimits.WillChange(AskedLevels.List(asked.Under(test.CeilingPct)), AskedLevels.List(asked.Pct)),
            limit.Describe(test.CeilingPct),
            Messages.LevelLimits.LiftForLevels)
        : null;

    private static IEnumerable<Message> Steps(Preflight test)
    {
        yield return test switch
        {
            { Start.PositionIsKnown: true } => Messages.PlannedSteps.TakeWhereItStands(test.Start.PositionPct),
            { NeedsHoming: true, HomePct: 0 } => Messages.PlannedSteps.TakeAndHomeShut,
            { NeedsHoming: true } => Messages.PlannedSteps.TakeAndHomeOpen,
            _ => Messages.PlannedSteps.TakeAt(test.TakeOverPct),
        };
        var steps = test.Program is LevelsProgram levels
            ? LevelsProgram.StepsThrough(levels.Asked.Under(test.CeilingPct))
            : test.Program.Steps;
        foreach (var step in steps)
        {
            yield return step;
        }

        yield return test.Request switch
        {
            { DwellS: { } dwellS } => Messages.PlannedSteps.HoldFor(dwellS),
            { Kind: TestKind.Step } => Messages.PlannedSteps.HoldForTemperature,
            _ => Messages.PlannedSteps.HoldForFlow,
        };
        yield return Messages.PlannedSteps.Return;
        yield return Messages.PlannedSteps.Watch(AfterWatch.LongestS);
    }

    private static IEnumerable<Message> Warnings(Preflight test)
    {
        if (test.Start.Circuit.Design.Service == CircuitService.HotWater)
        {
            yield return test.Request.NoDrawsConfirmed ? Messages.PlanWarnings.NoDrawsConfirmed : Messages.PlanWarnings.HotWaterSwings;
        }

        if (test.HotWater is { } limit && (IsHeldBack(test) || limit.SafeFlowM3h is null))
        {
            yield return limit.Describe(test.CeilingPct);
        }

        if (test.Drive.Release.Count == 0)
        {
            yield return Messages.PlanWarnings.NoRelease;
        }

        if (test.Request.Kind is TestKind.Sweep or TestKind.Leak && !test.Start.HasFlow)
        {
            yield return Messages.PlanWarnings.NoFlow;
        }
        else if (test.Request.Kind != TestKind.Step && test.Request.DwellS < 2 * test.Start.Circuit.Context.MeterRefreshS)
        {
            yield return Messages.PlanWarnings.ShortDwell(test.Start.Circuit.Context.MeterRefreshS);
        }
    }
}
