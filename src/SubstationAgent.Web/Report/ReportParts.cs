using SubstationAgent.Diagnostics.Charts;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Web.Drawing;

namespace SubstationAgent.Web.Report;

/// <summary>The pieces that the report is set from. It draws each chart once, at its first mention.</summary>
internal sealed class ReportParts(TimeZoneInfo zone, Language language)
{
    private const int ChartWidth = 760;

    private static readonly Message Blank = Message.Verbatim("–");

    private readonly HashSet<(string? Circuit, string Chart, double Checksum)> drawn = [];

    public static Markup Badge(VerdictLevel level) => Badge(ContractJson.Name(level), level switch
    {
        VerdictLevel.Ok => Messages.ReportLevels.Ok,
        VerdictLevel.Unknown => Messages.ReportLevels.Unknown,
        VerdictLevel.Warning => Messages.ReportLevels.Warning,
        _ => Messages.ReportLevels.Critical,
    });

    public static Markup Badge(Severity severity) => Badge(ContractJson.Name(severity), severity switch
    {
        Severity.Info => Messages.ReportLevels.Info,
        Severity.Warning => Messages.ReportLevels.Warning,
        _ => Messages.ReportLevels.Critical,
    });

    public static Markup Advice(Finding finding)
    {
        var confidence = finding.Confidence switch
        {
            Confidence.Low => Messages.ReportConfidence.Low,
            Confidence.Medium => Messages.ReportConfidence.Medium,
            Confidence.High => Messages.ReportConfidence.High,
            _ => Message.None,
        };
        return Markup.Of($"""
            <p class="advice"><strong>{Messages.ReportFindings.WhatToDo}</strong> {finding.Advice} <span class="muted">{confidence}</span></p>
            """);
    }

    public static Markup Table(IEnumerable<Message> headers, IEnumerable<IEnumerable<Message?>> rows, string kind = "") => Markup.Of($"""
        <div class="scroll"><table class="{kind}"><thead><tr>{headers.Select(header => Markup.Of($"<th>{header}</th>"))}</tr></thead>
        <tbody>{rows.Select(row => Markup.Of($"<tr>{row.Select(cell => Markup.Of($"<td>{cell ?? Blank}</td>"))}</tr>"))}</tbody></table></div>
        """);

    public static Markup Figures(Message? title, IEnumerable<Message> headers, IEnumerable<IEnumerable<Message?>> rows, Message? note)
    {
        var heading = title is null ? Markup.None : Markup.Of($"<h3>{title}</h3>");
        return Markup.Of($"{heading}{Table(headers, rows, "figures")}<p class='muted small'>{note}</p>");
    }

    public static Markup List(Message heading, IEnumerable<Message> items) => items.Distinct().ToList() is [_, ..] list
        ? Markup.Of($"""<h2>{heading}</h2><ul class="small">{list.Select(item => Markup.Of($"<li>{item}</li>"))}</ul>""")
        : Markup.None;

    public static Markup Summary(Evaluation evaluation)
    {
        var summary = new SummaryTable(evaluation.Summary);
        return evaluation.Summary.Count == 0 ? Markup.None : Table(summary.Headers, summary.Rows);
    }

    public string Time(DateTimeOffset? time) => time is { } known
        ? Messages.Figures.Moment(TimeZoneInfo.ConvertTime(known, zone)).In(language)
        : Blank.ToString();

    public Markup Figure(string? circuit, Chart? chart)
    {
        if (chart is null || !drawn.Add((circuit, Identity.Of(chart), Checksum(chart))))
        {
            return Markup.None;
        }

        var caption = Markup.Of($"<figcaption><strong>{chart.Title}</strong><span>{chart.Caption}</span></figcaption>");
        return Markup.Of($"<figure>{caption}{Markup.Trusted(ChartSvg.Draw(chart, zone, language, ChartWidth))}</figure>");
    }

    private static Markup Badge(string style, Message text) => Markup.Of($"""<span class="badge {style}">{text}</span>""");

    private static double Checksum(Chart chart) => chart.Series.SelectMany(series => series.Y).Where(double.IsFinite).Sum();
}
