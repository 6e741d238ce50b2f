using MathNet.Numerics.Statistics;
using SubstationAgent.Diagnostics.Charts;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.ValveTests.Fitting;

namespace SubstationAgent.Diagnostics.ValveTests.Steps;

/// <summary>Gain, time constant and dead time from the valve's position to the secondary supply, fitted to all steps together.</summary>
internal static class StepEvaluation
{
    private const int MostSamples = 2500;
    private const int LeastSamples = 12;
    private const int MostSingleSteps = 16;
    private const double LeastHandStepPct = 0.5;

    private static DirectionResponse TooRough => DirectionResponse.Unknown(Messages.HandNotes.NoDirections);

    public static StepResults Evaluate(ValveTest test)
    {
        var results = Measure(test);
        test.Summary.AddRange(results.Rows());
        return results;
    }

    private static StepResults Measure(ValveTest test)
    {
        if (test.Motion is not { Moves.Count: > 0 } motion)
        {
            return StepResults.Unknown(test.WhyNoMoves);
        }

        var temperature = test[Signal.SecondarySupply]?.Between(motion.Path.TimeS[0], motion.Path.TimeS[^1]).Thin(MostSamples);
        if (temperature is null || temperature.Between(motion.Moves[0].StartS, double.MaxValue).Count < LeastSamples)
        {
            return StepResults.Unknown(temperature is null
                ? Messages.StepResult.NeedsTemperature
                : Messages.StepResult.TooFewReadings);
        }

        if (temperature.Range == 0)
        {
            return StepResults.Unknown(Messages.StepResult.NeverChanged);
        }

        if (motion.HandDoubt is not null && motion.Moves.Any(move => Math.Abs(move.SizePct) < LeastHandStepPct))
        {
            return StepResults.Unknown(Messages.HandNotes.NotFollowed);
        }

        // A hand's steps are each fitted their own size, which leaves nothing to tell a bend or a creep by.
        var hand = motion.HandDoubt is null ? null : new HandSteps(motion, temperature);
        motion = hand?.Motion ?? motion;
        var plain = StepFit.Of(temperature, motion.Path.Thin(4 * MostSamples));
        var fit = hand is null ? StepRefinement.Of(plain, motion) : plain;
        var chart = Chart(test, motion, fit);
        test.Charts.Add(chart);
        test.Assume(motion.Assumption);
        test.Assume(Messages.StepResult.SteadyLoad);
        fit.Background.Assumptions().ToList().ForEach(test.Assume);

        var gains = SingleGains(fit, motion);
        var model = StepModel.Of(fit, 0, motion, fit.Background.Bend ? 0 : Spread(gains));
        if (hand is not null && model.DeadTimeS.Value is not null)
        {
            var isSound = hand.AreAlike && StepFitQuality.Of(fit).Quality != FitGrade.Poor && !(model.GainKPerPct.High < 0);
            model = isSound ? hand.Widen(model) : StepModel.Unknown(Messages.HandNotes.UnlikeSteps);
        }

        if (model.DeadTimeS.Value is null)
        {
            return StepResults.Unknown(model.GainKPerPct.Reason!) with { Fit = StepFitQuality.Of(fit) with { Quality = FitGrade.Poor } };
        }

        var (opening, closing) = hand is null ? Directions(fit, motion) : (TooRough, TooRough);
        var results =
            new StepResults(model.GainKPerPct, model.TimeConstantS, model.DeadTimeS, opening, closing) { Fit = StepFitQuality.Of(fit) };
        results = results with { Pi = Tune(test, motion, results, gains) };
        StepFindings.Add(test, results, chart);
        return results;
    }

    private static Uncertain[] SingleGains(StepFit fit, ValveMotion motion)
    {
        var moves = motion.Moves.Where(move => Math.Abs(move.SizePct) > 0.15 * motion.Path.Range).ToList();
        return moves.Count is < 2 or > MostSingleSteps ? []
            : [.. fit.Gains([.. moves.Select(move => Part(motion, other => other == move)), Part(motion, move => !moves.Contains(move))])
                .SkipLast(1).Where(gain => Math.Abs(gain.Value) > 5 * gain.Deviation)];
    }

    private static double Spread(Uncertain[] gains) => gains.Length < 2 ? 0
        : Math.Sqrt(Math.Max(0, gains.Select(gain => gain.Value)
            .Variance() - gains.Average(gain => gain.Deviation * gain.Deviation)) / gains.Length);

    private static (DirectionResponse Opening, DirectionResponse Closing) Directions(StepFit fit, ValveMotion motion)
    {
        var (up, down) = (motion.Moves.Where(move => move.Opens).ToList(), motion.Moves.Where(move => !move.Opens).ToList());
        if (up.Count == 0 || down.Count == 0)
        {
            var only = DirectionResponse.Of(fit, 0, motion, motion.Moves);
            var none = DirectionResponse.Unknown(Messages.StepResult.NoStepThisWay);
            return up.Count > 0 ? (only, none) : (none, only);
        }

        var split = fit.Split([Part(motion, move => move.Opens), Part(motion, move => !move.Opens)]);
        return (DirectionResponse.Of(split, 0, motion, up), DirectionResponse.Of(split, 1, motion, down));
    }

    /// <summary>The path as it would have been with only the chosen moves.</summary>
    private static Trace Part(ValveMotion motion, Func<Move, bool> chosen)
    {
        var (path, moves) = (motion.Path, motion.Moves);
        var part = new double[path.Count];
        for (int row = 1, move = 0; row < path.Count; row++)
        {
            while (move + 1 < moves.Count && moves[move + 1].StartS < path.TimeS[row])
            {
                move++;
            }

            part[row] = part[row - 1] + (chosen(moves[move]) ? path.Values[row] - path.Values[row - 1] : 0);
        }

        return (path with { Values = part }).Thin(4 * MostSamples);
    }

    private static PiSettings? Tune(ValveTest test, ValveMotion motion, StepResults results, Uncertain[] gains)
    {
        if (results is not
            {
                GainKPerPct: { Value: { } gain, Low: { } low, High: { } high }, TimeConstantS.Value: { } timeConstantS,
                DeadTimeS.Value: { } deadTimeS
            }
            || results.Fit!.Quality == FitGrade.Poor || gain == 0)
        {
            test.Skip("pi-settings", Messages.StepResult.CannotTune);
            return null;
        }

        var isPlaced = !(motion.HandDoubt?.Values[0] >= HandMotion.UnknownPct);
        test.Assume(isPlaced ? Messages.StepResult.TunedFor(motion.Path.Values.Min(), motion.Path.Values.Max()) : Messages.HandNotes.TunedHere);

        // The controller acts through the actuator, so the travel that the fit took out is delay to it again.
        var travelS = 0.1 * (motion.StrokeTimeS ?? motion.Moves.Min(move => 100 * move.TravelS / Math.Max(Math.Abs(move.SizePct), 1)));
        var mostGain = gains.Select(single => single.Value).Append(low).Append(high).Max(Math.Abs);
        var controller = test.Context.Controller;
        if (PiSettings.For(mostGain, new(timeConstantS, deadTimeS + (travelS / 2)), controller) is not { } settings)
        {
            test.Skip("pi-settings", Messages.SetpointResult.OutOfRange);
            return null;
        }

        test.Assume(controller is { Kp: not null, XpK: null } ? Messages.SetpointResult.KpInPercent : null);
        test.Summary.Insert(0, new(Messages.StepResult.PiSettings, controller.ChangeTo(settings.XpK, settings.TnS)));
        return settings;
    }

    private static Chart Chart(ValveTest test, ValveMotion motion, StepFit fit) => new(
        Messages.StepResult.Chart,
        ChartAxis.Time(test.Recording.Start),
        new(Messages.StepResult.SecondarySupply, "°C"),
        [
            fit.Temperature.ToSeries(Messages.StepResult.Measured),
            fit.Fitted.ToSeries(Messages.StepResult.Model, SeriesStyle.Dashed),
            motion.Path.ToSeries(Messages.ValveFigures.Valve) with { OnSecondY = true },
        ])
    {
        SecondY = new(Messages.ValveFigures.Valve, "%"),
        Caption = Messages.StepResult.Caption,
    };
}
