using SubstationAgent.Diagnostics.Review;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Web.Drawing;

namespace SubstationAgent.Web.Report;

/// <summary>The review of each circuit that has design data.</summary>
internal static class DesignAppendix
{
    // A table of more cases needs the sheet's whole width.
    private const int MostColumnsInHalfASheet = 4;

    public static Markup Of(SiteRecord record) =>
        Markup.Of($"{record.Circuits.Where(circuit => circuit.Review.Tables.Count > 0).Select(Review)}");

    private static Markup Review(CircuitAssessment circuit)
    {
        var isWide = circuit.Review.Tables.Any(table => table.Headers.Count > MostColumnsInHalfASheet);
        return Markup.Of($"""
            <div class="{(isWide ? "wide" : "")}"><h2>{Messages.ReportAppendix.Design(circuit.Name)}</h2>{circuit.Review.Tables.Select(Table)}</div>
            """);
    }

    private static Markup Table(WorksheetTable table)
    {
        var heading = table.Title is null ? Markup.None : Markup.Of($"<h3>{table.Title}</h3>");
        return Markup.Of($"{heading}{ReportParts.Table(table.Headers, table.Rows, "figures")}{ReportParts.Paragraph(table.Note, "muted small")}");
    }
}
