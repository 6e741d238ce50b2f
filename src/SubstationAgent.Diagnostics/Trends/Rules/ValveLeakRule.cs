using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Trends.Evidence;
using static SubstationAgent.Diagnostics.Recordings.Signal;

namespace SubstationAgent.Diagnostics.Trends.Rules;

/// <summary>Water passes while the valve is told to shut.</summary>
internal sealed class ValveLeakRule() : TrendRule(FindingKinds.ValveLeak)
{
    private static readonly Message Advice = Messages.ValveLeakTrend.Advice;

    // Twice the loosest seat class.
    private const double LeastShareOfOpenFlow = 0.01;
    private const double ScaldingC = 65;

    // A few readings of a heat meter.
    private const double LeastShutS = 60;

    // A leak passes whenever the valve is shut, and varies only with the pressure.
    private const double LeakingShareOfTime = 0.5;
    private const double SteadySpread = 0.6;

    // In this time an unheated circuit falls by more than its sensor's noise. The project's own choice.
    private const double CoolingDownS = 1200;
    private const double NoiseK = 0.5;
    private const double LeastSurplusK = 1;
    private const double LeastHeatedS = 1800;
    private const double HeatedShareOfTime = 0.2;

    // Primary water that stands cools off, so a hot supply and a rise on the secondary side show that it flows.
    private const double HotC = 50;
    private const double LeastHeadK = 10;
    private const double LeastRiseK = 0.4;
    private const double HottestPlausibleC = 110;

    public override IReadOnlyList<Signal[]> Needs =>
    [
        [Command, PrimaryFlow], [Command, SecondarySupply, Setpoint], [PrimaryFlow, SecondarySupply, Setpoint],
        [Command, SecondarySupply, SecondaryReturn], [SecondarySupply, SecondaryReturn, Setpoint],
    ];

    public override bool AppliesTo(Trend trend) => trend.Operation.HasControlValve;

    public override RuleResult Check(Trend trend)
    {
        var operation = trend.Operation;
        if (!trend.Has(Command))
        {
            return WithoutCommand(trend);
        }

        if (!operation.Shut.Last(LeastShutS))
        {
            return RuleResult.CannotTell(Messages.ValveLeakTrend.NeverShut);
        }

        if (operation.HasValveFlow)
        {
            return ByFlow(trend);
        }

        return CoilAir.CanTell(trend) ? ByAir(trend) : ByHeat(trend);
    }

    private RuleResult WithoutCommand(Trend trend)
    {
        var operation = trend.Operation;
        if (!operation.HasValveFlow)
        {
            // A circulation would soon cool hot water that took no heat. Heating may stand warm with its pump at rest.
            var circulates = operation.MayBeHotWater && operation.Shut.Median(SecondaryReturn) > HotC;
            return circulates ? ByHeat(trend) : RuleResult.CannotTell(operation.Flow.IsNotTheValves ?? Messages.ValveLeakTrend.AddFlow);
        }

        if (trend.Overheating is { IsStuck: false } hot)
        {
            return Found(trend, hot.Rows, Confidence.Medium);
        }

        var isTight = operation.Shut.With(PrimaryFlow).Where(row => !operation.IsRunning(row)).Last(LeastHeatedS);
        return isTight ? RuleResult.Clear : RuleResult.CannotTell(Messages.ValveLeakTrend.AddCommand);
    }

    private RuleResult ByAir(Trend trend)
    {
        if (CoilAir.HeatedWhileShut(trend) is not { } heated)
        {
            return ByHeat(trend);
        }

        var riseK = heated.Median(row => CoilAir.RiseK(trend, row));
        var evidence = new Facts { ["rise_k"] = riseK, ["duration_s"] = heated.Seconds };
        var message = Messages.ValveLeakTrend.WarmsAir(riseK, heated.Seconds);
        return RuleResult.Found(Warning(trend, heated.First, message, Advice, evidence, Confidence.Medium) with
        {
            Proof = TimeCharts.Of(trend, Messages.ValveLeakTrend.Chart, .., [Command], [SecondarySupply, SecondaryReturn]),
        });
    }

    private RuleResult ByFlow(Trend trend)
    {
        var operation = trend.Operation;
        var shut = operation.Shut.With(PrimaryFlow);
        var leastM3h =
            Math.Max(2 * operation.StillFlowM3h, LeastShareOfOpenFlow * double.MaxNumber(trend.Hydraulics.OpenFlowM3h, operation.PeakFlowM3h));
        var passing = shut.Where(row => operation.IsRunning(row) && trend[PrimaryFlow, row] > leastM3h + (2 * operation.Flow.ErrorM3h(row)));

        // What a counter may have counted while the valve was open speaks neither for nor against it.
        shut = shut.Where(row => trend[PrimaryFlow, row] <= leastM3h || CountedFlow.PassedWhileShut(trend, row));
        passing = passing.Where(row => CountedFlow.PassedWhileShut(trend, row));

        // A leak is steady and warms the circuit. Flow that comes and goes, or leaves it cold, is another circuit's on the same meter.
        var isSteady = passing.Spread(PrimaryFlow) < SteadySpread * passing.Median(PrimaryFlow);
        var leavesItCold = passing.Where(operation.StaysCold).ShareOf(passing) > LeakingShareOfTime;
        if (passing.Last(LeastShutS) && passing.AreMuchOf(shut, LeakingShareOfTime) && isSteady && !leavesItCold)
        {
            return Found(trend, passing, Confidence.High);
        }

        return shut.Last(LeastShutS) ? RuleResult.Clear : RuleResult.CannotTell(Messages.ValveLeakTrend.FlowMissing);
    }

    // An idle circuit cools towards the room; one that stays above its set point with the valve shut is being heated.
    private RuleResult ByHeat(Trend trend)
    {
        var operation = trend.Operation;
        var heated = operation.Shut.Where(row => operation.SurplusK(row) > LeastSurplusK
            && (!trend.Has(Command) || trend.RangeBefore(Command, row, CoolingDownS).Most <= Operation.ShutPct) && IsFed(row)
            && trend[SecondarySupply, row] > trend.RangeBefore(SecondarySupply, row, CoolingDownS).Most - NoiseK);
        if (!operation.Cools && heated.Last(LeastHeatedS) && heated.AreMuchOf(operation.Shut, HeatedShareOfTime)
            && heated.Median(Outdoor).IsAtMostOrUnknown(heated.Median(SecondarySupply)))
        {
            return Found(trend, heated, Confidence.Medium);
        }

        return RuleResult.CannotTell(operation.Flow.IsNotTheValves ?? Messages.ValveLeakTrend.AddFlow);

        bool IsFed(int row) => trend.Has(PrimarySupply, SecondaryReturn)
            ? trend[PrimarySupply, row] > Math.Max(HotC, trend[SecondarySupply, row] + LeastHeadK)
                && trend[SecondarySupply, row] - trend[SecondaryReturn, row] > LeastRiseK
            : operation.MayBeHotWater && trend[SecondarySupply, row] is > HotC and < HottestPlausibleC;
    }

    private RuleResult Found(Trend trend, Rows rows, Confidence confidence)
    {
        var flowM3h = trend.Operation.HasValveFlow ? rows.Median(PrimaryFlow) : double.NaN;
        var surplusK = rows.Median(trend.Operation.SurplusK);
        var hottestC = rows.Quantile(SecondarySupply, 0.99);
        var leakagePct = 100 * flowM3h / trend.Hydraulics.FlowM3h(trend.Design.Valve?.Kvs ?? double.NaN, trend.Hydraulics.DesignDpKpa);
        var seen = (trend.Has(Command), double.IsFinite(flowM3h)) switch
        {
            (true, true) => Messages.ValveLeakTrend.FlowWhileShut(flowM3h, rows.Seconds),
            (_, false) => Messages.ValveLeakTrend.HeatWhileShut(rows.Seconds),
            _ when !trend.Operation.Activities.IsOn(rows.First) => Messages.ValveLeakTrend.FlowWhileOff(
                flowM3h, rows.Seconds, double.MaxNumber(hottestC, rows.Median(PrimaryReturn))),
            _ => Messages.ValveLeakTrend.FlowWhileWarm(flowM3h, rows.Seconds),
        };
        var message = Message.Join(
            seen,
            double.IsFinite(leakagePct) ? Messages.ValveLeakTrend.Share(leakagePct) : null,
            surplusK > NoiseK && trend.Operation.Activities.IsOn(rows.First) ? Messages.ValveLeakTrend.Surplus(surplusK, hottestC) : null);
        var evidence = new Facts
        {
            ["flow_m3h"] = flowM3h,
            ["leakage_pct"] = leakagePct,
            ["surplus_k"] = surplusK,
            ["duration_s"] = rows.Seconds,
        };
        return RuleResult.Found(Warning(trend, rows.First, message, Advice, evidence, confidence) with
        {
            Severity = trend.Design.Service == Design.Circuits.CircuitService.HotWater && hottestC > ScaldingC ? Severity.Critical
                : Severity.Warning,
            Proof = TimeCharts.Of(trend, Messages.ValveLeakTrend.Chart, .., trend.Has(Command) ? [Command]
                : [SecondarySupply, Setpoint], double.IsFinite(flowM3h) ? [PrimaryFlow] : [SecondarySupply, Setpoint]),
        });
    }
}
