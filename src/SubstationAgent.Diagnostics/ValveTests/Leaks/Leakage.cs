using MathNet.Numerics.Statistics;
using SubstationAgent.Diagnostics.Charts;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.ValveTests.Fitting;
using SubstationAgent.Diagnostics.ValveTests.Levels;

namespace SubstationAgent.Diagnostics.ValveTests.Leaks;

/// <summary>What passes the shut valve, as a flow and as a share of Kvs.</summary>
public sealed record Leakage(Estimate LeakagePct, Estimate LeakageM3h) : ValveResults
{
    // Data sheets commonly allow 0.05 % of Kvs. Four times that is our own limit for a warning.
    private const double NotablePct = 0.05;
    private const double SeriousPct = 0.2;

    // The shut valve's pipes are still cooling, and a return's sensor may be further off than the share allows for.
    private const double ShareDoubtFactor = 1.5;

    public static Leakage Unknown(Message reason) => new(Estimate.Unknown(reason), Estimate.Unknown(reason));

    /// <param name="logKvs">As measured with the same pressure; null to use the nameplate's.</param>
    internal static Leakage Of(ValveTest test, IReadOnlyList<Level> shut, Pressure pressure, Uncertain? logKvs)
    {
        if (shut.Count == 0)
        {
            return Unknown(Messages.LeakResult.NotHeldShut);
        }

        var (level, m3h) = (Typical(shut), Flow(test, shut));
        if (logKvs is null && test.Design.Valve?.Kvs is > 0 and var nameplate && pressure.ScaleDeviation is { } scale)
        {
            test.Assume(Messages.LeakResult.ShareOfNameplate(nameplate));
            logKvs = new Uncertain(Math.Log(nameplate), 0.05).Widen(scale);
        }

        if (logKvs is not { } kvs || pressure.Kpa(level) is null)
        {
            return new(Estimate.Unknown(Messages.LeakResult.NeedsKvs), m3h);
        }

        var (perM3h, margin) = (100 * pressure.Kv(level, 1) / Math.Exp(kvs.Value), Math.Exp(Uncertain.Coverage * kvs.Deviation));
        return new(new(m3h.Value * perM3h, m3h.Low * perM3h / margin, m3h.High * perM3h * margin, m3h.Reason), m3h);
    }

    /// <param name="shut">At least one.</param>
    internal static Estimate Flow(ValveTest test, IReadOnlyList<Level> shut)
    {
        var meter = test.Levels!.Meter;
        var level = Typical(shut);
        var flow = new Uncertain(level.FlowM3h, double.Hypot(0.03 * level.FlowM3h, meter.ResolutionM3h / 2))
            .Widen(shut.Count > 1 ? shut.Select(one => one.FlowM3h).InterquartileRange() / 2 : 0).Widen(level.FlowM3h - level.LastFlowM3h);
        return level.LastFlowM3h switch
        {
            <= 0 => Hidden(meter, flow),
            _ when test.Context.MeterIsShared => Shared(test, level, flow),
            _ when flow.Low <= meter.ResolutionM3h => Estimate.AtMost(flow.High + meter.ResolutionM3h, Messages.LeakResult.WithinNoise),
            _ => flow.ToEstimate(),
        };
    }

    internal override ValveResults Withheld(Message reason) => Unknown(reason);

    internal void Judge(ValveTest test, Chart proof)
    {
        if (LeakageM3h.Value is not { } m3h)
        {
            if (LeakagePct.High is not < SeriousPct)
            {
                test.Skip(FindingKinds.ValveLeak, LeakageM3h.High is { } most
                    ? Message.Join(Messages.LeakResult.WouldNotShow(1000 * most), LeakageM3h.Reason)
                    : LeakageM3h.Reason!);
            }
        }
        else if (LeakagePct.Value is not < NotablePct)
        {
            var found = LeakagePct.Value is null
                ? Messages.LeakResult.Found(1000 * m3h)
                : Messages.LeakResult.FoundShare(1000 * m3h, LeakagePct.Describe("%"));
            test.Find(
                FindingKinds.ValveLeak,
                LeakagePct.Value < SeriousPct ? Severity.Info : Severity.Warning,
                Message.Join(found, Messages.LeakResult.Harm),
                Messages.LeakResult.Advice,
                new() { ["leakage_pct"] = LeakagePct, ["leakage_m3h"] = LeakageM3h },
                proof);
        }
    }

    private static Level Typical(IReadOnlyList<Level> shut) => shut.OrderBy(one => one.FlowM3h).ElementAt((shut.Count - 1) / 2);

    private static Estimate Shared(ValveTest test, Level level, Uncertain total)
    {
        var own = level.ShareM3h is { } share
            ? new Uncertain(share.Value, ShareDoubtFactor * share.Deviation).Widen(total.Deviation)
            : total;
        if (own.High >= total.High)
        {
            return Estimate.AtMost(total.High, Messages.LeakResult.SharedMeter);
        }

        // A valve that a person did not close would pass for a large leak.
        test.Assume(Messages.SharedMeter.ByReturns);
        var isClear = own.Low > own.Value / 2 && test.Motion?.HandDoubt is null;
        return isClear ? own.ToEstimate() : Estimate.AtMost(own.High, Messages.SharedMeter.SmallLeak);
    }

    private static Estimate Hidden(FlowMeter meter, Uncertain flow)
    {
        if (meter.HiddenM3h is not { } hidden)
        {
            return Estimate.Unknown(Messages.LeakResult.NoCutoff);
        }

        var reason = meter.CutoffM3h is null ? Messages.LeakResult.BelowLeastShown : Messages.LeakResult.BelowCutoff;
        return Estimate.AtMost(Math.Max(hidden, flow.High), reason);
    }
}
