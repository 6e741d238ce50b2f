using Microsoft.Extensions.Logging;
using SubstationAgent.Diagnostics.Review;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Service.Sites;
using SubstationAgent.Service.Substations;
using SubstationAgent.Telemetry;
using SubstationAgent.Telemetry.Reports;

namespace SubstationAgent.Service.Monitoring;

/// <summary>The running service's picture of the whole site, which MQTT, the page and the report all show.</summary>
public sealed class SiteWatch
{
    private readonly FindingDates dates;
    private readonly Lock reviewing = new();

    public SiteWatch(LocalSubstation substation, Uplink uplink, ILogger log)
    {
        var site = substation.Site;
        Substation = substation;
        Uplink = uplink;
        Time = new(substation.Clock);
        Failures = new(substation.Clock, log);
        Meter = site.SharedMeter is { } meter ? new(substation, meter, new(null, meter.Signals.Keys), Time) : null;
        Circuits = [.. site.Circuits.Select(circuit => new CircuitWatch(substation, circuit, site.SharedSignals(circuit), Time))];
        Diagnosis = new(this, Time);
        Review = substation.Store.Review(site);
        dates = new(substation.Store);
    }

    public LocalSubstation Substation { get; }

    public Uplink Uplink { get; }

    public JobFailures Failures { get; }

    public IReadOnlyList<CircuitWatch> Circuits { get; }

    public SiteReview Review { get; private set; }

    internal WatchTime Time { get; }

    /// <summary>Null unless several circuits share a heat meter that has points.</summary>
    internal SignalWatch? Meter { get; }

    internal LiveDiagnosis Diagnosis { get; }

    /// <summary>The present values of a circuit, or of the shared heat meter.</summary>
    public CircuitSample Look(Circuit source) => Circuits.FirstOrDefault(watch => watch.Circuit == source)?.Look() ?? Meter!.Look();

    public SiteAssessment Assess()
    {
        TakeUpNewTests();
        var now = Substation.Clock.GetUtcNow();
        var tests = Circuits.ToDictionary(watch => watch.Circuit.Name, watch => watch.Tests);
        return dates.Date(SiteAssessment.Of(Substation.Site, Review, circuit => tests[circuit.Name], Seen(), Substation.Visit, now), now);
    }

    /// <summary>Stores what was seen, so that `report` comes to the same assessment, during the service and after it.</summary>
    public void Save()
    {
        Substation.Store.State.Save(Watched.StateName, Seen());
        dates.Save();
    }

    public Dictionary<string, CircuitSummary> Summaries(SiteAssessment assessment) => Circuits.Zip(assessment.Circuits).ToDictionary(
        pair => pair.Second.Name,
        pair => new CircuitSummary(pair.First.Totals.BelowRangeabilityPct, pair.First.Totals.ExcessVolumeM3, pair.First.Totals.WindowS ?? 0)
        {
            Verdict = pair.Second.Verdict,
        });

    public SiteHealth Health() =>
        new(AgentVersion.Number, Substation.Site.Name, Math.Round(Time.NowS), [.. Substation.Plant.Health], Substation.Tests.Running?.Request.Id);

    private Watched Seen() => new(
        Substation.Clock.GetUtcNow(),
        [
            .. Substation.Runner.Findings,
            .. Circuits.SelectMany(circuit => circuit.Window.Lost.Findings),
            .. Meter?.Lost.Findings ?? [],
            .. Diagnosis.Common.Active,
            .. Substation.Plant.Findings,
            .. Substation.Store.Findings,
            .. Uplink.Findings,
            .. Failures.Findings,
        ],
        Circuits.ToDictionary(watch => watch.Circuit.Name, Seen));

    // What may be wrong with the whole site may be wrong with each circuit.
    private WatchedCircuit Seen(CircuitWatch watch) => Diagnosis.Common.HasSuspicion ? watch.Seen() with { HasSuspicion = true } : watch.Seen();

    private void TakeUpNewTests()
    {
        lock (reviewing)
        {
            foreach (var watch in Circuits.Where(circuit => circuit.HasNewTest))
            {
                Failures.Try("test-review", watch.Circuit.Name, () =>
                {
                    watch.TakeUpNewTests();
                    Review = Substation.Store.Review(Substation.Site);
                });
            }
        }
    }
}
