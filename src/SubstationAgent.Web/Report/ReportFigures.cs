using SubstationAgent.Diagnostics.Charts;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Web.Drawing;

namespace SubstationAgent.Web.Report;

/// <summary>Draws each chart of a report once, at its first mention.</summary>
internal sealed class ReportFigures(TimeZoneInfo zone, Language language)
{
    // One drawing then serves a phone's width and half of a sheet's, with its text at a size that can be read.
    private const int ChartWidth = 400;

    // Drawn to fill its axis, a temperature that keeps within this would look as if it hunted.
    private const double QuietSpanK = 3;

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

    /// <summary>The supply and its set point alone, since beside the network's temperature a swing of a few kelvin is flat.</summary>
    public static Chart? Delivered(Evaluation? operation)
    {
        Message[] wanted = [Signal.SecondarySupply.Words(), Signal.Setpoint.Words()];
        var delivered = operation?.Charts.Where(chart => chart.IsPlain && chart.SecondY is null)
            .Select(chart => chart with { Series = [.. chart.Series.Where(series => wanted.Contains(series.Name))] })
            .FirstOrDefault(chart => chart.Series.Count > 0);
        var shownC = delivered?.Series.SelectMany(series => series.Y).Where(double.IsFinite).ToList();
        if (shownC is not [_, ..] || shownC.Max() - shownC.Min() > QuietSpanK)
        {
            return delivered;
        }

        var middleC = (shownC.Min() + shownC.Max()) / 2;
        return delivered! with { Y = delivered.Y with { Min = middleC - QuietSpanK, Max = middleC + QuietSpanK } };
    }

    private static double Checksum(Chart chart) => chart.Series.SelectMany(series => series.Y).Where(double.IsFinite).Sum();
}
