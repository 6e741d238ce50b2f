using SubstationAgent.Design.Coils;
using SubstationAgent.Design.Valves;
using SubstationAgent.Diagnostics.Charts;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Review.Valves;

namespace SubstationAgent.Diagnostics.Review.Coils;

/// <summary>A valve and its air coil over the stroke.</summary>
public static class CoilWorksheet
{
    private static readonly double[] ShownStrokes = [0, 0.25, 0.5, 0.75, 1];

    /// <param name="proportionalBandK">The controller's Xp, if the loop's gain is wanted.</param>
    public static Worksheet Of(CoilResponse response, double maxGain, bool isRangeabilityKnown = true, double? proportionalBandK = null)
    {
        var (coil, curve, authority) = response;
        var gain = response.HighestGain;
        var strokePct = 100 * response.HighestGainStroke;
        var leastK = isRangeabilityKnown ? response.LeastStableHeatingK : (double?)null;
        var loopGain = gain * coil.MostHeatingK / proportionalBandK;
        var verdict = Message.Join(
            gain > maxGain ? Messages.CoilReview.GainAbove(gain, strokePct, maxGain) : Messages.CoilReview.GainWithin(gain, strokePct, maxGain),
            Messages.CoilReview.Junker(ChangeWords.Shape(response.AdvisedCharacteristic)),
            leastK is null ? null : Messages.CoilReview.LeastHeating(leastK, response.ExpectedSwingK));
        return new(verdict)
        {
            Results = ContractJson.ToObject(new CoilFigures(
                coil.LoadFactor, authority, gain, strokePct, loopGain, leastK, leastK is null ? null : response.ExpectedSwingK,
                coil.LinearFromAuthority(curve.Rangeability), response.AdvisedCharacteristic,
                [.. ShownStrokes.Select(h =>
                    new CoilFigures.AtStroke(100 * h, 100 * response.FlowAt(h), 100 * response.OutputAt(h), response.GainAt(h)))])),
            Tables = [Table(response)],
            Formulas = [.. Formulas(response, leastK), .. loopGain is null ? Array.Empty<string>()
                : [$"  loop gain = gain × Δt_max / Xp = {Figure.Of(gain)} × {Figure.Of(coil.MostHeatingK)} "
                    + $"/ {Figure.Of(proportionalBandK)} = {Figure.Of(loopGain)}"]],
            Charts = [Chart(response, maxGain)],
            Assumptions = isRangeabilityKnown ? [] : [Messages.CoilReview.AssumedRangeability(Valve.UsualRangeability)],
        };
    }

    private static WorksheetTable Table(CoilResponse response)
    {
        return new(
            [Messages.CoilReview.Stroke, .. ShownStrokes.Select(h => Cells.Amount(100 * h, "%"))],
            [
                Row(Messages.CoilReview.KvShare, response.Curve.KvShareAt),
                Row(Messages.CoilReview.FlowShare, response.FlowAt),
                Row(Messages.CoilReview.OutputShare, response.OutputAt),
                Row(Messages.CoilReview.Gain, response.GainAt),
            ])
        {
            Title = Messages.CoilReview.Table(response.Coil.LoadFactor, response.HydraulicAuthority),
        };

        static Message[] Row(Message label, Func<double, double> at) =>
            [label, .. ShownStrokes.Select(h => Messages.WorksheetCells.Thousandths(at(h)))];
    }

    private static IEnumerable<string> Formulas(CoilResponse response, double? leastK)
    {
        var a = Figure.Of(response.HydraulicAuthority);
        var b = Figure.Of(response.Coil.LoadFactor);
        var h = response.HighestGainStroke;
        var kvShare = Figure.Of(response.Curve.KvShareAt(h));
        var m = Figure.Of(response.FlowAt(h));
        yield return $"Valve and coil, at the stroke of highest gain, {100 * h:0.#} %";
        yield return $"  {response.Coil.Working}";
        yield return $"  m = 1 / √(1 + a (1/Φ² − 1)) = 1 / √(1 + {a} × (1/{kvShare}² − 1)) = {m}";
        yield return $"  q = 1 / (1 + b (1 − m) / m) = 1 / (1 + {b} × (1 − {m}) / {m}) = {Figure.Of(response.OutputAt(h))}";
        yield return $"  gain = dq/dh = {Figure.Of(response.HighestGain, 4)}";
        yield return $"  linear is better above a = 0.3 / b^1.74 at 50:1, or 0.4 / b^1.53 at 25:1; "
            + $"with b = {b}, {Figure.Of(response.Coil.LinearFromAuthority(response.Curve.Rangeability))}";
        if (leastK is not null)
        {
            yield return $"  Δt_min = Δt_max q(Φ = 1/R) = {Figure.Of(response.Coil.MostHeatingK)} "
                + $"× {Figure.Of(leastK / response.Coil.MostHeatingK)} = {Figure.Of(leastK)} K";
        }
    }

    private static Chart Chart(CoilResponse response, double maxGain)
    {
        double[] strokesPct = [.. CoilResponse.Strokes.Select(h => 100 * h)];
        ChartSeries output = new(Messages.CoilReview.Output, SeriesStyle.Line, strokesPct, [.. CoilResponse.Strokes.Select(response.OutputAt)]);
        ChartSeries gain = new(Messages.CoilReview.Gain, SeriesStyle.Dashed, strokesPct, [.. CoilResponse.Strokes.Select(response.GainAt)]);
        return new(
            Messages.CoilReview.Chart, new(Messages.CoilReview.Stroke, "%"), new(Messages.CoilReview.ChartAxis, "") { Min = 0 }, [output, gain])
        {
            Zones = [new(Messages.CoilReview.HuntingZone, FromY: maxGain)],
            Caption = Messages.CoilReview.Caption,
        };
    }
}
