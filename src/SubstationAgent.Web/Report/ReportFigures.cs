using SubstationAgent.Diagnostics.Charts;
using SubstationAgent.Web.Drawing;

namespace SubstationAgent.Web.Report;

/// <summary>Draws each chart of a report once, at its first mention.</summary>
internal sealed class ReportFigures(TimeZoneInfo zone, Language language)
{
    // One drawing then serves a phone's width and half of a sheet's, with its text at a size that can be read.
    private const int ChartWidth = 400;

    private readonly HashSet<(string? Circuit, string Chart, double Checksum)> drawn = [];

    public Markup One(string? circuit, Chart? chart, Message? title = null)
    {
        if (chart is null || !drawn.Add((circuit, Identity.Of(chart), Checksum(chart))))
        {
            return Markup.None;
        }

        var caption = Markup.Of($"<figcaption><strong>{title ?? chart.Title}</strong><span>{chart.Caption}</span></figcaption>");
        return Markup.Of($"<figure>{caption}{Markup.Trusted(ChartSvg.Draw(chart, zone, language, ChartWidth))}</figure>");
    }

    /// <summary>The first few that have not been shown yet.</summary>
    public IReadOnlyList<Markup> First(int most, string? circuit, IEnumerable<Chart> charts) =>
        [.. charts.Select(chart => One(circuit, chart)).Where(figure => figure != Markup.None).Take(most)];

    private static double Checksum(Chart chart) => chart.Series.SelectMany(series => series.Y).Where(double.IsFinite).Sum();
}
