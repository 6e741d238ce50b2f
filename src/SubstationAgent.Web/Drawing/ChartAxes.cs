using OxyPlot;
using OxyPlot.Axes;
using SubstationAgent.Diagnostics.Charts;

namespace SubstationAgent.Web.Drawing;

/// <summary>Turns a chart's axis into OxyPlot's, with the conversion of values that goes with it.</summary>
internal static class ChartAxes
{
    public static (Axis Axis, Func<double, double> Place) Build(
        ChartAxis axis, AxisPosition position, IEnumerable<double> values, TimeZoneInfo zone, Language language)
    {
        var shown = values.Where(value => double.IsFinite(value) && (value > 0 || !axis.Logarithmic)).DefaultIfEmpty(1).ToArray();
        var (least, most) = (axis.Min ?? shown.Min(), axis.Max ?? shown.Max());
        var (drawn, place) = axis switch
        {
            { IsTime: true, Origin: { } origin } => Clock(origin, most - least, zone, language),
            { IsTime: true } => Elapsed(most - least, language),
            { Logarithmic: true } => (new LogarithmicAxis { Title = Title(axis).In(language), LabelFormatter = Ticks(language) }, PositiveOnly),
            _ => (new LinearAxis { Title = Title(axis).In(language), LabelFormatter = Ticks(language) }, value => value),
        };
        drawn.Position = position;
        drawn.Minimum = axis.Min is { } min ? place(min) : double.NaN;
        drawn.Maximum = axis.Max is { } max ? place(max) : double.NaN;
        drawn.MinimumPadding = axis.IsTime ? 0 : 0.06;

        // Zones are labelled along the top, clear of the highest value.
        drawn.MaximumPadding = position == AxisPosition.Bottom ? drawn.MinimumPadding : 0.14;
        drawn.IntervalLength = position == AxisPosition.Bottom ? 64 : 38;
        drawn.MajorGridlineStyle = position == AxisPosition.Right ? LineStyle.None : LineStyle.Solid;
        drawn.MajorGridlineColor = OxyColor.FromRgb(0xE4, 0xE8, 0xEC);
        drawn.TicklineColor = OxyColor.FromRgb(0x9A, 0xA5, 0xB1);
        drawn.MinorTickSize = 0;
        drawn.AxisTitleDistance = 10;
        drawn.ClipTitle = false;
        return (drawn, place);
    }

    private static Message Title(ChartAxis axis) => axis.Unit.Length == 0 ? axis.Label : Messages.ChartLabels.Axis(axis.Label, axis.Unit);

    private static Func<double, string> Ticks(Language language) => value => Messages.ChartLabels.Tick(Math.Round(value, 9)).In(language);

    private static double PositiveOnly(double value) => value > 0 ? value : double.NaN;

    private static (Axis, Func<double, double>) Clock(DateTimeOffset origin, double spanS, TimeZoneInfo zone, Language language)
    {
        var format = spanS switch
        {
            < 600 => Messages.ClockFormats.Seconds,
            < 1.5 * 86400 => Messages.ClockFormats.Minutes,
            < 5 * 86400 => Messages.ClockFormats.Weekdays,
            < 300 * 86400 => Messages.ClockFormats.Days,
            _ => Messages.ClockFormats.Months,
        };
        return (new DateTimeAxis { Title = Messages.ChartLabels.ClockTime(zone.Id).In(language), LabelFormatter = Label }, Place);

        string Label(double day) => language.Clock(DateTime.FromOADate(day), format);

        double Place(double seconds) => double.IsFinite(seconds)
            ? DateTimeAxis.ToDouble(TimeZoneInfo.ConvertTime(origin.AddSeconds(seconds), zone).DateTime)
            : double.NaN;
    }

    private static (Axis, Func<double, double>) Elapsed(double spanS, Language language)
    {
        var (title, seconds) = spanS switch
        {
            < 600 => (Messages.ChartLabels.Seconds, 1),
            < 5 * 3600 => (Messages.ChartLabels.Minutes, 60),
            < 5 * 86400 => (Messages.ChartLabels.Hours, 3600),
            _ => (Messages.ChartLabels.Days, 86400),
        };
        return (new LinearAxis { Title = title.In(language), LabelFormatter = Ticks(language) }, value => value / seconds);
    }
}
