namespace SubstationAgent.Design.Valves;

/// <summary>
/// Φ = Kv / Kvs over the stroke, both from 0 to 1.
/// Stroke 0 is the first opening, where Φ is 1 / rangeability, and not the shut valve.
/// </summary>
/// <param name="Points">For a table: rising, and ending at (1, 1).</param>
public sealed record InherentCurve(Characteristic Characteristic, double Rangeability, IReadOnlyList<CurvePoint>? Points = null)
{
    /// <summary>Where a split curve is taken to bend. Makers differ, and the plate does not say.</summary>
    public const double SplitStroke = 0.5;

    // A split curve stands in for an equal-percentage one, so its corners are put on that.
    private IReadOnlyList<CurvePoint> Corners => Characteristic == Characteristic.Split
        ? [new(0, 1 / Rangeability), new(SplitStroke, Math.Pow(Rangeability, SplitStroke - 1)), new(1, 1)]
        : Points ?? [];

    public double KvShareAt(double stroke)
    {
        var h = Math.Clamp(stroke, 0, 1);
        return Characteristic switch
        {
            Characteristic.Linear => (1 + ((Rangeability - 1) * h)) / Rangeability,
            Characteristic.EqualPercentage => Math.Pow(Rangeability, h - 1),
            _ => Interpolate(h, point => point.Stroke, point => point.KvShare),
        };
    }

    /// <summary>The inverse, held to the ends of the stroke.</summary>
    public double StrokeAt(double kvShare) => Math.Clamp(
        Characteristic switch
        {
            Characteristic.Linear => ((kvShare * Rangeability) - 1) / (Rangeability - 1),
            Characteristic.EqualPercentage => 1 + Math.Log(Math.Max(kvShare, 0), Rangeability),
            _ => Interpolate(kvShare, point => point.KvShare, point => point.Stroke),
        },
        0,
        1);

    private double Interpolate(double at, Func<CurvePoint, double> x, Func<CurvePoint, double> y)
    {
        var last = new CurvePoint(0, 0);
        foreach (var next in Corners)
        {
            if (at <= x(next))
            {
                return x(next) > x(last) ? double.Lerp(y(last), y(next), (at - x(last)) / (x(next) - x(last))) : y(next);
            }

            last = next;
        }

        return double.IsNaN(at) ? at : 1;
    }
}
