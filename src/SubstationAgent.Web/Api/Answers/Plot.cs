using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Charts;
using SubstationAgent.Web.Drawing;

namespace SubstationAgent.Web.Api.Answers;

/// <summary>A chart over clock time as data, for the browser to draw. Times are in seconds since 1970.</summary>
internal sealed record Plot(Message Title, double From, double To, IReadOnlyList<PlotSeries> Series)
{
    /// <summary>Null for any other chart.</summary>
    public static Plot? Of(Chart chart, CircuitService? service)
    {
        var times = chart.Series.SelectMany(series => series.X).ToList();
        if (chart.X.Origin is not { } origin || times.Count == 0)
        {
            return null;
        }

        return new(chart.Title, Time(chart.X.Min ?? times.Min()), Time(chart.X.Max ?? times.Max()), [.. chart.Series.Select(Data)]);

        double Time(double seconds) => origin.AddSeconds(seconds).ToUnixTimeMilliseconds() / 1000.0;

        PlotSeries Data(ChartSeries series) => new(
            SignalLabels.Of(series, service),
            (series.OnSecondY ? chart.SecondY! : chart.Y).Unit,
            series.Style == SeriesStyle.Dashed,
            series.OnSecondY,
            [.. series.X.Select(Time)],
            [.. series.Y.Select(value => double.IsFinite(value) ? Math.Round(value, 4) : (double?)null)]);
    }
}
