using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.ValveTests.Fitting;

namespace SubstationAgent.Diagnostics.ValveTests.Setpoints;

/// <summary>
/// What the meter shows of the valve. Only the changes from reading to reading are used, so other circuits' steady flow drops out.
/// </summary>
internal sealed record MeterFit(Estimate LeastFlowM3h, Estimate SlackPct)
{
    private const int LeastReadings = 10;

    // These limits are our own. Beyond the first two a figure says nothing; the others are what the replayed travel may be off by.
    private const double MostFlowDoubt = 0.3;
    private const double MostSlackDoubtPct = 1.5;
    private const double FlowModelDoubt = 0.32;
    private const double SlackModelDoubtPct = 0.5;
    private const double SlackModelShare = 0.3;
    private const double LeastShutS = 10;
    private const double MostMeterLagS = 30;

    // A gap needs readings on both sides, and must be wider than the other circuits' flow wanders.
    private const double LeastShareOfReadings = 0.05;
    private const double GapOverSpread = 1.5;
    private const double GapDoubt = 0.12;

    public static MeterFit Of(ValveTest test, LoopFit fit)
    {
        if (test[Signal.PrimaryFlow] is not { } flow)
        {
            return Unknown(Messages.ValveTestBasis.NeedsFlow);
        }

        var readings = flow.Where(row => row > 0 && flow.Values[row] != flow.Values[row - 1]);
        if (readings.Count < LeastReadings)
        {
            return Unknown(Messages.SetpointResult.FewMeterReadings);
        }

        // The open valve's flow, the slack, and how late the meter is.
        var mostM3h = flow.Range / fit.StemPct(fit.Model, fit.StartPct).Max(pct => fit.Model.FlowShare(pct));
        var pace = fit.Record.Pace;
        Parameter[] unknowns = [new(mostM3h, 0), new(fit.Model.SlackPct, 0, 15, 0.1), new(pace, 0, pace * MostMeterLagS, pace / 2)];
        var values = LeastSquares.Minimise(Misses, unknowns);
        var misses = Misses(values);
        var slopes = LeastSquares.Slopes(Misses, values, unknowns);
        var covariance = LeastSquares.Inverse(LeastSquares.Products(slopes, slopes)) * misses.Average(miss => miss * miss);
        var flowDoubt = Math.Sqrt(covariance[0, 0]) / values[0];
        if (!(flowDoubt < MostFlowDoubt))
        {
            return Unknown(Messages.SetpointResult.FlowDoesNotFollow);
        }

        var slack = new Uncertain(values[1], Math.Sqrt(covariance[1, 1])).Widen(SlackModelDoubtPct).Widen(SlackModelShare * values[1]);
        return new(
            LeastFlow(fit, values[0], flowDoubt),
            slack.Deviation < MostSlackDoubtPct ? slack.ToEstimate(0) : Estimate.Unknown(Messages.SetpointResult.SlackUnseen));

        double[] Misses(double[] at)
        {
            var shares = Array.ConvertAll(fit.StemPct(fit.Model with { SlackPct = at[1] }, fit.StartPct), pct => fit.Model.FlowShare(pct, pct));
            var course = new Trace(fit.Record.TimeS, shares);
            var othersM3h = readings.Values.Select((m3h, row) => m3h - (at[0] * course.At(readings.TimeS[row] - at[2]))).ToArray();
            return [.. othersM3h.Zip(othersM3h.Skip(1), (earlier, later) => later - earlier)];
        }
    }

    /// <summary>Where the valve opens and shuts by turns, the readings have a gap as wide as its least flow.</summary>
    public static Estimate GapM3h(ValveTest test)
    {
        if (test[Signal.PrimaryFlow] is not { } flow)
        {
            return Estimate.Unknown(Messages.ValveTestBasis.NeedsFlow);
        }

        double[] sorted = [.. flow.Values.Order()];
        var edge = (int)(LeastShareOfReadings * sorted.Length);
        var above = Enumerable.Range(edge + 1, Math.Max(0, sorted.Length - (2 * edge) - 1)).OrderBy(row => sorted[row - 1] - sorted[row])
            .FirstOrDefault();
        var isClear = above > 0 && sorted[above] - sorted[above - 1] > GapOverSpread * (sorted[above - 1] - sorted[0]);
        return isClear
            ? new Uncertain(Math.Log(sorted[above] - sorted[above / 2]), GapDoubt).Exp()
            : Estimate.Unknown(Messages.SetpointResult.FlowDoesNotFollow);
    }

    public static MeterFit Unknown(Message reason) => new(Estimate.Unknown(reason), Estimate.Unknown(reason));

    private static Estimate LeastFlow(LoopFit fit, double fullM3h, double flowDoubt)
    {
        var stemPct = fit.StemPct(fit.Model, fit.StartPct);
        var doubt = fit.Figure((model, startPct) => Math.Log(model.RiseK(LeastShare(model, startPct)))).Deviation;
        var least = new Uncertain(Math.Log(fullM3h * LeastShare(fit.Model, fit.StartPct)), doubt).Widen(flowDoubt).Widen(FlowModelDoubt);
        var hasShut = stemPct.Count(pct => pct < LoopModel.SeatPct) * fit.Record.RowS >= LeastShutS * fit.Record.Pace;
        return hasShut && doubt < MostFlowDoubt ? least.Exp() : Estimate.AtMost(Math.Exp(least.High), Messages.SetpointResult.NeverShut);

        double LeastShare(LoopModel model, double startPct) => model.FlowShare(Math.Max(LoopModel.SeatPct, fit.StemPct(model, startPct).Min()));
    }
}
