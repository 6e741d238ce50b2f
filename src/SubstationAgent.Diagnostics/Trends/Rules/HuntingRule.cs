using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Trends.Evidence;
using SubstationAgent.Diagnostics.Trends.Oscillations;
using static SubstationAgent.Diagnostics.Recordings.Signal;

namespace SubstationAgent.Diagnostics.Trends.Rules;

/// <summary>The loop goes round in cycles by itself, or is driven round.</summary>
internal sealed class HuntingRule() : TrendRule(FindingKinds.Hunting)
{
    // Loops hunt in minutes, which a slower log cannot rule out.
    private const double SlowestStepS = 600;
    private const int CyclesShown = 10;

    // Cycles that explain this much of a fast swing are that swing.
    private const double ResolvedShare = 0.7;

    // Fewer rows cannot hold three cycles with their shape.
    private const int LeastRows = 60;

    public override IReadOnlyList<Signal[]> Needs => [[SecondarySupply], [PrimaryFlow], [Command]];

    public override bool AppliesTo(Trend trend) => trend.Operation.HasControlValve || trend.Design.Valve is not null;

    public override RuleResult Check(Trend trend)
    {
        if (trend.Operation.Flow.JoinedReadingsS is { } intervalS && !trend.Has(SecondarySupply) && !trend.Has(Command))
        {
            return RuleResult.CannotTell(Messages.SensorFaultTrend.JoinedReadings(intervalS));
        }

        var hunt = HuntSearch.In(trend);
        var fast = FastSwing.In(trend);

        // Cycles that the log undersamples beat against it, and show as slower ones in the wrong phase.
        var isResolved = hunt is not null && hunt.Diagnosis switch
        {
            { Cause: HuntingCause.External, Confidence: Confidence.High } or { Cause: HuntingCause.Rangeability } => true,
            { Cause: HuntingCause.External } => false,
            _ when hunt.IsIrregular => hunt.Diagnosis.Cause == HuntingCause.Unknown,
            _ => hunt.Temperature.Swing > ResolvedShare * fast?.SwingK && (hunt.Command.TakesPart || !trend.Has(Command)),
        };
        if (fast is not null && !isResolved && !trend.Pulses.Found)
        {
            return new()
            {
                Findings = [Describe(trend, fast)],
                Summary = [new(Messages.HuntingTrend.Title, Messages.HuntingTrend.Fast(fast.SwingK / 2))],
            };
        }

        if (hunt is not null)
        {
            var summary = double.IsFinite(hunt.SwingK)
                ? Messages.HuntingTrend.PeriodAndSwing(hunt.Cycles.PeriodS, hunt.SwingK / 2)
                : Messages.HuntingTrend.Period(hunt.Cycles.PeriodS);
            return new()
            {
                Findings = [Describe(trend, hunt)],
                Summary = [new(Messages.HuntingTrend.Title, summary)],
            };
        }

        if (trend.StepS > SlowestStepS)
        {
            return RuleResult.CannotTell(Messages.HuntingTrend.SlowLog(trend.StepS));
        }

        if (trend.Context.FlowCounter is not null && !trend.Has(SecondarySupply) && !trend.Has(Command))
        {
            return RuleResult.CannotTell(Messages.FileCounters.HidesHunting);
        }

        if (trend.Count < LeastRows)
        {
            return RuleResult.CannotTell(Messages.HuntingTrend.TooShort);
        }

        if (trend.Operation.IsBareLoop || trend.Operation.Running.Count >= Rows.Least)
        {
            return RuleResult.Clear;
        }

        return RuleResult.CannotTell(Messages.HuntingTrend.Idle);
    }

    private Finding Describe(Trend trend, FastSwing fast)
    {
        var sharePct = 100 * fast.Rows.ShareOf(trend.All);
        var diagnosis = new HuntDiagnosis(
            HuntingCause.Tuning, Confidence.Low,
            Messages.HuntingTrend.Leaps(fast.Signal.Words(), fast.Swing, fast.Signal.Unit()));
        var message =
            Messages.HuntingTrend.FoundFast(fast.SwingK, sharePct, trend.StepS);
        var evidence = new Facts
        {
            ["period_s"] = FactValue.Null,
            ["swing_k"] = fast.SwingK,
            ["share_pct"] = sharePct,
            ["candidates"] = FactValue.List(diagnosis.Candidates, cause => cause),
        };
        var advice = diagnosis.AdviceFor(trend);
        return Warning(trend, fast.Rows.First, Message.Join(message, diagnosis.Reason), advice, evidence, diagnosis.Confidence) with
        {
            Cause = ContractJson.Name(diagnosis.Cause),
            Proof = TimeCharts.Of(trend, Messages.HuntingTrend.Title, .., [SecondarySupply, Setpoint], [fast.Signal], diagnosis.Reason),
        };
    }

    private Finding Describe(Trend trend, Hunt hunt)
    {
        var cycles = hunt.Cycles;
        var diagnosis = hunt.Diagnosis;
        var share = cycles.Seconds / trend.CoveredS;
        var (subject, swing, unit) = hunt.SwingK > 0 ? (SecondarySupply, hunt.SwingK, "K")
            : (cycles.Signal, cycles.Swing, cycles.Signal.Unit());
        var message = hunt.IsIrregular
            ? Messages.HuntingTrend.FoundSawing(swing, cycles.PeriodS, cycles.Seconds)
            : Messages.HuntingTrend.Found(subject.Words(), swing, unit, cycles.PeriodS, 100 * share);
        var evidence = new Facts
        {
            ["period_s"] = cycles.PeriodS,
            ["swing_k"] = hunt.SwingK,
            ["command_swing_pct"] = hunt.Command.Swing,
            ["flow_swing_m3h"] = hunt.Flow.Swing,
            ["cycles"] = cycles.Cycles,
            ["share_pct"] = 100 * share,
            ["stick_band_pct"] = diagnosis.StickBandPct,
            ["candidates"] = FactValue.List(diagnosis.Candidates, cause => cause),
        };

        // Where the flow shows the valve on its seat, below-rangeability is the root finding.
        var shown = cycles.LongestRun;
        var advice = diagnosis.AdviceFor(trend);
        return Warning(trend, cycles.Runs[0][0], Message.Join(message, diagnosis.Reason), advice, evidence, diagnosis.Confidence) with
        {
            Cause = ContractJson.Name(diagnosis.Cause),
            Severity = diagnosis.Cause == HuntingCause.Rangeability && trend.Pulses.Found ? Severity.Info : Severity.Warning,
            Proof = TimeCharts.Of(
                trend, Messages.HuntingTrend.Title, shown[Math.Max(0, shown.Length - 1 - (2 * CyclesShown))]..shown[^1],
                    [SecondarySupply, Setpoint],
                trend.Has(Command) ? [Command, Position] : [PrimaryFlow], diagnosis.Reason),
        };
    }
}
