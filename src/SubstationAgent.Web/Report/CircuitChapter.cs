using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Points;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Service.Commissioning;
using SubstationAgent.Web.Drawing;
using Words = SubstationAgent.Texts.Messages.ReportCircuit;

namespace SubstationAgent.Web.Report;

/// <summary>One circuit in the report: measured against design, then the design itself and the sensors.</summary>
internal static class CircuitChapter
{
    public static Markup Of(SiteRecord record, CircuitAssessment circuit, ReportParts parts) => Markup.Of($"""
        <section class="chapter"><h1>{Words.Title(circuit.Name)}</h1>
        {circuit.Tests.OrderBy(test => TestKinds.ByName.IndexOf(ContractJson.Name(test.Kind))).Select(test => Test(test, parts))}
        {Operation(record, circuit, parts)}
        <h2>{Words.DesignReview}</h2><p>{circuit.Review.Verdict}</p>
        {circuit.Review.Tables.Select(table => ReportParts.Figures(table.Title, table.Headers, table.Rows, table.Note))}
        {circuit.Review.Charts.Select(chart => parts.Figure(circuit.Name, chart))}
        {Sensors(record, circuit, parts)}
        </section>
        """);

    private static Markup Test(TestResult test, ReportParts parts) => Markup.Of($"""
        <h2>{Heading(test.Kind)}</h2>
        <p class="muted small keep">{parts.Time(test.Started)} · {Outcome(test)} · {test.Id}</p>
        <p class="keep">{test.Reason} {TestWords.HandBack(test)}</p>
        {ReportParts.Summary(test)}
        {test.Charts.Select(chart => parts.Figure(test.Circuit, chart))}
        """);

    private static Message Heading(TestKind kind) => kind switch
    {
        TestKind.Sweep => Words.Sweep,
        TestKind.Step => Words.Step,
        TestKind.Stroke => Words.Stroke,
        TestKind.Leak => Words.Leak,
        TestKind.Deadband => Words.Deadband,
        TestKind.Setpoint => Words.Setpoint,
        _ => Words.Operation,
    };

    private static Message Outcome(TestResult test)
    {
        var durationS = (test.Ended - test.Started)?.TotalSeconds ?? 0;
        return test.Status switch
        {
            TestStatus.Completed => Words.Completed(durationS),
            TestStatus.Aborted => Words.Aborted(durationS),
            TestStatus.Refused => Words.Refused(durationS),
            _ => Words.Running(durationS),
        };
    }

    private static Markup Operation(SiteRecord record, CircuitAssessment circuit, ReportParts parts)
    {
        if (record.Operation[circuit.Name] is not { } operation)
        {
            return Markup.None;
        }

        var period = Words.Period(parts.Time(operation.Started), parts.Time(operation.Ended));
        return Markup.Of($"""
            <h2>{Words.Operation}</h2>
            <p class="muted small keep">{period}</p>
            {ReportParts.Summary(operation)}
            {operation.Charts.Select(chart => parts.Figure(circuit.Name, chart))}
            """);
    }

    private static Markup Sensors(SiteRecord record, CircuitAssessment circuit, ReportParts parts)
    {
        var checks = record.Visit.Sensors.Where(check => check.Circuit == circuit.Name && Signals.Find(check.Signal) is not null).ToList();
        var values = checks.Where(check => check.State == SignalState.Good).ToDictionary(SignalOf, check => check.Value!.Value);
        var missing = checks.Where(check => check.State != SignalState.Good).ToDictionary(SignalOf, _ => Quality.Invalid);
        var nothing = new CircuitSample(new Dictionary<Signal, double>(), new Dictionary<Signal, Quality>());
        var drawn = SchematicPlant.Of(record.Site, source => source.Name == circuit.Name ? new(values, missing) : nothing).Only(circuit.Name);
        var rows = checks.Select(check => new Message[]
        {
            SignalOf(check).Words(), Message.Verbatim(check.Point), VisitWords.Reading(check), VisitWords.Judgement(check),
        });
        return checks.Count == 0 ? Markup.None : Markup.Of($"""
            <h2>{Words.SensorCheck}</h2><p class="muted small keep">{parts.Time(record.Visit.SensorsChecked)}</p>
            <div class="sensors"><div class="schematic">{Schematic.Draw(drawn)}</div>
            {ReportParts.Table([Words.Signal, Words.Point, Words.Value, Words.Check], rows)}</div>
            """);

        static Signal SignalOf(SignalCheck check) => Signals.Find(check.Signal)!.Value;
    }
}
