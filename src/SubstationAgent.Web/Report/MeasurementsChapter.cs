using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Service.Commissioning;
using SubstationAgent.Web.Drawing;
using Words = SubstationAgent.Texts.Messages.ReportMeasured;

namespace SubstationAgent.Web.Report;

/// <summary>The second page: what each circuit's action would change, and what its tests and its ordinary operation measured.</summary>
internal static class MeasurementsChapter
{
    public static Markup Of(SiteRecord record, ReportFigures figures)
    {
        var measured = record.WorstFirst.Where(circuit => record.Evaluations(circuit).Any() || circuit.Recommendation is { Changes.Count: > 0 });
        return !measured.Any() ? Markup.None : Markup.Of($"""
            <section class="chapter"><h1>{Words.Title}</h1>
            {measured.Select(Circuit)}
            </section>
            """);

        Markup Circuit(CircuitAssessment circuit) => Markup.Of($"""
            <h2>{ReportParts.Name(circuit)}</h2>
            {Changes(circuit.Recommendation?.Changes ?? [])}
            {circuit.Tests.OrderBy(test => test.Started).Select(Test)}
            {(record.Operation[circuit.Name] is { } operation ? Operation(circuit, operation) : Markup.None)}
            """);

        Markup Test(TestResult test)
        {
            var when = Words.When(record.Site.LocalTime(test.Started), (test.Ended - test.Started)?.TotalSeconds);
            var end = test.Status == TestStatus.Completed ? null : Words.Stopped;
            var course = Message.Join(when, end, test.Reason, TestWords.HandBack(test));
            return Block(TestWords.Title(test.Kind, test.Circuit), course, test, figures.One(test.Circuit, test.Charts.ElementAtOrDefault(0)));
        }

        Markup Operation(CircuitAssessment circuit, TestResult operation)
        {
            var period = Words.Period(record.Site.LocalTime(operation.Started), record.Site.LocalTime(operation.Ended));
            var chart = circuit.Verdict.Level == VerdictLevel.Ok ? null : ReportFigures.Delivered(operation);
            return Block(Words.Operation, period, operation, figures.One(circuit.Name, chart));
        }
    }

    private static Markup Changes(IReadOnlyList<BeforeAfter> changes) => changes.Count == 0 ? Markup.None : Markup.Of($"""
        <div class="block"><h3>{Words.Changes}</h3>
        {ReportParts.Table([Message.None, Words.Before, Words.After], changes.Select(row => new[] { row.Label, row.Before, row.After }))}</div>
        """);

    // Figures that are missing for one reason share a row.
    private static IEnumerable<SummaryRow> Condensed(IReadOnlyList<SummaryRow> rows)
    {
        var missing = rows.Where(row => TestLines.IsMissing(row) && row.Design is null).ToList();
        var shared = missing.GroupBy(row => row.Measured, row => row.Label, (why, labels) => new SummaryRow(Words.Labels(labels), why));
        return rows.Except(missing).Concat(shared);
    }

    private static Markup Block(Message title, Message course, Evaluation evaluation, Markup chart)
    {
        var summary = new SummaryTable([.. Condensed(evaluation.Summary)]);
        var table = evaluation.Summary.Count == 0 ? Markup.None : ReportParts.Table(summary.Headers, summary.Rows);
        return Markup.Of($"""
            <div class="block"><h3>{title}</h3>{ReportParts.Paragraph(course, "muted small")}
            <div class="abreast">{table}{chart}</div></div>
            """);
    }
}
