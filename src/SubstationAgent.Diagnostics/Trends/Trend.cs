using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Trends.Evidence;
using SubstationAgent.Diagnostics.Trends.Oscillations;

namespace SubstationAgent.Diagnostics.Trends;

/// <summary>A recording as the rules see it: the signals that can be trusted, and what several rules need of them.</summary>
internal sealed class Trend
{
    private readonly Recording recording;
    private readonly Coverage coverage;
    private readonly double[]?[] columns;

    private Lazy<Overheating?>? overheating;

    public Trend(Recording recording, CircuitContext context)
        : this(recording, context, new Coverage(recording), [], Neighbours.None)
    {
    }

    private Trend(Recording recording, CircuitContext context, Coverage coverage, IReadOnlyList<Signal> doubted, Neighbours neighbours)
    {
        this.recording = recording;
        Context = context;
        this.coverage = coverage;
        Doubted = doubted;
        Neighbours = neighbours;
        columns = [.. Signals.All.Select(signal => recording.Has(signal) ? recording[signal] : null)];
        All = new(this, coverage.Probes, coverage.ProbeS);
        FlowIsFromPower = !Has(Signal.PrimaryFlow) && !doubted.Contains(Signal.PrimaryFlow)
            && Has(Signal.Power, Signal.PrimarySupply, Signal.PrimaryReturn);
        if (FlowIsFromPower)
        {
            columns[(int)Signal.PrimaryFlow] = MeterHeat.FlowFromPower(recording, context);
        }

        Operation = new(this);
    }

    public CircuitContext Context { get; }

    public CircuitDesign Design => Context.Design;

    public IReadOnlyList<Signal> Doubted { get; }

    public Neighbours Neighbours { get; }

    public bool FlowIsFromPower { get; }

    /// <summary>Its primary flow is its share of a common meter's.</summary>
    public bool FlowIsEstimated => Neighbours.Share is not null;

    public double[] TimeS => recording.TimeS;

    public DateTimeOffset? Start => recording.Start;

    public int Count => recording.Count;

    public double CoveredS => coverage.CoveredS;

    /// <summary>The usual time between two rows.</summary>
    public double StepS => coverage.StepS;

    /// <summary>
    /// Rows spread evenly over the covered time. Their number is bounded, so a rule that uses only them costs the same for a day and a
    /// year.
    /// </summary>
    public Rows All { get; }

    public Operation Operation { get; }

    public SeatPulses Pulses => field ??= FlowIsEstimated ? SeatCycles.In(this) : SeatPulses.In(this);

    public Overheating? Overheating => (overheating ??= new(() => Overheating.In(this))).Value;

    public ValveHydraulics Hydraulics => field ??= new(Context);

    public IEnumerable<Message> Assumptions => (FlowIsEstimated, FlowIsFromPower) switch
    {
        (true, _) => [Messages.TrendSignals.FlowIsEstimated(100 * Operation.Flow.ErrorShare)],
        (_, true) => [Messages.TrendSignals.FlowFromPower],
        _ => [],
    };

    public double[]? this[Signal signal] => columns[(int)signal];

    /// <summary>NaN where there is no value, so that any comparison with it is false.</summary>
    public double this[Signal signal, int row] => columns[(int)signal]?[row] ?? double.NaN;

    public bool Has(params Signal[] signals) => Array.TrueForAll(signals, signal => this[signal] is not null);

    public bool IsMeasured(Signal signal) => Has(signal) && !(signal == Signal.PrimaryFlow && (FlowIsFromPower || FlowIsEstimated));

    /// <summary>The time for which a row stands.</summary>
    public double SecondsOf(int row) => coverage.SecondsOf(row);

    public DateTimeOffset? MomentOf(int row) => Start?.AddSeconds(TimeS[row]);

    /// <summary>The last row at or before a time; -1 if there is none.</summary>
    public int RowAt(double timeS) => Array.BinarySearch(TimeS, timeS) is var row && row >= 0 ? row : ~row - 1;

    /// <summary>The least and most that a signal was in the time up to a row; NaN unless it is known throughout.</summary>
    public (double Least, double Most) RangeBefore(Signal signal, int row, double seconds)
    {
        const int MostLooks = 24;
        var first = RowAt(TimeS[row] - seconds);
        if (first < 0 || this[signal] is not { } column)
        {
            return (double.NaN, double.NaN);
        }

        var (least, most) = (column[row], column[row]);
        for (var earlier = first; earlier < row; earlier += 1 + ((row - first) / MostLooks))
        {
            (least, most) = (Math.Min(least, column[earlier]), Math.Max(most, column[earlier]));
        }

        return (least, most);
    }

    /// <summary>The same trend with these columns in place of its own. A null column drops the signal as doubted.</summary>
    public Trend With(IReadOnlyDictionary<Signal, double[]?> mended)
    {
        var kept = recording.Columns.Keys.Select(signal => (signal, Column: mended.GetValueOrDefault(signal, recording[signal])))
            .Where(one => one.Column is not null);
        var doubted = mended.Where(one => one.Value is null).Select(one => one.Key);
        return new(new(Start, TimeS, kept.ToDictionary(one => one.signal, one => one.Column!)), Context, coverage, [.. Doubted, .. doubted], Neighbours);
    }

    /// <summary>
    /// The same trend within its substation. Behind a shared meter, its flow is its own share where the returns show that, and else
    /// the meter's whole, marked as shared.
    /// </summary>
    public Trend Among(Neighbours neighbours)
    {
        if (neighbours.Meter is not { } meter || Has(Signal.PrimaryFlow))
        {
            return new(recording, Context, coverage, Doubted, neighbours with { Share = null });
        }

        var share = neighbours.Share is { RestsOnReturns: true } sound ? sound : null;
        var lent = recording.Columns.ToDictionary();
        foreach (var signal in new[] { Signal.PrimaryFlow, Signal.Power }.Where(signal => share is null && meter.Has(signal)))
        {
            lent.TryAdd(signal, meter[signal]!);
        }

        if (share is not null)
        {
            lent[Signal.PrimaryFlow] = share.FlowM3h;
        }

        var context = Context with { MeterIsShared = share is null };
        return new(new(Start, TimeS, lent), context, coverage, Doubted, neighbours with { Share = share });
    }
}
