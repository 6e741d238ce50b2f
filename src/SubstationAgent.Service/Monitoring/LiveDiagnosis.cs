using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Substations;
using SubstationAgent.Diagnostics.Trends;
using SubstationAgent.Service.Assessment;

namespace SubstationAgent.Service.Monitoring;

/// <summary>Evaluates the windows of all circuits and of their heat meter together, and keeps what concerns the whole site.</summary>
internal sealed class LiveDiagnosis(SiteWatch site, WatchTime time)
{
    private const string Job = "diagnosis";
    private const string JointJob = "joint-diagnosis";

    public KeptFindings Common { get; } = new(site.Substation.Store, StoredWatch.CommonTrackerName, time);

    /// <summary>The time that the fullest circuit's window covered when it was last evaluated.</summary>
    public double WindowS => site.Circuits.Max(circuit => circuit.Totals.WindowS) ?? 0;

    /// <summary>Over the window, when it was last evaluated.</summary>
    public PrimaryWater Water { get; private set; } = PrimaryWater.Unknown;

    /// <summary>A test puts in one that fails.</summary>
    public Func<RecordedSubstation, SubstationEvaluation> Evaluate { get; set; } = SubstationEvaluator.Evaluate;

    public void Run()
    {
        var now = site.Substation.Clock.GetUtcNow();
        var origin = now.AddSeconds(-time.NowS);
        var sampled = site.Circuits.Select(circuit => circuit.Sampled(origin)).ToList();
        SubstationEvaluation? whole = null;
        site.Failures.Try(JointJob, null, () => whole = Evaluate(CommonRows.Of(site.Substation.Site, site.Meter?.ToRecording(origin), sampled)));

        // Where they cannot be evaluated together, one circuit's trouble must not leave the others unjudged.
        foreach (var (circuit, own) in site.Circuits.Zip(sampled))
        {
            var name = circuit.Circuit.Name;
            site.Failures.Try(Job, name, () => circuit.TakeUp((whole ?? Alone(own.Recording, own.Context)).Circuits[name], now));
        }

        Water = whole?.Water ?? PrimaryWater.Unknown;
        if (whole is { Common: var common })
        {
            Common.Update(common with { Totals = common.Totals with { WindowS = WindowS } }, now);
        }
    }

    public void Save()
    {
        Common.Save();
        foreach (var circuit in site.Circuits)
        {
            circuit.Save();
        }
    }

    private SubstationEvaluation Alone(Recording recording, CircuitContext context) => Evaluate(new(null, [new(recording, context, IsBehindMeter: false)]));
}
