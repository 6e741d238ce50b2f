using OxyPlot;
using OxyPlot.Annotations;

namespace SubstationAgent.Web.Drawing;

/// <summary>A shaded area with its label in a corner. A side that is NaN runs to the chart's edge, on a logarithmic axis too.</summary>
internal sealed class ShadedZone : TransposableAnnotation
{
    private static readonly OxyColor Shade = OxyColor.FromArgb(46, 0xE6, 0x9F, 0x00);
    private static readonly OxyColor Ink = OxyColor.FromRgb(0x7A, 0x4B, 0x00);

    private readonly (string Label, double FromX, double ToX, double FromY, double ToY) zone;

    public ShadedZone(string label, double fromX, double toX, double fromY, double toY)
    {
        zone = (label, fromX, toX, fromY, toY);
        Layer = AnnotationLayer.BelowSeries;
    }

    public override void Render(IRenderContext rc)
    {
        var plot = PlotModel.PlotArea;
        var (left, right) = (Across(zone.FromX, plot.Left), Across(zone.ToX, plot.Right));
        var (top, bottom) = (Up(zone.ToY, plot.Top), Up(zone.FromY, plot.Bottom));
        if (right <= left || bottom <= top)
        {
            return;
        }

        rc.DrawRectangle(new(left, top, right - left, bottom - top), Shade, OxyColors.Undefined, 0, EdgeRenderingMode.Automatic);
        var size = rc.MeasureText(zone.Label, PlotModel.DefaultFont, 11);

        // Valve curves rise to the right, which leaves the top left and the bottom right free.
        var isLowBand = right - left > plot.Width - 2 && top > plot.Top + 1;
        var x = Math.Clamp(isLowBand ? right - size.Width - 6 : left + 4, plot.Left + 2, Math.Max(plot.Left + 2, plot.Right - size.Width - 4));

        // A band at the right end is labelled a line lower, clear of the label of one at the left.
        var y = left > plot.Left + 1 ? top + 3 + size.Height : top + 3;
        rc.DrawText(new(x, Math.Min(y, plot.Bottom - size.Height - 2)), zone.Label, Ink, PlotModel.DefaultFont, 11);

        double Across(double value, double edge) => double.IsNaN(value) ? edge : Math.Clamp(XAxis!.Transform(value), plot.Left, plot.Right);

        double Up(double value, double edge) => double.IsNaN(value) ? edge : Math.Clamp(YAxis!.Transform(value), plot.Top, plot.Bottom);
    }
}
