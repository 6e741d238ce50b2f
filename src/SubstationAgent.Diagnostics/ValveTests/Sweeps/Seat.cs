using MathNet.Numerics.Statistics;
using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.ValveTests.Fitting;
using SubstationAgent.Diagnostics.ValveTests.Levels;

namespace SubstationAgent.Diagnostics.ValveTests.Sweeps;

/// <summary>
/// Where the valve leaves its seat, and Kvr, the least Kv that it can hold. Both lie between the last shut level and the first open one.
/// </summary>
/// <param name="LeastKv">Null where a smaller flow would not have shown, and Kvr may be anything up to <paramref name="MostKv"/>.</param>
internal sealed record Seat(Estimate OpeningPct, double? LeastKv, double MostKv, Message? WhyBound)
{
    // In standard deviations: twice what it takes to count as a flow, so that half of it would have shown.
    private const double ClearOfOthers = 6;
    private const double FineStepPct = 3;

    // The mean weighted by size, which keeps the relative error of the rangeability least.
    public double? Kv => LeastKv is { } least ? ((least * least) + (least * MostKv) + (MostKv * MostKv)) / (1.5 * (least + MostKv)) : null;

    public static Seat Of(Sweep sweep)
    {
        var open = sweep.Fit?.Levels ?? (sweep.Open.Count > 0 ? sweep.Open : [sweep.Top!]);
        var play = sweep.Fit is { HasPlay: true } fit ? fit.PlayPct : new(0, 0);
        var plug = sweep.Series.Route.PlugPct(play.Value);
        var first = open.MinBy(level => level.FlowM3h)!;
        var doubt = double.Hypot(sweep.Pressure.IsMeasured ? 0.01 : 0.025, first.FlowDoubtM3h / first.FlowM3h);
        var seenKv = sweep.ValveKv(first) * (1 + (2 * doubt));
        if (sweep.Shut.Count == 0)
        {
            var neverShut = Messages.SweepResult.NeverShut;
            return new(Estimate.AtMost(open.Min(level => level.DrivePct) + Math.Max(play.High, 0), neverShut), null, seenKv, neverShut);
        }

        var (fromPct, toPct) =
            Bracket(sweep.Shut, open, plug, sweep.Fit is { HasPlay: true } ? Uncertain.Coverage * play.Deviation : double.PositiveInfinity);
        var handPct = Uncertain.Coverage * open.Where(level => level.Rising).Select(level => level.DriveDoubtPct).FirstOrDefault();
        var slackPct = 0.05 + sweep.Series.RampLagPct + handPct;
        var opening = Estimate.Between((fromPct + toPct) / 2, Math.Max(0, fromPct - slackPct), toPct + slackPct);
        var isCoarselyBracketed = toPct - fromPct > FineStepPct;
        var isFaint = first.FlowM3h < ClearOfOthers * first.FlowDoubtM3h;
        if (sweep.Test.Context.MeterIsShared && (isFaint || (isCoarselyBracketed && MayYield(sweep, first))))
        {
            // The levels below may have passed a flow that is lost in the other circuits'.
            var clearPct = open.Where(level => level.FlowM3h >= ClearOfOthers * level.FlowDoubtM3h).Min(level => (double?)level.DrivePct);
            var hidden = Messages.SharedMeter.HidesValve;
            var mostPct = clearPct + slackPct + Math.Clamp(play.High, 0, 10);
            return new(mostPct is { } most ? Estimate.AtMost(most, hidden) : Estimate.Unknown(hidden), null, seenKv, hidden);
        }

        if (sweep.Fit is not { } curve)
        {
            return new(opening, null, seenKv, Messages.SweepResult.TooFewNearSeat);
        }

        // The levels next to the seat have the last word over the curve as a whole.
        var correction = open.OrderBy(level => plug[level.Stop]).Take(4).Select(level => sweep.ValveKv(level) / curve.Kv(plug[level.Stop]))
            .Median();
        var mostKv = Math.Min(seenKv, correction > 0 ? correction * curve.Kv(toPct + handPct) * (1 + (2 * doubt)) : seenKv);
        var leakKv = sweep.Test.Context.MeterIsShared ? 0 : sweep.Shut.Select(level => sweep.Pressure.Kv(level)).Median();
        var leastKv = Math.Min(Math.Max(correction * curve.Kv(Math.Max(0, fromPct - handPct)), leakKv) * (1 - (2 * doubt)), mostKv * (1 - (2 * doubt)));
        var unseenKv = sweep.Pressure.Kv(first, Math.Max(leakKv > 0 ? 0 : sweep.Series.Meter.CutoffM3h ?? 0, 4 * first.FlowDoubtM3h));
        var isCoarse = isCoarselyBracketed && (!(leastKv > mostKv / 2.5) || toPct - fromPct > 12);
        if (!isCoarse && !(leastKv > 1.1 * unseenKv))
        {
            // The valve may have opened further down, with a flow too small to show.
            var silentPct = Enumerable.Range(0, 1000).Select(i => fromPct - (i / 10.0))
                .First(pct => pct <= 0 || curve.Kv(pct) < 0.4 * unseenKv);
            return new(
                opening with { Low = Math.Max(0, silentPct - slackPct) },
                null,
                mostKv,
                Messages.SweepResult.SmoothToCutoff);
        }

        if (leakKv <= 0 && sweep.Series.Meter.CutoffM3h is null && !(sweep.Series.Meter.LeastShownM3h < 0.8 * first.FlowM3h))
        {
            sweep.Test.Assume(Messages.SweepResult.JumpIsTheValves(first.FlowM3h));
        }

        return isCoarse || leastKv < mostKv / 4
            ? new(opening, null, mostKv, Messages.SweepResult.CoarseAtSeat(fromPct, toPct))
            : new(opening, leastKv, mostKv, null);
    }

    public Estimate Kvr(Pressure pressure)
    {
        if (pressure.ScaleDeviation is not { } scale)
        {
            return Estimate.Unknown(Messages.SweepResult.KvrNeedsPressure);
        }

        var margin = Math.Exp(Uncertain.Coverage * scale);
        return Kv is { } kv ? Estimate.Between(kv, LeastKv!.Value / margin, MostKv * margin) : Estimate.AtMost(MostKv * margin, WhyBound);
    }

    public Estimate Rangeability(Capacity capacity)
    {
        var kvs = Math.Exp(capacity.LogKv.Value);
        var margin = Math.Exp(Uncertain.Coverage * capacity.LogKv.Deviation);
        return (capacity.WhyBound ?? WhyBound) is { } reason
            ? Estimate.AtLeast(Math.Max(1, kvs / margin / MostKv), reason)
            : Estimate.Between(kvs / Kv!.Value, kvs / margin / MostKv, kvs * margin / LeastKv!.Value);
    }

    // Heating gives way to hot water that is too cold, and its falling flow then hides this valve's first.
    private static bool MayYield(Sweep sweep, Level first) => sweep.Test.Design.Service == CircuitService.HotWater
        && sweep.Series.Directed.Any(level => level.IsDrivenShut && level.FlowM3h > first.FlowM3h / 2);

    /// <summary>
    /// The closing stroke narrows the bracket as far as the play is known. With stiction the two directions may disagree; the opening
    /// stroke then decides.
    /// </summary>
    private static (double FromPct, double ToPct) Bracket(
        IReadOnlyList<Level> shut, IReadOnlyList<Level> open, double[] plug, double playDoubtPct)
    {
        var hasRising = open.Any(level => level.Rising);
        var doubtPct = hasRising ? playDoubtPct : 0;
        var toPct = open.Min(level => plug[level.Stop] + Doubt(level));
        var fromPct = shut.Max(level => level.IsDrivenShut ? level.DrivePct : plug[level.Stop] - Doubt(level));
        if (fromPct > toPct && hasRising)
        {
            toPct = open.Where(level => level.Rising).Min(level => level.DrivePct);
            fromPct = shut.Where(level => level.Rising).Select(level => level.DrivePct).DefaultIfEmpty().Max();
        }

        return (Math.Max(0, Math.Min(fromPct, toPct)), Math.Max(fromPct, toPct));

        double Doubt(Level level) => level.Rising ? 0 : doubtPct + (Uncertain.Coverage * level.DriveDoubtPct);
    }
}
