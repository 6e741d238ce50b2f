using SubstationAgent.Design.Valves;
using SubstationAgent.Diagnostics.Charts;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.ValveTests.Fitting;
using Words = SubstationAgent.Texts.Messages.SetpointResult;

namespace SubstationAgent.Diagnostics.ValveTests.Setpoints;

/// <summary>A step test's figures and a tuning, from steps of the set point while the controller keeps its valve.</summary>
internal static class SetpointEvaluation
{
    // These limits are our own. Over a longer gap the valve's travel cannot be replayed.
    private const int LeastSamples = 40;
    private const double LongestGapS = 30;
    private const double LeastStepK = 1;

    // Twice the logarithm of a likelihood ratio, at 95 %.
    private const double LeastEvidence = 4;

    // Standard deviations of logarithms: the most that leaves a figure worth giving, and what the model's simple form adds.
    private const double MostDoubt = 0.45;
    private const double GainModelDoubt = 0.18;
    private const double LagModelDoubt = 0.12;
    private const double SeatLagDoubt = 0.22;
    private const double DeadTimeModelShare = 0.12;

    // The model mistimes a jump off the seat. A large one then passes partly for gain.
    private const double TellingFloorK = 2;
    private const double SeatGainDoubt = 0.3;

    // A wide hunt shows the loop at one frequency, where more lag and more gain look alike. A whole test lasts longer than this.
    private const double SwingDoubt = 0.25;
    private const double WideK = 12;
    private const double ShortS = 600;

    // The step for which overshoot and settling time are given where the test made none.
    private const double UsualStepK = 5;

    public static SetpointResults Evaluate(ValveTest test)
    {
        if (WhyNoFit(test) is { } reason)
        {
            return Unknown(test, reason);
        }

        var (supply, setpoint) = (test[Signal.SecondarySupply]!, test[Signal.Setpoint]!);
        var laws = Fit(test, new(test, supply, setpoint, RunTimeS(test)!.Value));
        var fit = laws.Best;
        test.Charts.Add(Chart(test, fit.Record));
        if (SeatCycle.Of(fit) is { } cycle)
        {
            return OnTheSeat(test, fit, cycle);
        }

        var gain = fit.Figure((model, startPct) => Math.Log(MeanGain(fit, model, startPct)));
        var timeConstant = fit.Figure((model, _) => Math.Log(model.TimeConstantS));
        var isStepped = setpoint.Range >= LeastStepK;
        if (!(gain.Deviation < MostDoubt && timeConstant.Deviation < MostDoubt) || !ValveExplainsMore(test, fit))
        {
            return (isStepped ? FromBounds(test, fit, gain, timeConstant) : null) ?? Unknown(test, Words.Undetermined);
        }

        var deadTime = DeadTime(fit);
        var isShort = supply.TimeS[^1] - supply.TimeS[0] < ShortS * fit.Record.Pace;
        if (!isStepped || (isShort && supply.Range > WideK && OwnSwings.AreIn(test, supply, setpoint)))
        {
            (gain, timeConstant, deadTime) = (gain.Widen(SwingDoubt), timeConstant.Widen(SwingDoubt), deadTime.Widen(fit.Record.RowS / 2));
            test.Assume(isStepped ? Words.CutShort : Words.FromOwnSwings);
        }

        test.Charts[^1] = WithModel(test.Charts[^1], fit);
        gain = gain.Widen(GainModelDoubt).Widen(laws.Doubt(other => Math.Log(MeanGain(other, other.Model, other.StartPct))));
        timeConstant = timeConstant.Widen(LagModelDoubt).Widen(laws.Doubt(other => Math.Log(other.Model.TimeConstantS)));
        deadTime = deadTime.Widen(laws.Doubt(other => other.Model.DeadTimeS));
        var meter = MeterFit.Of(test, fit);
        var isFloorKnown = meter.LeastFlowM3h.Value is not null;
        gain = isFloorKnown && fit.Model.FloorK > TellingFloorK ? gain.Widen(SeatGainDoubt) : gain;
        LoopModel[] models = [fit.Model, Varied(fit.Model, gain, deadTime, -1), Varied(fit.Model, gain, deadTime, 1)];
        var stemPct = Math.Max(LoopModel.SeatPct + 1, fit.StemPct(fit.Model, fit.StartPct).Average());
        var stepK = isStepped ? setpoint.Range / 2 : UsualStepK;
        var response = SetpointResponse.Of(models, fit.Settings, stemPct, stepK);
        var results = new SetpointResults(
            gain.Exp(), timeConstant.Exp(), deadTime.ToEstimate(0), response.OvershootPct, response.SettlingTimeS,
            meter.LeastFlowM3h, meter.SlackPct);
        test.Assume(Words.Replayed);
        test.Assume(test.Context.Controller.XpK is null ? Words.KpInPercent : null);
        test.Assume(Words.ResponseOnModel(stepK));
        test.Assume(test.Context.MeterIsShared ? Words.OthersSteady : null);
        test.Summary.AddRange(results.Rows());
        var cautious = Cautious(fit.Model, timeConstant, deadTime);
        return new LoopRemedy(test, fit, results, cautious, isFloorKnown) { SwingsByItself = !isStepped }.Propose();
    }

    // A loop that is far too slow hardly moves its valve. The draws still show the lag, and the little that the valve did bounds its gain.
    private static SetpointResults? FromBounds(ValveTest test, LoopFit fit, Uncertain logGain, Uncertain logTimeConstant)
    {
        if (!(logTimeConstant.Deviation < MostDoubt) || !double.IsFinite(logGain.High))
        {
            return null;
        }

        var timeConstant = logTimeConstant.Widen(LagModelDoubt);
        var liveliest = Cautious(fit.Model, timeConstant, DeadTime(fit)) with
        {
            FullRiseK = fit.Model.FullRiseK * Math.Exp(logGain.High - logGain.Value),
        };
        var results = SetpointResults.Unknown(Words.MovedTooLittle) with { TimeConstantS = timeConstant.Exp() };
        var remedy = new LoopRemedy(test, fit, results, liveliest, isFloorKnown: false);
        if (!remedy.IsFarTooSlow())
        {
            return null;
        }

        test.Assume(Words.FromBounds);
        test.Summary.AddRange(results.Rows());
        return remedy.Propose();
    }

    private static SetpointResults OnTheSeat(ValveTest test, LoopFit fit, SeatCycle cycle)
    {
        var timeConstant = new Uncertain(Math.Log(cycle.TimeConstantS), SeatLagDoubt);
        var deadTime = DeadTime(fit).Widen(SeatLagDoubt * fit.Model.DeadTimeS);
        var results = SetpointResults.Unknown(Words.OnTheSeat) with
        {
            TimeConstantS = timeConstant.Exp(),
            DeadTimeS = deadTime.ToEstimate(0),
            LeastFlowM3h = MeterFit.GapM3h(test),
        };
        test.Assume(Words.FromTheSeat(cycle.JumpK));
        test.Summary.AddRange(results.Rows());
        var model = cycle.Mend(fit.Model, test.Design.Valve?.Rangeability ?? Valve.UsualRangeability);
        return new LoopRemedy(test, fit, results, Cautious(model, timeConstant, deadTime), isFloorKnown: true) { CyclesOnItsSeat = true }.Propose();
    }

    private static Uncertain DeadTime(LoopFit fit) =>
        fit.Figure((model, _) => model.DeadTimeS).Widen(fit.Record.RowS / 2).Widen(DeadTimeModelShare * fit.Model.DeadTimeS);

    // A shorter lag and a longer dead time are both harder to control.
    private static LoopModel Cautious(LoopModel model, Uncertain logTimeConstant, Uncertain deadTime) => model with
    {
        TimeConstantS = Math.Exp(logTimeConstant.Value - (logTimeConstant.Deviation / 2)),
        DeadTimeS = deadTime.Value + deadTime.Deviation,
    };

    private static double? RunTimeS(ValveTest test) => test.Context.Controller.RunTimeS ?? test.Design.Valve?.StrokeTimeS;

    private static Message? WhyNoFit(ValveTest test) => (test[Signal.SecondarySupply], test[Signal.Setpoint]) switch
    {
        (null, _) => Messages.StepResult.NeedsTemperature,
        (_, null) => Words.NeedsSetpoint,
        _ when test.Context.Controller is not { BandK: > 0, TnS: > 0 } || RunTimeS(test) is not > 0 => Words.NeedsSettings,
        ({ Count: < LeastSamples }, _) => Messages.StepResult.TooFewReadings,
        ({ Range: 0 }, _) => Messages.StepResult.NeverChanged,
        var (supply, setpoint) when setpoint.Range < LeastStepK && !OwnSwings.AreIn(test, supply, setpoint) => Words.NotStepped,
        var (supply, setpoint) when HasGap(supply) || HasGap(setpoint) => Words.Gap(LongestGapS),
        _ => null,
    };

    private static bool HasGap(Trace trace) => trace.TimeS.Zip(trace.TimeS.Skip(1), (earlier, later) => later - earlier).Max() > LongestGapS;

    private static SetpointResults Unknown(ValveTest test, Message reason)
    {
        test.Summary.Add(new(Words.Loop, Messages.Figures.CannotTell(reason)));
        test.Skip("tuning", reason);
        return SetpointResults.Unknown(reason);
    }

    private static LawSearch Fit(ValveTest test, LoopRecord record)
    {
        var controller = test.Context.Controller;
        var settings = new LoopSettings(controller.BandK!.Value, controller.TnS!.Value, RunTimeS(test)!.Value, controller.NeutralZoneK ?? 0);
        var laws = new LawSearch(record, settings, controller.NeutralZoneK is not null, test.Design.Valve);
        test.Assume(controller.NeutralZoneK is null ? Words.ZoneGuessed(laws.Best.Settings.NeutralZoneK) : null);
        return laws;
    }

    // Draws can mimic a response by chance, so the fit must beat one in which the valve is stuck.
    private static bool ValveExplainsMore(ValveTest test, LoopFit fit) =>
        new LoopFit(fit.Record, fit.Settings with { XpK = double.PositiveInfinity }, test.Design.Valve).Cost - fit.Cost > LeastEvidence;

    private static double MeanGain(LoopFit fit, LoopModel model, double startPct) =>
        fit.StemPct(model, startPct).Average(pct => model.GainKPerPct(Math.Max(LoopModel.SeatPct, pct)));

    // More gain and more dead time both make a loop livelier.
    private static LoopModel Varied(LoopModel model, Uncertain logGain, Uncertain deadTime, int side) => model with
    {
        FullRiseK = model.FullRiseK * Math.Exp(side * (logGain.High - logGain.Value)),
        DeadTimeS = Math.Max(0, side > 0 ? deadTime.High : deadTime.Low),
    };

    private static Chart Chart(ValveTest test, LoopRecord record) => new(
        Words.Chart,
        ChartAxis.Time(test.Recording.Start),
        new(Messages.StepResult.SecondarySupply, "°C"),
        [
            new(Messages.StepResult.Measured, SeriesStyle.Line, record.TimeS, record.SupplyC),
            test[Signal.Setpoint]!.ToSeries(Words.Setpoint, SeriesStyle.Steps),
        ]);

    private static Chart WithModel(Chart chart, LoopFit fit)
    {
        var modelC = fit.UndisturbedC(fit.Model, fit.StartPct);
        var offsetK = fit.Record.SupplyC.Average() - modelC.Average();
        var model = new ChartSeries(Words.Undisturbed, SeriesStyle.Dashed, fit.Record.TimeS, Array.ConvertAll(modelC, value => value + offsetK));
        return chart with { Series = [.. chart.Series, model], Caption = Words.Caption };
    }
}
