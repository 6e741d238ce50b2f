using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Trends.Sensors;
using static SubstationAgent.Diagnostics.Recordings.Signal;

namespace SubstationAgent.Diagnostics.Trends.Evidence;

/// <summary>How far a circuit's primary flow can be believed: whose it is, how often it is read, and how well it is estimated.</summary>
internal sealed class FlowQuality(Trend trend)
{
    // An estimated flow that is out by more than this says only whether water flows. One that is small beside the meter's is known well enough.
    private const double RoughShare = 0.25;
    private const double RoughShareOfMeter = 0.08;

    // A draw of hot water lasts a few minutes.
    private const double LongestHoldS = 300;

    private readonly bool isRough = IsRough(trend);

    /// <summary>The usual error of an estimated flow, as a share of the meter's.</summary>
    public double ErrorShare { get; } = trend.Neighbours is { Share: { } share, Meter: { } meter }
        ? trend.All.Mean(row => share.ErrorM3h[row]) / trend.All.Mean(row => meter[PrimaryFlow, row])
        : 0;

    /// <summary>Why the primary flow says nothing about this circuit's valve; null if it does.</summary>
    public Message? IsNotTheValves
    {
        get
        {
            if (trend.Design.Hydraulics.HasConstantPrimaryFlow())
            {
                return Messages.FlowIsNotTheValves.Constant;
            }

            if (JoinedReadingsS is { } intervalS)
            {
                return Messages.SensorFaultTrend.JoinedReadings(intervalS);
            }

            return IsShared ? Messages.FlowIsNotTheValves.Shared : null;
        }
    }

    /// <summary>The time between the meter's readings, where the rows between them are filled with straight lines.</summary>
    public double? JoinedReadingsS { get; } = trend.Neighbours.Meter?.Operation.Flow.JoinedReadingsS ?? JoinedReadings.IntervalS(trend);

    /// <summary>The flow is read often enough to show a draw, and not held or filled in for an hour.</summary>
    public bool ShowsDraws =>
        JoinedReadingsS is null && trend[PrimaryFlow] is { } flow && (Oscillations.Grain.Of(flow).HeldRows - 1) * trend.StepS <= LongestHoldS;

    /// <summary>The flow is a shared meter's whole, or too rough a share of it.</summary>
    public bool IsShared => trend.Context.MeterIsShared || isRough;

    /// <summary>One standard deviation of an estimated flow; nothing for a measured one.</summary>
    public double ErrorM3h(int row) => trend.Neighbours.Share?.ErrorM3h[row] ?? 0;

    // Without the circuit's own return, its share is only what the others leave, with all their errors.
    private static bool IsRough(Trend trend)
    {
        if (trend.Neighbours is not { Share: { HasGuesses: true } share, Meter: { } meter })
        {
            return false;
        }

        var (ownM3h, wholeM3h) = (trend.All.Mean(row => share.FlowM3h[row]), trend.All.Mean(row => meter[PrimaryFlow, row]));
        return !trend.Has(PrimaryReturn) || trend.All.Mean(row => share.ErrorM3h[row]) > Math.Max(RoughShare * ownM3h, RoughShareOfMeter * wholeM3h);
    }
}
