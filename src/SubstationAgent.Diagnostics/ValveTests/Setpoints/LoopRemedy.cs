using MathNet.Numerics.Statistics;
using SubstationAgent.Design.Circuits;
using SubstationAgent.Design.Remedies;
using SubstationAgent.Design.Valves;
using SubstationAgent.Diagnostics.Charts;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Review;
using SubstationAgent.Diagnostics.Trends.Oscillations;
using SubstationAgent.Diagnostics.ValveTests.Sweeps;
using Words = SubstationAgent.Texts.Messages.SetpointResult;

namespace SubstationAgent.Diagnostics.ValveTests.Setpoints;

/// <summary>Proposes settings, or another valve where no settings will do, and replays the fitted loop before and after.</summary>
internal sealed class LoopRemedy(ValveTest test, LoopFit fit, SetpointResults results, LoopModel cautious, bool isFloorKnown)
{
    // These limits are our own. A smaller gain is not worth touching a controller for, and a floor must clearly exceed the load.
    private const double WorthwhileShare = 0.9;
    private const double FloorMargin = 1.2;

    // Settings that differ by less lie within the model's own doubt.
    private const double AlikeShare = 0.2;

    // Hunting at loads that only the model has seen is no finding: it must show at the test's own.
    // A slow motor keeps the overshoot of a hunting loop small, so the limit is low.
    private const double HuntingOvershootPct = 25;

    // Sound settings are calmer than the quickest that will do, so only a far greater error is a fault.
    private const double SlowErrorRatio = 3;
    private const double SlowErrorK = 2;

    // Far less than any step, and more than a heating curve drifts in a test. A valve on its seat is shut for more than a tenth of the time.
    private const double SameTargetK = 1;
    private const double ShutQuantile = 0.1;

    private readonly LoadRange year = LoadRange.Of(test.Design, fit.Record);
    private readonly ControllerSettings controller = test.Context.Controller;

    /// <summary>The supply swung while its set point stood still.</summary>
    public bool SwingsByItself { get; init; }

    /// <summary>The valve was seen to creep on and off its seat.</summary>
    public bool CyclesOnItsSeat { get; init; }

    // The meter's word needs no guess at the least load, which is all that there is without a return sensor.
    private bool IsMeteredBelowItsFloor => CyclesOnItsSeat && MeanOwnM3h() < results.LeastFlowM3h.Low;

    private bool WasSeenHunting => SwingsByItself || results is { OvershootPct.Low: > HuntingOvershootPct, SettlingTimeS.Value: null };

    public bool IsFarTooSlow()
    {
        var (winter, loads) = InWinter();
        var before = Tuner.Through(winter, fit.Settings, loads);
        return !before.Hunts
            && Tuner.For(winter, fit.Settings, loads, controller) is { } settings
            && settings.XpK * settings.TnS * SlowErrorRatio < fit.Settings.XpK * fit.Settings.TnS;
    }

    public SetpointResults Propose()
    {
        cautious = WithMeteredFloor(cautious);
        var isTooCoarse = isFloorKnown && cautious.FloorK > (FloorMargin * year.LeastK) + (fit.Settings.NeutralZoneK / 2);
        return isTooCoarse || IsMeteredBelowItsFloor ? WithAnotherValve() : WithOtherSettings();
    }

    private static bool IsNear(double proposed, double present) => Math.Abs(proposed - present) <= AlikeShare * present;

    private static BeforeAfter[] Changes(Tuning before, Tuning after) =>
    [
        new(Words.Settings, before.ToSettings().Describe()!, after.ToSettings().Describe()!),
        new(Words.OnTheModel, before.Behaviour, after.Behaviour),
        new(Words.MeanError, Words.Kelvin(before.MeanErrorK), Words.Kelvin(after.MeanErrorK)),
    ];

    // Draws can hide the jump off the seat from the temperature, while the meter still shows it to be too much for the circulation.
    private LoopModel WithMeteredFloor(LoopModel model)
    {
        var neededM3h = DesignComparison.Needs(test.Design)
            .Where(need => test.Design.Cases.Any(written => written.Name == need.Name))
            .Min(need => (double?)need.FlowM3h) ?? double.PositiveInfinity;
        if (!fit.Record.IsHotWater || results.LeastFlowM3h is not { Value: { } leastM3h, Low: var lowM3h } || !(lowM3h > FloorMargin * neededM3h))
        {
            return model;
        }

        var floorK = year.LeastK * leastM3h / neededM3h;
        return floorK > model.FloorK ? model with { FullRiseK = floorK * model.Rangeability } : model;
    }

    private LoadRange Above(LoopModel model)
    {
        var leastK = Math.Max(year.LeastK, FloorMargin * model.FloorK);
        return year with { LeastK = leastK, MostK = Math.Max(year.MostK, leastK) };
    }

    private (LoopModel Model, LoadRange Loads) InWinter()
    {
        var winter = year.InWinter(cautious, fit.Record);
        winter = isFloorKnown ? winter : winter.HoldingDownTo(year.LeastK / FloorMargin);
        return (winter, Above(winter));
    }

    private SetpointResults WithOtherSettings()
    {
        var (winter, loads) = InWinter();
        test.Assume(Words.TriedOver(loads.LeastK, loads.MostK, loads.HottestC));
        var before = Tuner.Through(winter, fit.Settings, loads);
        var present = Tuning.Of(controller, before);
        if (Tuner.For(winter, fit.Settings, loads, controller) is not { } settings)
        {
            Conclude(Words.OutOfRange, present);
            var severity = present.Hunts ? Severity.Warning : Severity.Info;
            var evidence = new Facts { ["gain_k_per_pct"] = results.GainKPerPct };
            test.Find(FindingKinds.OversizedValve, severity, Words.OutOfRange, SmallerValve(), evidence, Draw(before, null, Words.Proposed));
            return results with { Present = present };
        }

        var after = Tuner.Through(winter, settings, loads);
        var gainsLittle = after.MeanErrorK > WorthwhileShare * before.MeanErrorK;
        var isAlike = IsNear(settings.XpK, fit.Settings.XpK) && IsNear(settings.TnS, fit.Settings.TnS);
        if (gainsLittle && !before.Hunts && (isAlike || Tuner.IsRobust(winter, fit.Settings, loads)))
        {
            Conclude(Words.Keep, present);
            Draw(before, null, Words.Proposed);
            return results with { Present = present, Tuning = present };
        }

        var proposed = Tuning.Of(controller.TunedTo(settings.XpK, settings.TnS), after);
        var change = controller.ChangeTo(settings.XpK, settings.TnS);
        var isFault = FindBadTuning(present, proposed, change, Draw(before, after, Words.Proposed));
        var isOptional = !isFault && results.GainKPerPct.Value is not null;
        Conclude(isOptional ? Message.Join(Words.WillDo, change) : change, present, new(Words.Proposed, proposed.Describe()));
        test.Assume(gainsLittle ? Words.ForMargin : null);
        return results with { Present = present, Tuning = proposed };
    }

    private bool FindBadTuning(Tuning present, Tuning proposed, Message change, Chart proof)
    {
        var now = controller.Describe()!;
        var (kind, severity, message) = present switch
        {
            { Hunts: true } when WasSeenHunting => (FindingKinds.Hunting, Severity.Warning, Words.Overshoots(now)),
            { Hunts: true } => (FindingKinds.PoorTuning, Severity.Info, Words.MayHunt(now)),
            _ => (FindingKinds.PoorTuning, Severity.Warning, Words.TooSlow(now, present.MeanErrorK, proposed.MeanErrorK)),
        };
        if (!present.Hunts && present.MeanErrorK < Math.Max(SlowErrorK, SlowErrorRatio * proposed.MeanErrorK))
        {
            return false;
        }

        test.Findings.Add(new(kind, severity, test.Design.Name, message, Message.Join(change, Words.TestAgain))
        {
            Cause = kind == FindingKinds.Hunting ? ContractJson.Name(HuntingCause.Tuning) : null,
            Evidence = new Facts
            {
                ["overshoot_pct"] = results.OvershootPct,
                ["xp_k"] = proposed.XpK,
                ["kp"] = proposed.Kp,
                ["tn_s"] = proposed.TnS,
            },
            Changes = Changes(present, proposed),
            Proof = proof,
        });
        return true;
    }

    private SetpointResults WithAnotherValve()
    {
        test.Assume(Words.TriedOver(year.LeastK, year.MostK, fit.Record.NetworkC));
        var before = Tuner.Through(cautious, fit.Settings, year);
        var present = Tuning.Of(controller, before);
        var floorM3h = results.LeastFlowM3h.Value;
        var neededShare = Math.Min(year.LeastK / cautious.FloorK, UsualDemandM3h() / floorM3h ?? 1);
        var measured = new Measured { LeastControllableM3h = floorM3h, LeastDemandM3h = floorM3h * neededShare };
        var (design, cases) = measured.Apply(test.Design, ReviewedCases.Of(test.Design, []).Solved);
        var proposed = floorM3h is null ? null : new RemedySearch(design, cases).Best?.Design;
        var remedy = proposed is null ? null : RemedyAdvice.For(test.Design, measured);
        var model = Refitted(design, proposed, cases.Max(solved => solved.Specified.NetworkDpKpa));
        var winter = model is null ? null : year.InWinter(model, fit.Record);
        var settings = winter is null ? null : Tuner.For(winter, fit.Settings, Above(winter), controller);
        var after = settings is null ? null : Tuner.Through(model!, settings, year);
        var withValve = after is null ? null : Tuning.Of(controller.TunedTo(settings!.XpK, settings.TnS), after);
        var advice = remedy?.Advice ?? FinerValve(100 * neededShare);
        Conclude(Message.Join(advice.Opening(1), Words.NoCure), present, withValve is null ? null : new(Words.WithValve, withValve.Describe()));
        var proof = Draw(before, after, Words.WithValve);
        test.Find(
            FindingKinds.BelowRangeability,
            Severity.Warning,
            Words.TooCoarse(cautious.FloorK, neededShare * cautious.FloorK),
            Message.Join(advice, Words.NoCure),
            new()
            {
                ["least_flow_m3h"] = results.LeastFlowM3h,
                ["least_rise_k"] = cautious.FloorK,
                ["needed_rise_k"] = neededShare * cautious.FloorK,
                ["remedy"] = remedy?.Evidence,
            },
            proof,
            changes: withValve is null ? remedy?.Changes : [.. Changes(present, withValve), .. remedy?.Changes ?? []]);
        return results with { Present = present, WithProposedValve = withValve };
    }

    // A valve that opens and shuts by turns passes on average what the load needs. The lowest readings are the other circuits' flow.
    private double? MeanOwnM3h() => test[Signal.PrimaryFlow] is { } flow ? flow.Values.Average() - flow.Values.Min() : null;

    // A step up asks for more than the building does, so only the time at the usual set point counts. The lowest readings are the others' flow.
    private double? UsualDemandM3h()
    {
        if (test[Signal.PrimaryFlow] is not { } flow || test[Signal.Setpoint] is not { } target)
        {
            return MeanOwnM3h();
        }

        var usual = flow.Where(row => Math.Abs(target.At(flow.TimeS[row]) - target.Values[0]) < SameTargetK).Values;
        return usual.Average() - usual.Quantile(ShutQuantile) is > 0 and var ownM3h ? ownM3h : MeanOwnM3h();
    }

    private Message SmallerValve() => test.Design.Valve?.Kvs is { } kvs ? Words.ReplaceBySmaller(kvs) : Words.FitSmaller;

    private Message FinerValve(double sharePct) =>
        test.Design.Valve?.Kvs is { } kvs ? Words.ReplaceByFiner(kvs, sharePct) : Words.FinerValve(sharePct);

    // The test has shown what the least Kv does, so the new valve is scaled from there. A pair counts as one equal-percentage valve.
    private LoopModel? Refitted(CircuitDesign installed, CircuitDesign? proposed, double? networkKpa)
    {
        if (installed.Valve is not { Kvs: { } oldKvs, Rangeability: { } oldRange }
            || proposed?.Valve is not { Kvs: { } kvs, Rangeability: { } rangeability } valve)
        {
            return null;
        }

        var pressureShare = proposed.DpBehindRegulatorKpa(networkKpa) / installed.DpBehindRegulatorKpa(networkKpa) ?? 1;
        var riseKPerKv = cautious.FullRiseK / cautious.Rangeability / (oldKvs / oldRange);
        return cautious with
        {
            FullRiseK = riseKPerKv * kvs * Math.Sqrt(pressureShare),
            Rangeability = rangeability,
            Bend = valve.Characteristic == Characteristic.Linear ? LoopModel.LeastBend : Math.Log(rangeability),
        };
    }

    // A test's conclusion comes before its figures.
    private void Conclude(Message conclusion, Tuning present, SummaryRow? proposal = null)
    {
        SummaryRow?[] rows = [new(Words.Conclusion, conclusion), new(Words.Present, present.Describe()), proposal];
        test.Summary.InsertRange(0, rows.OfType<SummaryRow>());
    }

    /// <summary>Adds the model's chart, and gives the one to show beside a finding: with nothing to compare, the measurement.</summary>
    private Chart Draw(Replay before, Replay? after, Message afterName)
    {
        ChartSeries?[] series = [before.DeviationK.ToSeries(Words.Present), after?.DeviationK.ToSeries(afterName)];
        test.Charts.Add(new(Words.ReplayChart, ChartAxis.Time(), new(Words.Deviation, "K"), [.. series.OfType<ChartSeries>()])
        {
            Caption = Words.ReplayCaption,
        });
        return after is null ? test.Charts[0] : test.Charts[^1];
    }
}
