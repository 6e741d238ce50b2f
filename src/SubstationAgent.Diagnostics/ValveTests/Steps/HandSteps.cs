using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.ValveTests.Fitting;

namespace SubstationAgent.Diagnostics.ValveTests.Steps;

/// <summary>
/// Steps that a person made. When each began and how large it was are known only roughly, so both are fitted, within what a hand can do.
/// </summary>
internal sealed class HandSteps
{
    // On at least one of the moves, Next is taken to have been pressed within this time of its end.
    private const double LatestNextS = 4;

    // A step whose answer is further than this from the others' was spoilt by a draw, an end stop or a slip.
    private const double MostDeviations = 3;

    // Every step is a reversal, and loses the valve's unknown play.
    private const double PlayShare = 0.12;

    // Fitting each step's start and size takes up some of what would otherwise show as doubt.
    private const double TimeConstantShare = 0.07;
    private const int Rounds = 3;
    private const int StartsTried = 13;

    private readonly IReadOnlyList<Move> asked;
    private readonly Trace temperature;
    private readonly double[] travelS;
    private readonly double[] startS;
    private readonly double[] sizePct;

    public HandSteps(ValveMotion motion, Trace whole)
    {
        asked = motion.Moves;
        temperature = whole.Thin(600);
        var ramps = asked.Select(move => Ramp(motion.Path, move)).ToList();
        travelS = [.. ramps.Select(ramp => ramp.TravelS)];
        startS = [.. ramps.Select(ramp => ramp.StartS)];
        sizePct = [.. asked.Select(move => move.SizePct)];
        for (var round = 0; round < Rounds; round++)
        {
            Refit(StepFit.Of(temperature, Path(sizePct)).Lag(), spanShare: Math.Pow(0.3, round));
        }

        Motion = motion.Along(Path(sizePct), [.. asked.Select((move, i) => move with
        {
            StartS = startS[i],
            ArrivalS = startS[i] + travelS[i],
            UntilS = i + 1 < asked.Count ? startS[i + 1] : move.UntilS,
        })]);
    }

    /// <summary>The valve's way as fitted.</summary>
    public ValveMotion Motion { get; }

    public bool AreAlike => asked.Select((move, i) =>
        Math.Abs(sizePct[i] - move.SizePct) <= MostDeviations * double.Hypot(move.DoubtPct, PlayShare * move.SizePct)
        && sizePct[i] * move.SizePct > 0).All(isAlike => isAlike);

    public StepModel Widen(StepModel model)
    {
        // A hand errs the same way each time about as much as it scatters, so more steps take off only part of the doubt.
        var share = asked.Average(move => move.DoubtPct) / asked.Average(move => Math.Abs(move.SizePct)) * Math.Sqrt(0.5 + (0.5 / asked.Count));
        var strayShare = asked.Select((move, i) => (sizePct[i] / move.SizePct) - 1).RootMeanSquare() / Math.Sqrt(asked.Count);
        var gain = Widen(model.GainKPerPct, double.Hypot(double.Hypot(share, strayShare), double.Hypot(HandMotion.RunTimeShare, PlayShare / 2)));
        return new(gain, Widen(model.TimeConstantS, TimeConstantShare), DeadTime(model.DeadTimeS));
    }

    private static Estimate Widen(Estimate estimate, double share)
    {
        var value = estimate.Value ?? estimate.Low ?? estimate.High;
        var factor = Math.Exp(Uncertain.Coverage * share);
        var (least, most) = value < 0 ? (value * factor, value / factor) : (value / factor, value * factor);
        return estimate with { Low = value - Hypot(value - estimate.Low, value - least), High = value + Hypot(estimate.High - value, most - value) };

        static double? Hypot(double? own, double? hands) => own is null ? null : double.Hypot(own.Value, hands!.Value);
    }

    private static (double StartS, double TravelS) Ramp(Trace path, Move move)
    {
        var way = path.Between(move.StartS, move.ArrivalS);
        var leftS = way.TimeS[Math.Max(0, Array.FindIndex(way.Values, pct => Math.Abs(pct - move.FromPct) > 1e-3) - 1)];
        var reachedS = way.TimeS[Math.Max(0, Array.FindIndex(way.Values, pct => Math.Abs(pct - move.ToPct) < 1e-3))];
        return (leftS + (path.IntervalS / 2), Math.Max(0.1, reachedS - leftS - path.IntervalS));
    }

    // The fit shows only when the temperature answered each move. The moves themselves may all have been earlier, or all later.
    private Estimate DeadTime(Estimate fitted)
    {
        if (fitted is not { Value: { } value, Low: { } low, High: { } high })
        {
            return fitted;
        }

        var laterS = asked.Select((move, i) => move.ArrivalS - travelS[i] - startS[i]).Min();
        var earlierS = Math.Min(asked.Select((move, i) => startS[i] - move.StartS).Min(), LatestNextS - laterS);
        (laterS, earlierS) = (Math.Max(laterS, -earlierS), Math.Max(earlierS, -laterS));
        var (least, most) = (Math.Max(0, low - laterS - 0.5), Math.Max(0, high + earlierS) + 0.5);
        return Estimate.Between(Math.Clamp(value + ((earlierS - laterS) / 2), least, most), least, most);
    }

    private void Refit(Lag lag, double spanShare)
    {
        var timeS = temperature.TimeS;
        double[][] columns =
        [
            .. asked.Select((_, i) => Response(i, startS[i])),
            .. new Background(temperature) { UnsteadyStart = true }.Columns(timeS, lag),
        ];
        foreach (var (i, move) in asked.Index())
        {
            var (earliestS, latestS) = (move.StartS, Math.Max(move.StartS, move.ArrivalS - travelS[i]));
            var spanS = spanShare * (latestS - earliestS);
            var tried = Generate.LinearSpaced(StartsTried, Math.Max(earliestS, startS[i] - spanS), Math.Min(latestS, startS[i] + spanS));
            startS[i] = tried.MinBy(atS =>
            {
                columns[i] = Response(i, atS);
                return LeastSquares.Remainder(columns, LeastSquares.Linear(columns, temperature.Values), temperature.Values).RootMeanSquare();
            });
            columns[i] = Response(i, startS[i]);
        }

        // The steps together are taken to be as large as asked, which leaves their common error in the gain.
        var answers = LeastSquares.Linear(columns, temperature.Values);
        var gain = asked.Select((move, i) => answers[i] * Math.Sign(move.SizePct)).Sum() / asked.Sum(move => Math.Abs(move.SizePct));
        for (var i = 0; i < asked.Count && Math.Abs(gain) > 1e-9; i++)
        {
            sizePct[i] = answers[i] / gain;
        }

        double[] Response(int i, double atS) => lag.Respond(new([Math.Min(timeS[0], atS) - 1, atS, atS + travelS[i]], [0, 0, 1]), timeS);
    }

    private Trace Path(double[] sizes)
    {
        var timeS = Generate.LinearSpaced(4000, Math.Min(temperature.TimeS[0], asked[0].StartS), asked[^1].UntilS);
        return new(timeS, Array.ConvertAll(timeS, atS =>
            asked[0].FromPct + sizes.Select((size, i) => size * Math.Clamp((atS - startS[i]) / travelS[i], 0, 1)).Sum()));
    }
}
