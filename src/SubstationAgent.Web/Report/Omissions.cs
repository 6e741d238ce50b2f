using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Service.Assessment.Scope;
using SubstationAgent.Service.Commissioning;
using Words = SubstationAgent.Texts.Messages.ReportLimits;

namespace SubstationAgent.Web.Report;

/// <summary>The tests and checks that were left out: by name for the first page, and with their reasons for the appendix.</summary>
internal static class Omissions
{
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
            select (circuit.Name, Message.Join(NotRuledOut(same), same.Key));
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
        var pending = Undone(record).Where(step => step.Circuit == circuit.Name && step.State == StepState.Pending)
            .Select(step => Words.NotRun(TestWords.Title(step.Kind, step.Circuit)));
        var tests = circuit.Tests.Count == 0 ? [Words.NoTestRun] : pending;
        return Message.Join([NotRuledOut(Checks(record, circuit)), .. tests, .. unsettled]);
    }

    private static Message? NotRuledOut(IEnumerable<Skipped> checks)
    {
        var topics = checks.Select(check => Topic.Of(FindingKinds.Of(check.Code))?.Name).OfType<Message>().Distinct().ToList();
        return topics.Count == 0 ? null : Words.NotRuledOut(topics);
    }

    // What one evaluation had to skip, another or the design review may have found.
    private static IEnumerable<Skipped> Checks(SiteRecord record, CircuitAssessment circuit) => circuit.Review.Skipped
        .Concat(record.Evaluations(circuit).SelectMany(evaluation => evaluation.Skipped))
        .Where(check => !record.Findings.Any(finding => finding.Circuit == circuit.Name && finding.Code == check.Code));

    private static IEnumerable<VisitStep> Undone(SiteRecord record) =>
        record.Visit.Steps.Where(step => step.State != StepState.Completed && !WasDoneAnyway(record, step));

    private static bool WasDoneAnyway(SiteRecord record, VisitStep step) => record.Circuits
        .Where(circuit => circuit.Name == step.Circuit)
        .SelectMany(circuit => circuit.Tests)
        .Any(test => test.Kind == step.Kind && test.Status == TestStatus.Completed);
}
