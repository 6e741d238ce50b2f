using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Web.Drawing;

namespace SubstationAgent.Web.Report;

/// <summary>The pieces that the report is set from.</summary>
internal static class ReportParts
{
    private static readonly Message Blank = Message.Verbatim("–");

    public static Message Name(CircuitAssessment circuit) => circuit.Circuit.Design.Service switch
    {
        CircuitService.HotWater => Messages.ReportCircuit.HotWater(circuit.Name),
        CircuitService.Radiators => Messages.ReportCircuit.Radiators(circuit.Name),
        CircuitService.Floor => Messages.ReportCircuit.Floor(circuit.Name),
        CircuitService.AirCoil => Messages.ReportCircuit.AirCoil(circuit.Name),
        _ => Messages.ReportCircuit.Title(circuit.Name),
    };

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

    public static Message Sureness(Confidence? confidence) => confidence switch
    {
        Confidence.Low => Messages.ReportConfidence.Low,
        Confidence.Medium => Messages.ReportConfidence.Medium,
        Confidence.High => Messages.ReportConfidence.High,
        _ => Message.None,
    };

    public static Markup Table(IEnumerable<Message> headers, IEnumerable<IEnumerable<Message?>> rows, string kind = "") => Markup.Of($"""
        <div class="scroll"><table class="{kind}"><thead><tr>{headers.Select(header => Markup.Of($"<th>{header}</th>"))}</tr></thead>
        <tbody>{rows.Select(row => Markup.Of($"<tr>{row.Select(cell => Markup.Of($"<td>{cell ?? Blank}</td>"))}</tr>"))}</tbody></table></div>
        """);

    /// <summary>Nothing at all if there are no items.</summary>
    public static Markup List(Message heading, IEnumerable<Message> items) => items.Distinct().ToList() is [_, ..] list
        ? Markup.Of($"""<h2>{heading}</h2><ul class="small">{list.Select(item => Markup.Of($"<li>{item}</li>"))}</ul>""")
        : Markup.None;

    public static Markup Paragraph(Message? text, string kind = "") =>
        text is null or { IsNone: true } ? Markup.None : Markup.Of($"""<p class="{kind}">{text}</p>""");

    private static Markup Badge(string style, Message text) => Markup.Of($"""<span class="badge {style}">{text}</span>""");
}
