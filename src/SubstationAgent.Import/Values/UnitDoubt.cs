using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Import.Columns;

namespace SubstationAgent.Import.Values;

/// <summary>Notices values that do not suit the unit which was assumed for them.</summary>
internal static class UnitDoubt
{
    private const int Sampled = 2000;

    // Few buildings take more, and most meters show l/h.
    private const double MostM3h = 50;

    public static Message? About(SignalSource source, double[] values)
    {
        var stride = (values.Length / Sampled) + 1;
        var sample = Enumerable.Range(0, values.Length / stride).Select(index => values[index * stride]).Where(double.IsFinite).Order().ToList();
        if (sample.Count == 0 || source.Counter is not null || source.UnitIsKnown)
        {
            return null;
        }

        var (median, highest) = (sample[sample.Count / 2], sample[^1]);
        var likely = source switch
        {
            { IsTemperature: true } when median is > 230 and < 450 => "K",
            { IsTemperature: true } when median < 230
                && median > source.Signal switch { Signal.Outdoor => 45, Signal.PrimarySupply => 140, _ => 105 } => "F",
            { IsStroke: true } when highest is > 0 and <= 1 => "0-1",
            { IsStroke: true } when highest is > 110 and <= 255 => "0-255",
            { Signal: Signal.PrimaryFlow } when LooksLikeCounter(values) => "m3",
            { Signal: Signal.Power } when LooksLikeCounter(values) => "kWh",
            { Signal: Signal.PrimaryFlow or Signal.SecondaryFlow } when highest > MostM3h * 1000 => "ml/h",
            { Signal: Signal.PrimaryFlow or Signal.SecondaryFlow } when LooksLikeLitres(sample) => "l/h",
            { Signal: Signal.Power } when median > 20_000 => "W",
            _ => null,
        };
        return likely is null
            ? null
            : Messages.FileNotes.OtherUnit(source.Column.Label, source.Unit.Symbol, likely, SignalSource.Flag(source.Channel, source.Column, likely));
    }

    // A sweep rises too, but from near nothing. A counter that was reset had held far more than any sweep climbs.
    private static bool LooksLikeCounter(double[] values)
    {
        const int LeastRises = 20, MostResets = 2, LeastRisesHeld = 5000;
        var first = values.Where(double.IsFinite).Take(Sampled).ToList();
        var steps = first.Zip(first.Skip(1), (earlier, later) => later - earlier).ToList();
        var rises = steps.Where(step => step > 0).Order().ToList();
        if (rises.Count < LeastRises)
        {
            return false;
        }

        var falls = steps.Count(step => step < 0);
        return (falls == 0 && first[0] > first[^1] / 2) || (falls <= MostResets && first.Max() > LeastRisesHeld * rises[rises.Count / 2]);
    }

    // Nobody logs m³/h in whole numbers, and a few of them may be a test's set values.
    private static bool LooksLikeLitres(List<double> sorted) => sorted[^1] > MostM3h || (sorted[^1] >= 10 && sorted.TrueForAll(double.IsInteger));
}
