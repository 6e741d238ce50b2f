using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Trends;
using SubstationAgent.Diagnostics.Trends.Evidence;
using static SubstationAgent.Diagnostics.Recordings.Signal;

namespace SubstationAgent.Diagnostics.Substations;

/// <summary>A circuit's own flow and volume with their intervals: from a meter of its own, or its share of the common one.</summary>
internal static class OwnFlow
{
    // A heat meter's permitted error over most of its range.
    private const double MeterErrorShare = 0.02;
    private const double ErrorsInInterval = 2;

    // An interval that reaches this far to either side, of the meter's whole, says nothing.
    private const double WidestShare = 0.5;

    // A volume may pass over a few missing readings, but is not made up for more.
    private const double LeastKnownShare = 0.9;

    public static Estimate VolumeM3(Trend trend, FlowShare? share)
    {
        var total = share is null ? trend : trend.Neighbours.Meter!;
        if (WhyUnknown(trend, share) is { } reason)
        {
            return Estimate.Unknown(reason);
        }

        var flowsM3h = share?.FlowM3h ?? trend[PrimaryFlow]!;
        var (volumeM3, errorM3, totalM3, knownS) = (0.0, 0.0, 0.0, 0.0);
        for (var row = 0; row < trend.Count; row++)
        {
            if (double.IsFinite(flowsM3h[row]))
            {
                // Sensors err the same way all day, so the errors add up and do not cancel.
                var hours = total.SecondsOf(row) / 3600;
                volumeM3 += flowsM3h[row] * hours;
                errorM3 += (share?.ErrorM3h[row] ?? 0) * hours;
                totalM3 += total[PrimaryFlow, row] * hours;
                knownS += total.SecondsOf(row);
            }
        }

        if (knownS <= 0 || knownS < LeastKnownShare * total.CoveredS)
        {
            return Estimate.Unknown(Messages.OwnFlow.Gaps);
        }

        // A counter gives no rate before its first step and after its last, though water may have flowed.
        var uncountedM3 = volumeM3 * ((total.CoveredS / knownS) - 1);
        return Within(volumeM3, errorM3, totalM3, total.Context.FlowCounter?.ErrorM3(volumeM3) + uncountedM3 ?? 0);
    }

    public static Estimate LastM3h(Trend trend, FlowShare? share)
    {
        if (WhyUnknown(trend, share) is { } reason)
        {
            return Estimate.Unknown(reason);
        }

        return share is null
            ? Within(trend[PrimaryFlow]![^1], 0, trend[PrimaryFlow]![^1])
            : Within(share.FlowM3h[^1], share.ErrorM3h[^1], trend.Neighbours.Meter![PrimaryFlow]![^1]);
    }

    private static Message? WhyUnknown(Trend trend, FlowShare? share)
    {
        if (share is not null)
        {
            return null;
        }

        if (!trend.Has(PrimaryFlow))
        {
            return Messages.OwnFlow.NoFlow;
        }

        return trend.Context.MeterIsShared ? Messages.Figures.Undetermined : null;
    }

    private static Estimate Within(double value, double error, double total, double coarseness = 0)
    {
        if (ErrorsInInterval * error > WidestShare * total && error > 0)
        {
            return Estimate.AtMost(total + coarseness, Messages.OwnFlow.AddReturns);
        }

        var halfWidth = double.Hypot(ErrorsInInterval * error, MeterErrorShare * value) + coarseness;
        return Estimate.Between(value, Math.Max(0, value - halfWidth), Math.Min(value + halfWidth, (total * (1 + MeterErrorShare)) + coarseness));
    }
}
