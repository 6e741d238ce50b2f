using SubstationAgent.Diagnostics.Live;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Substations;
using SubstationAgent.Diagnostics.Trends;
using SubstationAgent.Diagnostics.Trends.Loads;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Service.Commissioning;
using SubstationAgent.Service.Substations;

namespace SubstationAgent.Service.Monitoring;

/// <summary>What the service knows of one circuit: its recent operation, what that shows, and what its tests showed.</summary>
public sealed class CircuitWatch
{
    private readonly LocalSubstation substation;
    private readonly LiveComparison comparison;
    private readonly WatchTime time;
    private readonly KeptFindings kept;
    private volatile bool hasNewTest = true;
    private volatile IReadOnlyDictionary<string, DateTimeOffset> confirmed;
    private CircuitContext context;
    private double seasonDueS;
    private Season? season;

    /// <param name="ofMeter">Those of its signals whose loss is the shared heat meter's to report.</param>
    internal CircuitWatch(LocalSubstation substation, Circuit circuit, IReadOnlyCollection<Signal> ofMeter, WatchTime time)
    {
        this.substation = substation;
        this.time = time;
        Circuit = circuit;
        context = substation.Store.ContextOf(circuit);
        comparison = new(circuit.Context);
        Window = new(substation, circuit, new(circuit.Name, circuit.Signals.Keys) { ReportedElsewhere = ofMeter }, time);
        kept = new(substation.Store, StoredWatch.TrackerName(circuit), time);
        confirmed = Stored.OrDefault(() => substation.Store.State.Load<Watched>(Watched.StateName))?.Circuits.GetValueOrDefault(circuit.Name)?.Confirmed
            ?? new Dictionary<string, DateTimeOffset>();
        substation.Tests.Finished += test => hasNewTest |= test.Circuit == circuit.Name;
    }

    public Circuit Circuit { get; }

    /// <summary>Of the window, when it was last evaluated.</summary>
    public Evaluation Trend { get; private set; } = new();

    public TrendTotals Totals => Trend.Totals;

    /// <summary>Those whose results stand.</summary>
    public IReadOnlyList<TestResult> Tests { get; private set; } = [];

    public bool HasNewTest => hasNewTest;

    /// <summary>Those of ordinary operation.</summary>
    public IReadOnlyList<Finding> Findings => kept.Active;

    internal SignalWatch Window { get; }

    /// <summary>Its own primary flow, as the last diagnosis estimated it; null before the first.</summary>
    internal FlowEstimate? Flow { get; private set; }

    public CircuitSample Look() => Window.Look();

    public IReadOnlyList<DerivedValue> Derive(CircuitSample sample) => comparison.Derive(sample.Values);

    public WatchedCircuit Seen() => new(substation.Clock.GetUtcNow(), Totals.WindowS ?? 0, Findings, Trend.Skipped)
    {
        HasSuspicion = kept.HasSuspicion,
        IsOffForSummer = Trend.IsOffForSummer,
        IsStraying = Trend.IsStraying,
        Unread = [.. Window.Lost.Unread.Select(Signals.Name)],
        Confirmed = confirmed,
    };

    public void TakeUpNewTests()
    {
        // Cleared first, so that a test which ends meanwhile is not missed, and one that cannot be read is not read every second.
        hasNewTest = false;
        Tests = Stored.OrDefault(() => StandingTests.Of(substation.Store, substation.Site, Circuit)) ?? Tests;
    }

    public void Save() => kept.Save();

    /// <summary>Its window, and its context with the controller's settings as they last read.</summary>
    internal (Recording Recording, CircuitContext Context) Sampled(DateTimeOffset origin)
    {
        context = Circuit.Controller.Update(context, substation.Plant);
        substation.Store.KeepSettings(Circuit, substation.Plant);
        return (Window.ToRecording(origin), context);
    }

    internal void TakeUp(CircuitEvaluation day, DateTimeOffset now)
    {
        Flow = new(day.FlowM3h, time.NowS);
        Trend = LastSeason(now)?.AddTo(day.Evaluation) ?? day.Evaluation;
        kept.Update(Trend, now);
        ConfirmSensors(now);
    }

    private void ConfirmSensors(DateTimeOffset now)
    {
        var latest = confirmed.ToDictionary();
        foreach (var check in SensorCheck.Judge(Circuit, [Look()]).Where(check => check is { State: SignalState.Good, Note: null }))
        {
            latest[check.Signal] = now;
        }

        confirmed = latest;
    }

    private Season? LastSeason(DateTimeOffset now)
    {
        if (time.NowS >= seasonDueS)
        {
            seasonDueS = time.NowS + LiveWindow.Length.TotalSeconds;
            season = Stored.OrDefault(() => substation.Store.LastSeason(Circuit, now)) ?? season;
        }

        return season;
    }
}
