using MathNet.Numerics.Statistics;
using SubstationAgent.Design.Exchangers;
using SubstationAgent.Diagnostics.Charts;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Trends.Evidence;
using static SubstationAgent.Diagnostics.Recordings.Signal;

namespace SubstationAgent.Diagnostics.Trends.Rules;

/// <summary>The exchanger passes less heat than a clean one would at the same flows.</summary>
internal sealed class FoulingRule() : TrendRule(FindingKinds.Fouling)
{
    // A loss of K beyond the usual surface margin, seen after the plates have settled. The project's own choice.
    private const double FouledShare = 0.75;
    private const double LeastSeconds = 600;
    private const double SteadyS = 180;

    // K rests on the small difference between the two returns, which two sensors and the model together may miss by this much.
    private const double ApproachErrorK = 1.5;

    // Dirt builds up over weeks, so the latest days decide, and must stay low with the sensors' error in their favour.
    private const double RecentS = 14 * 86400;
    private const double DoubtShare = 0.1;

    // With smaller differences than these, the sensors' errors swamp K.
    private const double LeastHotEndK = 2;
    private const double LeastColdEndK = 0.3;
    private const double LeastSecondaryRiseK = 2.5;
    private const double LeastCoolingK = 5;
    private const double LeastApproachK = 0.05;

    // A draw's cold water pulls the primary return down, so a wider approach shows that none is drawn.
    private const double NoDrawApproachK = 3;

    // Steady enough that the plates store no heat. The project's own choice.
    private const double SteadyFlowRatio = 1.2;
    private const double SteadySupplyK = 2;

    // K is out by as much as an estimated flow is, which must stay well short of a fouled exchanger's loss.
    private const double MostFlowErrorShare = 0.12;

    // These bound the work on a long recording.
    private const int MostRows = 2000;
    private const int MostCharted = 600;

    public override IReadOnlyList<Signal[]> Needs => [[PrimaryFlow, PrimarySupply, PrimaryReturn, SecondarySupply, SecondaryReturn]];

    public override bool AppliesTo(Trend trend) => trend.Operation.HasControlValve && !trend.Operation.Cools;

    public override RuleResult Check(Trend trend)
    {
        if (ExchangerModel.For(trend.Design) is not { } model)
        {
            return RuleResult.CannotTell(Messages.FoulingTrend.AddExchanger);
        }

        if (trend.Operation.Flow.IsShared)
        {
            return RuleResult.CannotTell(Messages.FoulingTrend.SharedMeter);
        }

        var steady = trend.Operation.Running.Thinned(MostRows).Where(row => IsSteadyAndLoaded(trend, row));
        if (!steady.Last(LeastSeconds))
        {
            return RuleResult.CannotTell(trend.Operation.MayBeHotWater
                ? Messages.FoulingTrend.OnlyBetweenDraws
                : Messages.FoulingTrend.TooShort(LeastSeconds));
        }

        var share = Estimate.Between(steady.Median(row => Share(row, 0)), steady.Median(row => Share(row, ApproachErrorK)),
            steady.Median(row => Share(row, -ApproachErrorK)));
        var recent = steady.Where(row => trend.TimeS[row] > trend.TimeS[steady.Indices[^1]] - (RecentS));
        var isFouled = recent.Count >= Rows.Least && recent.Median(row => Share(row, -ApproachErrorK)) < FouledShare + DoubtShare
            && recent.Median(row => Share(row, 0)) < FouledShare;
        var chart = Chart(trend, steady.Thinned(MostCharted), model);
        var sharePct = share.Value is null ? share : new Estimate(100 * share.Value, 100 * share.Low, 100 * share.High);
        return new()
        {
            Findings = isFouled ? [Describe(trend, recent, model) with { Proof = chart }] : [],
            Results = new Facts { ["k_of_clean_pct"] = sharePct },
            Summary = [new(Messages.FoulingTrend.KOfClean, sharePct.Describe("%"), Messages.Figures.WithUnit(100, "%"))],
            Charts = isFouled ? [] : [chart],
        };

        double Share(int row, double offsetK) => K(trend, row, model, offsetK) is var (measured, clean) ? measured / clean : double.NaN;
    }

    private static bool IsSteadyAndLoaded(Trend trend, int row) => At(trend, row) is { HotEndK: > LeastHotEndK, ColdEndK: > LeastColdEndK } at
        && at.SecondarySupplyC - at.SecondaryReturnC > LeastSecondaryRiseK && at.PrimarySupplyC - at.PrimaryReturnC > LeastCoolingK
        && trend.Operation.Flow.ErrorM3h(row) < MostFlowErrorShare * trend[PrimaryFlow, row]
        && (!trend.Operation.MayBeHotWater || at.ColdEndK > NoDrawApproachK)
        && trend.RangeBefore(PrimaryFlow, row, SteadyS) is var (least, most) && most < SteadyFlowRatio * least
        && trend.RangeBefore(SecondarySupply, row, SteadyS) is var (coldest, hottest) && hottest - coldest < SteadySupplyK;

    private static Terminals At(Trend trend, int row) =>
        new(trend[PrimarySupply, row], trend[PrimaryReturn, row], trend[SecondaryReturn, row], trend[SecondarySupply, row]);

    private static (double Measured, double Clean) K(Trend trend, int row, ExchangerModel model, double offsetK = 0)
    {
        var at = At(trend, row);
        var powerKw = trend.Operation.PowerKw(row);
        var shifted = at with { PrimaryReturnC = Math.Max(at.PrimaryReturnC + offsetK, at.SecondaryReturnC + LeastApproachK) };
        return (model.KRequiredWM2K(powerKw, shifted), model.KAvailableWM2K(powerKw, at));
    }

    private static Chart Chart(Trend trend, Rows rows, ExchangerModel model)
    {
        double[] timeS = [.. rows.Indices.Select(row => trend.TimeS[row])];
        var values = rows.Indices.Select(row => K(trend, row, model)).ToList();
        ChartSeries[] series =
        [
            new(Messages.FoulingTrend.Measured, SeriesStyle.Points, timeS, [.. values.Select(k => k.Measured)]),
            new(Messages.FoulingTrend.Clean, SeriesStyle.Dashed, timeS, [.. values.Select(k => k.Clean)]),
        ];
        return new(Messages.FoulingTrend.Chart, ChartAxis.Time(trend.Start), new(Messages.FoulingTrend.KAxis, "W/m²K") { Min = 0 }, series);
    }

    private Finding Describe(Trend trend, Rows rows, ExchangerModel model)
    {
        var values = rows.Indices.Select(row => K(trend, row, model)).ToList();
        var (measured, clean) = (values.Select(k => k.Measured).Median(), values.Select(k => k.Clean).Median());

        // Dirt adds the same resistance at any flow, which is what carries the result over to the rated case.
        var dirtM2KW = values.Select(k => (1 / k.Measured) - (1 / k.Clean)).Median();
        var rated = trend.Design.Cases.First(known => known.Name == model.Exchanger.RatedAt);
        var marginPct =
            100 * ((1 / ((1 / model.Exchanger.KAvailableWM2K) + dirtM2KW) / model.KRequiredWM2K(rated.LoadKw, rated.Terminals!.Value)) - 1);
        var approachK = rows.Median(row => At(trend, row).ColdEndK);
        return Warning(
            trend, rows.First,
            Messages.FoulingTrend.Found(measured, 100 * measured / clean, approachK, rated.Name, marginPct),
            Messages.FoulingTrend.Advice,
            new Facts
            {
                ["k_measured_w_m2k"] = measured,
                ["k_clean_w_m2k"] = clean,
                ["fouling_m2k_w"] = dirtM2KW,
                ["surface_margin_pct"] = marginPct,
                ["approach_k"] = approachK,
            },
            Confidence.Medium);
    }
}
