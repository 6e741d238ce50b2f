using SubstationAgent.Diagnostics.Review;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Web.Drawing;

namespace SubstationAgent.Web.Report;

/// <summary>The review of each circuit that has design data.</summary>
internal static class DesignAppendix
{
    // The page has the others.
    private const int MostCharts = 1;

    public static Markup Of(SiteRecord record, ReportFigures figures) =>
        Markup.Of($"{record.Circuits.Where(circuit => circuit.Review.Tables.Count > 0).Select(circuit => Review(circuit, figures))}");

    private static Markup Review(CircuitAssessment circuit, ReportFigures figures) => Markup.Of($"""
        <div class="block"><h2>{Messages.ReportAppendix.Design(circuit.Name)}</h2>
        <div class="abreast"><div>{circuit.Review.Tables.Select(Table)}</div>
        {figures.First(MostCharts, circuit.Name, circuit.Review.Charts)}</div></div>
        """);

    private static Markup Table(WorksheetTable table)
    {
        var heading = table.Title is null ? Markup.None : Markup.Of($"<h3>{table.Title}</h3>");
        return Markup.Of($"{heading}{ReportParts.Table(table.Headers, table.Rows, "figures")}{ReportParts.Paragraph(table.Note, "muted small")}");
    }
}
