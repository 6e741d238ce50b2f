using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Service.Commissioning;
using Topics = SubstationAgent.Texts.Messages.ReportTopics;
using Words = SubstationAgent.Texts.Messages.ReportLimits;

namespace SubstationAgent.Web.Report;

/// <summary>The tests and checks that were left out: by name for the first page, and with their reasons for the appendix.</summary>
internal static class Omissions
{
    private static readonly Dictionary<string, Message> TopicByCode = new()
    {
        [FindingKinds.Hunting.Code] = Topics.Hunting,
        [FindingKinds.BelowRangeability.Code] = Topics.SmallLoads,
        [FindingKinds.SetpointMissed.Code] = Topics.Setpoint,
        [FindingKinds.HotWaterLimits.Code] = Topics.HotWaterLimits,
        [FindingKinds.ValveStuck.Code] = Topics.Sticking,
        [FindingKinds.Hysteresis.Code] = Topics.Play,
        [FindingKinds.ValveLeak.Code] = Topics.Leakage,
        [FindingKinds.KvsMismatch.Code] = Topics.ValveSize,
        [FindingKinds.UndersizedValve.Code] = Topics.ValveSize,
        [FindingKinds.OversizedValve.Code] = Topics.ValveSize,
        [FindingKinds.NoReserve.Code] = Topics.ValveSize,
        [FindingKinds.LowAuthority.Code] = Topics.Authority,
        [FindingKinds.StrokeTimeMismatch.Code] = Topics.RunTime,
        [FindingKinds.LowDifferentialPressure.Code] = Topics.Pressure,
        [FindingKinds.Fouling.Code] = Topics.Fouling,
        [FindingKinds.PoorCooling.Code] = Topics.Cooling,
        [FindingKinds.NoCirculation.Code] = Topics.Circulation,
        [FindingKinds.OverstatedLoad.Code] = Topics.Load,
        [FindingKinds.MixingRatio.Code] = Topics.Mixing,
        [FindingKinds.SensorFault.Code] = Topics.Sensors,
        [FindingKinds.WrongUnit.Code] = Topics.Units,
        ["design-review"] = Topics.Design,
        ["pi-settings"] = Topics.Tuning,
        ["tuning"] = Topics.Tuning,
    };

    public static IEnumerable<Message> InShort(SiteRecord record)
    {
        if (record.Circuits.Count == 0)
        {
            return record.Verdict.Unsettled.Select(check => check.Reason);
        }

        var lines = record.Circuits.Select(circuit => (circuit.Name, Text: InShort(record, circuit))).Where(line => !line.Text.IsNone);
        return Together(lines);
    }

    public static IEnumerable<Message> WithReasons(SiteRecord record)
    {
        var neverPlanned = record.Circuits
            .Where(circuit => circuit.Tests.Count == 0 && record.Visit.Steps.All(step => step.Circuit != circuit.Name))
            .Select(circuit => (circuit.Name, circuit.Circuit is { Drive: null, Controller.Adjust: null } ? Words.NoWayToTest : Words.NoTestRun));
        var skipped =
            from circuit in record.Circuits
            from same in Checks(record, circuit).GroupBy(check => check.Reason)
            select (circuit.Name, Words.Skipped(TopicsOf(same), same.Key));
        return [.. VisitWords.NotTested(Undone(record)), .. Together(neverPlanned.Concat(skipped))];
    }

    /// <summary>What holds for several circuits is said once.</summary>
    public static IEnumerable<Message> Together(IEnumerable<(string Circuit, Message Text)> lines) => lines.Distinct()
        .GroupBy(line => line.Text, line => Message.Verbatim(line.Circuit))
        .Select(circuits => Words.OfCircuits(circuits, circuits.Key));

    private static Message InShort(SiteRecord record, CircuitAssessment circuit)
    {
        // A verdict without a finding already gives the first.
        var unsettled = circuit.Verdict.Unsettled.Skip(circuit.Verdict.Finding is null ? 1 : 0).Take(1).Select(check => check.Reason);
        var topics = TopicsOf(Checks(record, circuit));
        var pending = Undone(record).Where(step => step.Circuit == circuit.Name && step.State == StepState.Pending)
            .Select(step => Words.NotRun(TestWords.Title(step.Kind, step.Circuit)));
        var tests = circuit.Tests.Count == 0 ? [Words.NoTestRun] : pending;
        return Message.Join([topics.Count == 0 ? null : Words.Topics(topics), .. tests, .. unsettled]);
    }

    private static List<Message> TopicsOf(IEnumerable<Skipped> checks) =>
        [.. checks.Select(check => TopicByCode.GetValueOrDefault(check.Code, Topics.Other)).Distinct().OrderBy(topic => topic == Topics.Other)];

    // What one evaluation had to skip, another may have found.
    private static IEnumerable<Skipped> Checks(SiteRecord record, CircuitAssessment circuit) => circuit.Review.Skipped
        .Concat(record.Evaluations(circuit).SelectMany(evaluation => evaluation.Skipped))
        .Where(check => !record.Findings.Any(finding => finding is { Case: null } && finding.Circuit == circuit.Name && finding.Code == check.Code));

    private static IEnumerable<VisitStep> Undone(SiteRecord record) =>
        record.Visit.Steps.Where(step => step.State != StepState.Completed && !WasDoneAnyway(record, step));

    private static bool WasDoneAnyway(SiteRecord record, VisitStep step) => record.Circuits
        .Where(circuit => circuit.Name == step.Circuit)
        .SelectMany(circuit => circuit.Tests)
        .Any(test => test.Kind == step.Kind && test.Status == TestStatus.Completed);
}
