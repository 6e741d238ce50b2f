using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Trends.Evidence;
using static SubstationAgent.Diagnostics.Recordings.Signal;

namespace SubstationAgent.Diagnostics.Trends.Rules;

/// <summary>The secondary supply stays on one side of its set point, and no other rule knows why.</summary>
internal sealed class SetpointMissedRule() : TrendRule(FindingKinds.SetpointMissed)
{
    // More than two sensors differ by, for longer than a loop takes to settle. The project's own choice.
    private const double MissK = 3;
    private const double LastingS = 600;

    // Signs that the circuit is meant to work: a supply above any room's, or a valve wide open in heating weather.
    private const double AboveRoomC = 30;
    private const double NearlyOpenPct = 90;
    private const double HeatingWeatherC = 10;
    private const double NearlyShutPct = 5;

    // Warming up after a setback takes less of the time than this. The project's own choice.
    private const double LeastShareOfTime = 0.2;

    public override IReadOnlyList<Signal[]> Needs => [[SecondarySupply, Setpoint]];

    public override RuleResult Check(Trend trend)
    {
        // With no signal that shows flow, a supply well above room temperature is the sign of work.
        var operation = trend.Operation;
        var showsFlow = new[] { PrimaryFlow, Power, Command, Position, PrimarySupply }.Any(signal => trend.Has(signal));
        var working = trend.All.With(SecondarySupply, Setpoint).Where(operation.Activities.HoldsSetpoint).Where(row => !showsFlow
            ? trend[SecondarySupply, row] > AboveRoomC
            : operation.IsRunning(row)
                || (operation.Opening(row) > NearlyOpenPct
                    && (trend[PrimarySupply, row] > Operation.WarmC || trend[Outdoor, row] < HeatingWeatherC)));
        if (!working.Last(2 * LastingS))
        {
            return RuleResult.CannotTell(Messages.SetpointMissedTrend.TooShort(2 * LastingS));
        }

        var missK = Math.Max(MissK, operation.HalfZoneK + 1);

        // In a slow log, the row before the morning's first is still the night's rest.
        var cold = working.Where(row =>
            trend.RangeBefore(SecondarySupply, row, LastingS).Most < trend.RangeBefore(Setpoint, row, LastingS).Least - missK
            && operation.Activities.IsOn(trend.RowAt(trend.TimeS[row] - LastingS)));

        // Behind a shared meter, a supply that stands hot with its pump at rest looks the same as one that is overheated.
        var showsHeat = !operation.Flow.IsShared || operation.MayBeHotWater || trend.Has(SecondaryReturn) || trend.Has(Command);
        var hot = working.Where(row =>
            showsHeat && trend.RangeBefore(SecondarySupply, row, LastingS).Least > trend.RangeBefore(Setpoint, row, LastingS).Most + missK);
        var missed = cold.Count >= hot.Count ? cold : hot;
        if (!missed.Last(LastingS) || !missed.AreMuchOf(working, LeastShareOfTime))
        {
            return RuleResult.Clear;
        }

        var errorK = missed.Median(row => trend[SecondarySupply, row] - trend[Setpoint, row]);
        var sharePct = 100 * missed.ShareOf(working);
        var message = errorK < 0
            ? Messages.SetpointMissedTrend.Below(Math.Abs(errorK), missed.Seconds, sharePct)
            : Messages.SetpointMissedTrend.Above(Math.Abs(errorK), missed.Seconds, sharePct);
        var isNetworkTooCool = IsNetworkTooCool(trend, missed);
        if (isNetworkTooCool)
        {
            message = Message.Join(Messages.SetpointMissedTrend.CoolNetwork(missed.Median(PrimarySupply), missed.Median(Setpoint)), message);
        }

        var evidence = new Facts
        {
            ["error_k"] = errorK,
            ["share_pct"] = sharePct,
            ["duration_s"] = missed.Seconds,
            ["opening_pct"] = missed.Median(operation.Opening),
        };
        var confidence = isNetworkTooCool ? Confidence.Medium : Confidence.Low;
        return RuleResult.Found(Warning(trend, missed.First, message, Advice(trend, missed), evidence, confidence) with
        {
            Cause = isNetworkTooCool ? Neighbours.CommonSupply : null,
            Proof = TimeCharts.Of(trend, Messages.SetpointMissedTrend.Chart, .., [SecondarySupply, Setpoint, PrimarySupply],
                [Command, Position]),
        });
    }

    private static Message Advice(Trend trend, Rows missed)
    {
        var lacks = missed.Median(trend.Operation.SurplusK) < 0;
        var openingPct = missed.Median(trend.Operation.Opening);
        return (lacks, openingPct) switch
        {
            _ when !trend.Operation.HasControlValve => Messages.SetpointMissedTrend.JetPumpAdvice,
            _ when IsNetworkTooCool(trend, missed) => Messages.SetpointMissedTrend.CoolNetworkAdvice,
            (true, > NearlyOpenPct) => Messages.SetpointMissedTrend.OpenAdvice,
            (false, < NearlyShutPct) => Messages.SetpointMissedTrend.ShutAdvice,
            (_, >= 0) => Messages.SetpointMissedTrend.ControllerAdvice,
            _ => Messages.SetpointMissedTrend.UnsureAdvice,
        };
    }

    private static bool IsNetworkTooCool(Trend trend, Rows missed) => missed.Median(trend.Operation.SurplusK) < 0
        && 2 * missed.Where(trend.Operation.NetworkIsTooCool).Count > missed.Count;
}
