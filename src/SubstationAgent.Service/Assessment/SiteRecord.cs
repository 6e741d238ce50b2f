using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Service.Commissioning;
using SubstationAgent.Service.Sites;
using SubstationAgent.Telemetry;

namespace SubstationAgent.Service.Assessment;

/// <summary>All that the report says: the site's assessment, the visit, and each circuit's last day of ordinary operation.</summary>
public sealed record SiteRecord(
    Site Site, DateTimeOffset Made, Visit Visit, SiteAssessment Assessment, IReadOnlyDictionary<string, TestResult?> Operation)
{
    /// <summary>How each circuit's controller was last seen to be set.</summary>
    public required IReadOnlyDictionary<string, ControllerSettings> Controllers { get; init; }

    public Verdict Verdict => Assessment.Verdict;

    public IReadOnlyList<CircuitAssessment> Circuits => Assessment.Circuits;

    public IReadOnlyList<Finding> Findings => Assessment.Findings;

    /// <summary>The circuits in the order of their worst findings. Those with none follow, as the site file has them.</summary>
    public IReadOnlyList<CircuitAssessment> WorstFirst =>
        [.. Circuits.OrderBy(circuit => Findings.TakeWhile(finding => finding.Id != circuit.Verdict.Finding).Count())];

    /// <summary>Its tests and its ordinary operation.</summary>
    public IEnumerable<Evaluation> Evaluations(CircuitAssessment circuit) => circuit.Tests.Append(Operation[circuit.Name]).OfType<Evaluation>();

    /// <param name="live">The running service's assessment. Without it, the site is assessed from what is stored.</param>
    public static SiteRecord Gather(Site site, Store store, Visit visit, DateTimeOffset now, SiteAssessment? live = null)
    {
        var operation = StoredOperation.Of(site, store);
        return new(site, now, visit, live ?? FromStore(), operation.Circuits)
        {
            Controllers = site.Circuits.ToDictionary(circuit => circuit.Name, circuit => store.ContextOf(circuit).Controller),
        };

        SiteAssessment FromStore()
        {
            var watched = StoredWatch.Recall(site, store, visit, operation);
            var assessment = SiteAssessment.Of(site, store.Review(site), circuit => StandingTests.Of(store, site, circuit), watched, visit, now);
            return new FindingDates(store).Date(assessment, now);
        }
    }
}
