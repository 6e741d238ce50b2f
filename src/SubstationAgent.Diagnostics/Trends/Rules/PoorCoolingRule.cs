using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Trends.Evidence;
using static SubstationAgent.Diagnostics.Recordings.Signal;
using static SubstationAgent.Diagnostics.Trends.PrimaryWater;

namespace SubstationAgent.Diagnostics.Trends.Rules;

/// <summary>The network's water goes back too hot, so more of it is pumped than the heat needs.</summary>
internal sealed class PoorCoolingRule() : TrendRule(FindingKinds.PoorCooling)
{
    private const double PoorShare = 0.67;
    private const double WideApproachK = 8;
    private const double LeastSeconds = 900;

    // A hot-water circulation returns within this band, and a draw takes several times its flow.
    private const double CoolestCirculationC = 44;
    private const double WarmestCirculationC = 60;
    private const double DrawFlowRatio = 3;

    // Keeping a store or an exchanger warm takes little heat, and returns the water as hot as the taps'.
    private const double KeepingWarmKw = 10;
    private const double HottestTapC = 65;

    // A return this cool is good however little the network offers. The project's own choice.
    private const double GoodHotWaterReturnC = 50;
    private const double GoodReturnC = 45;
    private const double WellBelowDesignK = 5;

    // Heating returns warmest on the design day, so a return above that one's by more than a sensor's error is too warm in any weather.
    private const double AboveDesignK = 3;

    // Less is lost in a meter's own error.
    private const double LeastExcessShare = 0.005;

    public override IReadOnlyList<Signal[]> Needs => [[PrimarySupply, PrimaryReturn]];

    public override bool AppliesTo(Trend trend) => !trend.Operation.Cools;

    public override RuleResult Check(Trend trend)
    {
        var operation = trend.Operation;
        var running = Flowing(trend);
        if (running.Count < Rows.Least)
        {
            return RuleResult.CannotTell(Messages.PoorCoolingTrend.NoFlow);
        }

        var coolingK = ByVolume(trend, running, operation.CoolingK);
        var volumeM3 = trend.Has(PrimaryFlow) ? running.OverHours(row => trend[PrimaryFlow, row]) : double.NaN;
        var excessM3 = ExcessM3(volumeM3, coolingK);
        var supplyC = running.Median(PrimarySupply);
        var duty = trend.Hydraulics.Cases.Where(solved => solved.IsFullLoad)
            .MinBy(solved => Math.Abs(solved.Case.PrimarySupplyC - supplyC))?.Specified;
        List<SummaryRow> summary =
        [
            new(Messages.PoorCoolingTrend.Cooling, Messages.Figures.WithUnit(coolingK, "K"),
                duty is null ? null : Messages.Figures.WithUnit(duty.PrimarySupplyC - duty.PrimaryReturnC, "K")),
        ];
        if (double.IsFinite(volumeM3))
        {
            var excess = excessM3 <= LeastExcessShare * volumeM3
                ? Messages.PoorCoolingTrend.NoExcess
                : Messages.PoorCoolingTrend.ExcessOfVolume(excessM3, volumeM3);
            summary.Add(new(Messages.PoorCoolingTrend.Excess(ReferenceK), excess));
        }

        return Judge(trend, running, duty, excessM3) with
        {
            Results = new Facts { ["cooling_k"] = coolingK, ["volume_m3"] = volumeM3 },
            ExcessVolumeM3 = double.IsFinite(excessM3) ? excessM3 : null,
            Summary = summary,
        };
    }

    private RuleResult Judge(Trend trend, Rows running, Duty? duty, double excessM3)
    {
        // Circulation alone cannot cool below its own return, so hot water is judged by its draws.
        var (isHotWater, baseM3h) = (trend.Operation.MayBeHotWater, running.Quantile(PrimaryFlow, 0.1));
        var approachK = ByVolume(trend, running, row => trend[PrimaryReturn, row] - trend[SecondaryReturn, row]);
        var warmestC = running.Median(trend.Operation.PowerKw) < KeepingWarmKw ? HottestTapC : WarmestCirculationC;
        var idleReturnC = running.Quantile(PrimaryReturn, 0.8);
        var isCirculating = isHotWater && approachK.IsAtMostOrUnknown(WideApproachK) && idleReturnC > CoolestCirculationC && idleReturnC < warmestC;
        var judged = isCirculating ? running.Where(row => trend[PrimaryFlow, row] > DrawFlowRatio * baseM3h) : running;
        if (!judged.Last(LeastSeconds))
        {
            return RuleResult.CannotTell(isCirculating
                ? Messages.PoorCoolingTrend.NeedsDraws(LeastSeconds)
                : Messages.PoorCoolingTrend.NeedsFlow(LeastSeconds));
        }

        var coolingK = ByVolume(trend, judged, trend.Operation.CoolingK);
        var returnC = ByVolume(trend, judged, row => trend[PrimaryReturn, row]);
        var expectedK = Math.Min(ReferenceK, (duty?.PrimarySupplyC - duty?.PrimaryReturnC) ?? ReferenceK);
        var isTooLittle = coolingK < PoorShare * expectedK && returnC > (isCirculating ? GoodHotWaterReturnC : GoodReturnC)
            && !(returnC < duty?.PrimaryReturnC - WellBelowDesignK && !isHotWater);
        var isWide = approachK > WideApproachK && coolingK < expectedK && returnC.IsAtLeastOrUnknown(duty?.PrimaryReturnC);
        var isAboveDesign = !isHotWater && coolingK < expectedK && returnC > duty?.PrimaryReturnC + AboveDesignK;
        if (!isTooLittle && !isWide && !isAboveDesign)
        {
            return RuleResult.Clear;
        }

        var cooling = isWide
            ? Messages.PoorCoolingTrend.FoundWide(coolingK, returnC, approachK)
            : Messages.PoorCoolingTrend.Found(coolingK, returnC);
        var message = Message.Join(cooling, excessM3 > 0 ? Messages.PoorCoolingTrend.Cost(excessM3, ReferenceK) : null);
        var advice = approachK switch
        {
            _ when !trend.Operation.HasControlValve => Messages.PoorCoolingTrend.JetPumpAdvice,
            > WideApproachK => Messages.PoorCoolingTrend.SubstationAdvice,
            <= WideApproachK => Messages.PoorCoolingTrend.BuildingAdvice,
            _ => Messages.PoorCoolingTrend.UnsureAdvice,
        };
        var evidence = new Facts
        {
            ["cooling_k"] = coolingK,
            ["expected_cooling_k"] = expectedK,
            ["primary_return_c"] = returnC,
            ["approach_k"] = approachK,
            ["excess_volume_m3"] = excessM3,
        };
        return RuleResult.Found(Warning(trend, judged.First, message, advice, evidence, Confidence.High) with
        {
            Proof = TimeCharts.Of(trend, Messages.PoorCoolingTrend.Chart, .., [PrimarySupply, PrimaryReturn, SecondaryReturn]),
        });
    }
}
