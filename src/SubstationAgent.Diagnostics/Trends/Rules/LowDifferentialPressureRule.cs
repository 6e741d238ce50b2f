using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Trends.Evidence;
using static SubstationAgent.Diagnostics.Recordings.Signal;

namespace SubstationAgent.Diagnostics.Trends.Rules;

/// <summary>The valve has too little pressure to work with: a strainer, a regulator or the network.</summary>
internal sealed class LowDifferentialPressureRule() : TrendRule(FindingKinds.LowDifferentialPressure)
{
    // Longer than a regulator takes to recover. The project's own choice.
    private const double LeastSeconds = 300;

    // Half the pressure passes 71 % of the flow; a nameplate and a meter are not that far out.
    private const double LowPressureShare = 0.5;
    private const double LowFlowShare = 0.65;
    private const double LowKpaWithoutDesign = 20;

    // The circuit asks for heat when it is nearly wide open and well short, outside summer.
    private const double NearlyOpenPct = 90;
    private const double AskingK = 5;
    private const double SummerC = 15;

    // Shorter spells are the network's ordinary peaks. The project's own choice.
    private const double LowShareOfTime = 0.1;
    private const double StarvedShareOfTime = 0.05;

    // A sensor's error: a smaller shortfall is none.
    private const double LeastShortfallK = 1;

    // A valve with half of this across it is not starved, whatever the network offers.
    private const double AmpleDpKpa = 100;

    public override IReadOnlyList<Signal[]> Needs =>
        [[AvailableDp], [Command, PrimaryFlow], [Position, PrimaryFlow], [PrimaryFlow, SecondarySupply, Setpoint]];

    public override RuleResult Check(Trend trend)
    {
        var operation = trend.Operation;

        // A network that is off for the summer has no pressure either, but then no heat is missed.
        var wanted = trend.All.Where(row =>
            (operation.IsRunning(row) && operation.Activities.IsOn(row)) || (operation.Opening(row) > NearlyOpenPct && operation.SurplusK(row) < -AskingK
                && trend[Outdoor, row].IsAtMostOrUnknown(SummerC)));
        if (!wanted.Last(LeastSeconds))
        {
            return RuleResult.CannotTell(Messages.LowPressureTrend.TooShort(LeastSeconds));
        }

        return ByPressure(trend, wanted) ?? ByFlow(trend, wanted)
            ?? (trend.Has(AvailableDp) || (operation.HasValveFlow && double.IsFinite(trend.Hydraulics.OpenFlowM3h)) ? RuleResult.Clear
                : RuleResult.CannotTell(operation.Flow.IsNotTheValves
                    ?? Messages.LowPressureTrend.AddPressure));
    }

    private RuleResult? ByPressure(Trend trend, Rows wanted)
    {
        var designKpa = trend.Hydraulics.DesignDpKpa;
        var low = wanted.Where(row =>
            trend[AvailableDp, row] < (double.IsFinite(designKpa) ? LowPressureShare * designKpa : LowKpaWithoutDesign));
        if (!low.Last(LeastSeconds) || !low.AreMuchOf(wanted, LowShareOfTime))
        {
            return null;
        }

        var kpa = low.Median(AvailableDp);
        var isHarmless = low.Quantile(trend.Operation.Opening, 0.95) < NearlyOpenPct;
        var finding = Warning(
            trend, low.First,
            double.IsFinite(designKpa)
                ? Messages.LowPressureTrend.BelowDesign(kpa, low.Seconds, designKpa)
                : Messages.LowPressureTrend.Low(kpa, low.Seconds),
            Messages.LowPressureTrend.LowAdvice,
            new Facts { ["available_dp_kpa"] = kpa, ["design_dp_kpa"] = designKpa, ["duration_s"] = low.Seconds },
            Confidence.High);
        return RuleResult.Found(finding with
        {
            Severity = isHarmless ? Severity.Info : Severity.Warning,
            Proof = TimeCharts.Of(trend, Messages.LowPressureTrend.PressureChart, .., [AvailableDp, ValveDp], [Command, Position]),
        });
    }

    private Finding AtACeiling(Trend trend, Rows starved, double expectedM3h)
    {
        var ceilingM3h = starved.Median(row => trend.Neighbours.Meter![PrimaryFlow, row]);
        var shortfallK = -starved.Median(trend.Operation.SurplusK);
        var evidence = new Facts
        {
            ["flow_m3h"] = starved.Median(PrimaryFlow),
            ["expected_flow_m3h"] = expectedM3h,
            ["meter_flow_m3h"] = ceilingM3h,
            ["duration_s"] = starved.Seconds,
        };
        var message = Messages.LowPressureTrend.Ceiling(ceilingM3h, trend.Design.Name, shortfallK, starved.Seconds);
        return Warning(trend, starved.First, message, Messages.LowPressureTrend.StarvedAdvice, evidence, Confidence.Medium) with
        {
            Cause = Neighbours.CommonSupply,
            Proof = TimeCharts.Of(trend, Messages.LowPressureTrend.FlowChart, .., [SecondarySupply, Setpoint], [PrimaryFlow]),
        };
    }

    private RuleResult? ByFlow(Trend trend, Rows wanted)
    {
        var operation = trend.Operation;

        // With no nameplate, the yardstick is what the valve passed at other times.
        var expectedM3h = double.IsFinite(trend.Hydraulics.OpenFlowM3h) ? trend.Hydraulics.OpenFlowM3h : operation.PeakFlowM3h;
        var open = wanted.Indices.ToHashSet();
        var starved = operation.WideOpen.Where(row =>
            open.Contains(row) && !IsNetworkTooCool(row) && trend[PrimaryFlow, row] < LowFlowShare * expectedM3h
                && operation.SurplusK(row).IsAtMostOrUnknown(-LeastShortfallK)
            && trend[ValveDp, row].IsAtMostOrUnknown(LowPressureShare * double.MinNumber(trend.Hydraulics.DesignDpKpa, AmpleDpKpa)));
        if (!operation.HasValveFlow || !starved.Last(LeastSeconds) || !starved.AreMuchOf(wanted, StarvedShareOfTime))
        {
            return null;
        }

        var flowM3h = starved.Median(PrimaryFlow);
        if (Starvation.IsCommon(trend, starved))
        {
            return RuleResult.Found(AtACeiling(trend, starved, expectedM3h));
        }

        // With neither the valve's signal nor its nameplate, a controller's own limit explains a low flow as well.
        if (!trend.Has(Command) && !trend.Has(Position) && double.IsNaN(trend.Hydraulics.OpenFlowM3h))
        {
            return null;
        }

        var isSure = trend.Has(ValveDp);
        return RuleResult.Found(Warning(
            trend, starved.First,
            Messages.LowPressureTrend.Starved(starved.Seconds, flowM3h, expectedM3h),
            isSure
                ? Messages.LowPressureTrend.StarvedAdvice
                : Messages.LowPressureTrend.UnsureAdvice,
            new Facts
            {
                ["flow_m3h"] = flowM3h,
                ["expected_flow_m3h"] = expectedM3h,
                ["valve_dp_kpa"] = starved.Median(ValveDp),
                ["duration_s"] = starved.Seconds,
            },
            isSure ? Confidence.High : Confidence.Low) with
        {
            Proof = TimeCharts.Of(trend, Messages.LowPressureTrend.FlowChart, .., [Command, Position], [PrimaryFlow]),
        });

        // That explains an open valve by itself, and only a nameplate could show that its flow is low too.
        bool IsNetworkTooCool(int row) => double.IsNaN(trend.Hydraulics.OpenFlowM3h) && operation.NetworkIsTooCool(row);
    }
}
