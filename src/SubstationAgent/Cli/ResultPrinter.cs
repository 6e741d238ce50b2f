using Spectre.Console;
using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Cli;

/// <summary>Findings and evaluations in words.</summary>
internal static class ResultPrinter
{
    public static void Findings(this Terminal terminal, IEnumerable<Finding> findings)
    {
        var said = new HashSet<Message>();
        foreach (var finding in findings.OrderByDescending(finding => finding.Severity))
        {
            var place = string.Join(", ", new[] { finding.Circuit ?? "whole site", finding.Case }.OfType<string>());
            var colour = finding.Severity switch { Severity.Critical => Color.Red, Severity.Warning => Color.Yellow, _ => Color.Default };
            var heading = $"{finding.Severity.ToString().ToUpperInvariant()} {finding.Code} ({place})"
                + (finding.Confidence is { } sure ? $", {ContractJson.Name(sure)} confidence" : "");
            terminal.Line();
            terminal.Paragraph(heading, style: new Style(colour, decoration: Decoration.Bold));
            terminal.Paragraph(finding.Message, indent: 2);

            // Each finding's advice stands alone in JSON, but one remedy serves several findings, and a reader needs it once.
            terminal.Paragraph($"What to do: {(said.Add(finding.Advice) ? finding.Advice.ToString() : "As above.")}", indent: 2);
        }
    }

    public static void Recommendation(this Terminal terminal, string? circuit, Recommendation? recommendation)
    {
        if (recommendation is null)
        {
            return;
        }

        terminal.Line();
        terminal.Paragraph($"{circuit ?? "Whole site"}: {recommendation.Action}", style: new Style(decoration: Decoration.Bold));
        terminal.Paragraph($"{recommendation.Why} Confidence: {ContractJson.Name(recommendation.Confidence)}.", indent: 2);
        if (recommendation.Changes.Count > 0)
        {
            terminal.Table(["", "Now", "Then"], recommendation.Changes.Select(row => new string?[] { row.Label, row.Before, row.After }));
        }
    }

    public static void Evaluation(this Terminal terminal, Evaluation evaluation)
    {
        if (evaluation.Summary.Count > 0)
        {
            var summary = new SummaryTable(evaluation.Summary);
            terminal.Table(summary.Headers, summary.Rows);
        }

        terminal.Findings(evaluation.Findings);
        terminal.List("Assumed", evaluation.Assumptions);
        var codesByReason = evaluation.Skipped.GroupBy(skipped => skipped.Reason, skipped => skipped.Code);
        terminal.List("Not checked", [.. codesByReason.Select(codes => $"{string.Join(", ", codes)}: {codes.Key}")]);
    }

    public static void Table(this Terminal terminal, IEnumerable<Message> headers, IEnumerable<IEnumerable<Message?>> rows) =>
        terminal.Table(headers.Select(header => header.ToString()), rows.Select(row => row.Select(cell => cell?.ToString())));

    public static void List(this Terminal terminal, string heading, IEnumerable<Message> items) =>
        terminal.List(heading, items.Select(item => item.ToString()).ToList());

    [System.Runtime.CompilerServices.OverloadResolutionPriority(1)]
    public static void List(this Terminal terminal, string heading, IReadOnlyCollection<string> items)
    {
        if (items.Count > 0)
        {
            terminal.Heading(heading);
        }

        foreach (var item in items)
        {
            terminal.Paragraph($"- {item}", indent: 2);
        }
    }
}
