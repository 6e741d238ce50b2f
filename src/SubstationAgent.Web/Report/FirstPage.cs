using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Web.Drawing;
using Words = SubstationAgent.Texts.Messages.ReportFront;

namespace SubstationAgent.Web.Report;

/// <summary>The page that gets signed. It stands alone: the verdict, what to do, what is fitted, and what was and was not checked.</summary>
internal static class FirstPage
{
    public static Markup Of(SiteRecord record, ReportFigures figures, Language language)
    {
        var answer = Markup.Of($"""
            {Header(record)}
            <div class="verdict {ContractJson.Name(record.Verdict.Level)}"><div><h2>{record.Verdict.Text}</h2>
            {ReportParts.Paragraph(record.Visit is { Ended: null, Steps.Count: > 0 } ? Words.VisitIncomplete : null)}</div></div>
            {WholeSite(record)}
            {record.WorstFirst.Select(circuit => Circuit(record, circuit))}
            """);
        var equipment = EquipmentList.Of(record);
        var grounds = Markup.Of($"""
            {ReportParts.List(Words.Tests, record.Circuits.SelectMany(TestLines.Of))}
            {ReportParts.List(Words.NotChecked, Omissions.InShort(record))}
            {Notes(record.Visit.Notes)}
            """);
        var typePt = SheetFit.TypePt(answer.In(language) + grounds.In(language), equipment.In(language));
        return Markup.Of($"""
            <section class="front" style="--type: {typePt}pt">
            {answer}
            <div class="abreast">{Chart(record, figures)}{equipment}</div>
            {grounds}
            <div class="signatures"><p>{Words.TechnicianSigns}</p><p>{Words.OwnerSigns}</p></div>
            </section>
            """);
    }

    private static Markup Header(SiteRecord record) => Markup.Of($"""
        <header><div><p class="kicker">{Words.Title}</p><h1>{record.Site.Name}</h1></div>
        <dl>
        <div><dt>{Words.Site}</dt><dd>{record.Site.Id}</dd></div>
        <div><dt>{Words.DateIn(record.Site.TimeZone.Id)}</dt><dd>{record.Site.LocalTime(record.Made)}</dd></div>
        <div><dt>{Words.Technician}</dt><dd>{record.Visit.Technician ?? "–"}</dd></div>
        </dl></header>
        """);

    private static Markup WholeSite(SiteRecord record)
    {
        if (record.Assessment.Common is not { } advised)
        {
            return Markup.None;
        }

        var main = record.Findings.First(finding => finding.Id == advised.Findings[0]);
        return Summary(Words.WholeSite, ReportParts.Badge(main.Severity), main.Headline, advised, Others(record, main));
    }

    private static Markup Circuit(SiteRecord record, CircuitAssessment circuit)
    {
        var main = record.Findings.FirstOrDefault(finding => finding.Id == circuit.Verdict.Finding);
        var others = main is null ? Message.None : Others(record, main);
        return Summary(ReportParts.Name(circuit), ReportParts.Badge(circuit.Verdict.Level), circuit.Verdict.Text, circuit.Recommendation, others);
    }

    private static Markup Summary(Message name, Markup badge, Message verdict, Recommendation? advised, Message others)
    {
        var action = advised is null ? Markup.None : Markup.Of($"""
            <p class="to-do">{advised.Action}</p>
            <p>{advised.Why} <span class="muted">{ReportParts.Sureness(advised.Confidence)}</span></p>
            """);
        return Markup.Of($"""
            <section class="summary"><div class="heading"><h2>{name}</h2>{badge}<span>{verdict}</span></div>
            {action}{ReportParts.Paragraph(others.IsNone ? null : Words.Also(others))}</section>
            """);
    }

    private static Message Others(SiteRecord record, Finding main) => Message.Join(record.Findings
        .Where(finding => finding.Circuit == main.Circuit && finding.Severity > Severity.Info && finding.Kind != main.Kind)
        .Select(finding => finding.Headline)
        .Distinct());

    // Where nothing is wrong, the temperatures show that.
    private static Markup Chart(SiteRecord record, ReportFigures figures)
    {
        if (record.Findings.FirstOrDefault(finding => finding.Id == record.Verdict.Finding) is { Circuit: null, Proof: { } common })
        {
            return figures.One(null, common);
        }

        var choices =
            from circuit in record.WorstFirst
            let drawn = circuit.Tests.SelectMany(test => test.Charts).Concat(circuit.Review.Charts)
            let chart = circuit.Recommendation?.Proof ?? ReportFigures.Delivered(record.Operation[circuit.Name]) ?? drawn.FirstOrDefault()
            where chart is not null
            select figures.One(circuit.Name, chart, Words.ChartOf(circuit.Name, chart.Title));
        return choices.FirstOrDefault() ?? Markup.None;
    }

    private static Markup Notes(string? notes) =>
        string.IsNullOrWhiteSpace(notes) ? Markup.None : Markup.Of($"""<h2>{Words.Notes}</h2><p class="notes small">{notes}</p>""");
}
