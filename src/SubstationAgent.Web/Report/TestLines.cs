using SubstationAgent.Diagnostics.Advising;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Service.Commissioning;
using Words = SubstationAgent.Texts.Messages.ReportTests;

namespace SubstationAgent.Web.Report;

/// <summary>Each test's outcome in a line.</summary>
internal static class TestLines
{
    public static IEnumerable<Message> Of(CircuitAssessment circuit) => circuit.Tests.OrderBy(test => test.Started).Select(test =>
    {
        var title = TestWords.Title(test.Kind, circuit.Name);
        var line = test.Status == TestStatus.Completed ? Completed(title, test, circuit) : Words.Stopped(title, test.Reason ?? Message.None);
        return Message.Join(line, test.HandedBack == false ? TestWords.HandBack(test) : null);
    });

    public static bool IsMissing(SummaryRow row) => row.Measured.Key == Messages.Figures.CannotTell(Message.None).Key;

    // One that found no fault may also have measured nothing, so it gives its main figure and no all-clear.
    private static Message Completed(Message title, TestResult test, CircuitAssessment circuit)
    {
        if (test.Findings.Ranked().FirstOrDefault(finding => finding.Severity > Severity.Info) is { } found)
        {
            return Words.Found(title, found.Headline);
        }

        // A test sees only the load of its own quarter of an hour, so its settings do not stand beside a new valve on the signed page.
        if (test.Kind == TestKind.Setpoint && circuit.NeedsFinerValve)
        {
            return Words.Completed(title);
        }

        var main = test.Summary.OrderBy(IsMissing).FirstOrDefault();
        return main is null ? Words.Completed(title) : Words.Measured(title, main.Label, main.Measured);
    }
}
