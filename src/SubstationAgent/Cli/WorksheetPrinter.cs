using SubstationAgent.Diagnostics.Advising;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Review;

namespace SubstationAgent.Cli;

/// <summary>Worksheets in words: the verdict first, then the tables, what to do, and what was assumed.</summary>
internal static class WorksheetPrinter
{
    // As many as stay legible on a laptop; further ones continue in a table below.
    private const int MostColumns = 7;

    public static void Review(this Terminal terminal, SiteReview review, bool explain = false)
    {
        foreach (var (name, worksheet) in review.Circuits)
        {
            terminal.Paragraph($"{name}: {worksheet.Verdict}");
        }

        foreach (var name in review.Circuits.Keys)
        {
            terminal.Recommendation(name, Recommendations.For(name, review.Findings));
        }

        foreach (var (name, worksheet) in review.Circuits)
        {
            terminal.Heading($"Circuit {name}");
            Details(terminal, worksheet, explain);
        }
    }

    public static void Worksheet(this Terminal terminal, Worksheet worksheet, bool explain)
    {
        terminal.Paragraph(worksheet.Verdict);
        Details(terminal, worksheet, explain);
    }

    private static void Details(Terminal terminal, Worksheet worksheet, bool explain)
    {
        foreach (var table in worksheet.Tables)
        {
            Table(terminal, table);
        }

        terminal.Findings(worksheet.Findings.Select(finding => finding.Case == finding.Circuit ? finding with { Case = null } : finding));
        terminal.List("Assumed", worksheet.Assumptions);
        terminal.List("Not checked", [.. worksheet.Skipped.Select(skipped => $"{skipped.Code}: {skipped.Reason}")]);
        if (explain && worksheet.Formulas.Count > 0)
        {
            terminal.Heading("Working");
            foreach (var line in worksheet.Formulas)
            {
                terminal.Line(line);
            }
        }
    }

    private static void Table(Terminal terminal, WorksheetTable table)
    {
        if (table.Title is { } title)
        {
            terminal.Heading(title);
        }

        foreach (var chunk in Enumerable.Range(1, table.Headers.Count - 1).Chunk(MostColumns))
        {
            int[] columns = [0, .. chunk];
            terminal.Table(columns.Select(column => table.Headers[column]), table.Rows.Select(row => columns.Select(column => row[column])));
        }

        if (table.Note is { } note)
        {
            terminal.Paragraph(note);
        }
    }
}
