using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using SubstationAgent.Diagnostics.Charts;

namespace SubstationAgent.Web.Drawing;

/// <summary>Draws a chart as SVG that scales with its box and can stand beside others in one page.</summary>
public static partial class ChartSvg
{
    private const string SecondY = "second";

    // Okabe and Ito's colours, which the colour-blind tell apart. Markers differ too, for print in grey.
    private static readonly OxyColor[] Colours =
        [.. new[] { "#0072B2", "#D55E00", "#009E73", "#222222", "#CC79A7", "#E69F00", "#56B4E9" }.Select(OxyColor.Parse)];
    private static readonly MarkerType[] Markers = [MarkerType.Circle, MarkerType.Triangle, MarkerType.Square, MarkerType.Diamond];
    private static readonly OxyColor Ink = OxyColor.FromRgb(0x33, 0x41, 0x4E);
    private static long drawn;

    public static string Draw(Chart chart, TimeZoneInfo zone, Language language, int width = 720)
    {
        var height = Math.Clamp(width * 9 / 20, 270, 330) + (width < 500 ? 10 * chart.Series.Count : 0);
        var svg = SvgExporter.ExportToString(
            Model(chart, zone, language), width, height, isDocument: false, new TextRuler(), useVerticalTextAlignmentWorkaround: true);
        var rootTagEnd = svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal));

        // Each text's own font would override the root's, which names fallbacks.
        var body = svg[(rootTagEnd + 1)..].Replace(" font-family=\"Helvetica\"", "", StringComparison.Ordinal);

        // OxyPlot numbers each SVG's clip paths from 1, and ids are global in a page.
        var unique = Markup.Trusted(ClipPathIds().Replace(body, $"${{before}}c{Interlocked.Increment(ref drawn)}-"));
        var look = Markup.Of($"viewBox=\"0 0 {width} {height}\" font-family=\"Helvetica, Arial, sans-serif\"");
        var names = Markup.Of($"aria-label=\"{chart.Title}\" data-chart=\"{Identity.Of(chart)}\"");
        return Markup.Of($"""<svg xmlns="http://www.w3.org/2000/svg" {look} role="img" {names}>{unique}""").In(language);
    }

    private static PlotModel Model(Chart chart, TimeZoneInfo zone, Language language)
    {
        var model = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "Helvetica",
            DefaultFontSize = 12,
            TextColor = Ink,
            PlotAreaBorderColor = OxyColor.FromRgb(0x9A, 0xA5, 0xB1),
            Padding = new(6, 4, 14, 6),
        };
        model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.TopLeft,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendPadding = 2,
            LegendMargin = 4,
            LegendItemSpacing = 16,
            LegendLineSpacing = 2,
        });
        var x = ChartAxes.Build(chart.X, AxisPosition.Bottom, chart.Series.SelectMany(Drawn), zone, language);
        var y = ChartAxes.Build(chart.Y, AxisPosition.Left, Heights(chart, onSecondY: false), zone, language);
        var second = y;
        model.Axes.Add(x.Axis);
        model.Axes.Add(y.Axis);
        if (chart.SecondY is { } right)
        {
            second = ChartAxes.Build(right, AxisPosition.Right, Heights(chart, onSecondY: true), zone, language);
            second.Axis.Key = SecondY;
            model.Axes.Add(second.Axis);
        }

        foreach (var (index, series) in chart.Series.Index())
        {
            var (axis, place) = series.OnSecondY ? second : y;
            var points = series.X.Zip(series.Y, (across, up) => new DataPoint(x.Place(across), place(up)))
                .Select(point => double.IsFinite(point.X + point.Y) ? point : DataPoint.Undefined).ToList();
            var plotted = Series(series.Style, points, index);
            plotted.Title = Printable(LegendName(series), language);
            plotted.YAxisKey = axis.Key;
            model.Series.Add(plotted);
            foreach (var label in Labels(series, points, axis.Key, language))
            {
                model.Annotations.Add(label);
            }
        }

        foreach (var shaded in chart.Zones)
        {
            var (fromX, toX) = (Edge(shaded.FromX, x.Place), Edge(shaded.ToX, x.Place));
            var (fromY, toY) = (Edge(shaded.FromY, y.Place), Edge(shaded.ToY, y.Place));
            model.Annotations.Add(new ShadedZone(Printable(shaded.Label, language), fromX, toX, fromY, toY));
        }

        return model;
    }

    private static IEnumerable<double> Drawn(ChartSeries series) => series.X.Where((_, index) => double.IsFinite(series.Y[index]));

    private static IEnumerable<double> Heights(Chart chart, bool onSecondY) =>
        chart.Series.Where(series => series.OnSecondY == onSecondY).SelectMany(series => series.Y);

    private static Message LegendName(ChartSeries series) =>
        series.OnSecondY ? Messages.ChartLabels.OnRightAxis(SignalLabels.Of(series)) : SignalLabels.Of(series);

    private static double Edge(double? value, Func<double, double> place) => value is { } edge ? place(edge) : double.NaN;

    private static XYAxisSeries Series(SeriesStyle style, List<DataPoint> points, int index)
    {
        var colour = Colours[index % Colours.Length];
        if (style == SeriesStyle.Bars)
        {
            // Stems, since the library's bars shrink to hairs on a logarithmic axis.
            return new StemSeries
            {
                ItemsSource = points.FindAll(point => point.IsDefined()),
                Color = OxyColor.FromAColor(170, colour),
                StrokeThickness = 7,
            };
        }

        var line = style == SeriesStyle.Steps ? new StairStepSeries() : new LineSeries();
        line.Points.AddRange(points);
        line.Color = colour;
        line.StrokeThickness = points.Count > 800 ? 1.1 : 1.7;
        line.LineStyle = style switch { SeriesStyle.Dashed => LineStyle.Dash, SeriesStyle.Points => LineStyle.None, _ => LineStyle.Solid };
        if (style == SeriesStyle.Points || points.Count == 1)
        {
            line.MarkerType = Markers[index % Markers.Length];
            line.MarkerFill = colour;
            line.MarkerSize = points.Count > 150 ? 1.5 : 3.5;
        }

        return line;
    }

    private static IEnumerable<Annotation> Labels(ChartSeries series, List<DataPoint> points, string? axisKey, Language language) =>
        (series.Labels ?? []).Zip(points, (text, point) => (Text: text, Point: point))
            .Where(label => label.Point.IsDefined())
            .Select((label, index) => new PointLabel(Printable(label.Text, language), label.Point, above: index % 2 == 0) { YAxisKey = axisKey });

    // XML cannot hold these at all, and the writer throws on them.
    private static string Printable(Message text, Language language) =>
        string.Concat(text.In(language).Select(letter => char.IsControl(letter) || letter >= '\uFFFE' ? ' ' : letter));

    [GeneratedRegex("""(?<before><clipPath id="|<g clip-path="url\(#)clipPath""")]
    private static partial Regex ClipPathIds();
}
