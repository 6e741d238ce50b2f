using SubstationAgent.Diagnostics.Advising;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Review;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Service.Commissioning;
using SubstationAgent.Service.Sites;

namespace SubstationAgent.Service.Assessment;

/// <summary>The one judgement of a site. MQTT, the page and the report all show this, so they cannot disagree.</summary>
/// <param name="Findings">All that are active, the worst first.</param>
public sealed record SiteAssessment(Verdict Verdict, IReadOnlyList<CircuitAssessment> Circuits, IReadOnlyList<Finding> Findings)
{
    /// <summary>What to do about the faults that belong to no one circuit; null if there are none.</summary>
    public Recommendation? Common => Recommendations.For(null, Findings);

    /// <param name="tests">Each circuit's standing tests.</param>
    public static SiteAssessment Of(
        Site site, SiteReview review, Func<Circuit, IReadOnlyList<TestResult>> tests, Watched watched, Visit? visit, DateTimeOffset now)
    {
        var testsByCircuit = site.Circuits.ToDictionary(circuit => circuit.Name, tests);
        IEnumerable<Finding> all =
        [
            .. watched.Circuits.Values.SelectMany(circuit => circuit.Findings),
            .. watched.Conditions,
            .. testsByCircuit.Values.SelectMany(standing => StandingTests.LastingFindings(standing, now)),
            .. SensorDoubts(visit, watched),
            .. review.Findings.Select(finding => InOperation(finding, site)),
        ];
        var findings = AgreedAdvice.Among(all).Ranked().DistinctBy(finding => finding.Id).ToList();
        var common = findings.Find(finding => finding is { Circuit: null, Severity: > Severity.Info, Kind.ShowsInOperation: true });
        var circuits = site.Circuits.Select(Assess).ToList();
        return new(JudgeSite(circuits, findings, watched), circuits, findings);

        CircuitAssessment Assess(Circuit circuit)
        {
            var standing = testsByCircuit[circuit.Name];
            var seen = watched.Circuits[circuit.Name];
            var worst = findings.Find(finding => finding.Circuit == circuit.Name && finding.Severity > Severity.Info);
            var unsettled = UnsettledChecks.Of(circuit, seen, standing, common, now);
            var verdict = worst is null ? WithoutFindings(unsettled, standing, seen) : Blaming(worst);
            return new(circuit, review.Circuits[circuit.Name], standing, verdict with { Unsettled = unsettled })
            {
                Recommendation = Recommendations.For(circuit.Name, findings),
                NeedsFinerValve = findings.Exists(finding => finding.Circuit == circuit.Name && AgreedAdvice.RulesOutTuning(finding)),
            };
        }
    }

    // Nearly every hot-water valve that is sized for summer lacks authority in winter. In a case that nobody wrote, that is advice to the
    // designer, and the watch shows whether it does harm.
    private static Finding InOperation(Finding predicted, Site site)
    {
        var isWritten = site.Circuits.Any(circuit => circuit.Name == predicted.Circuit && circuit.Design.Cases.Any(one => one.Name == predicted.Case));
        var isDerived = predicted.Case is not null && !isWritten;
        return predicted.Kind == FindingKinds.LowAuthority && isDerived
            ? predicted with { Severity = Severity.Info, Advice = Messages.ValveRemedies.OnlyIfItHunts, Changes = null }
            : predicted;
    }

    private static IEnumerable<Finding> SensorDoubts(Visit? visit, Watched watched)
    {
        if (visit is null)
        {
            return [];
        }

        var checkedAt = visit.SensorsChecked ?? visit.Started;
        return SensorCheck.Findings(visit.Sensors.Where(IsStillInDoubt), checkedAt);

        bool IsStillInDoubt(SignalCheck check) =>
            watched.Circuits.TryGetValue(check.Circuit, out var circuit) && circuit.Confirmed.GetValueOrDefault(check.Signal) <= checkedAt;
    }

    private static Verdict Blaming(Finding worst)
    {
        var text = worst.Case is null ? worst.Headline : Messages.Verdicts.ByDesign(worst.Headline);
        return new(worst.Severity == Severity.Critical ? VerdictLevel.Critical : VerdictLevel.Warning, text, worst.Id);
    }

    private static Verdict WithoutFindings(List<Skipped> unsettled, IReadOnlyList<TestResult> tests, WatchedCircuit seen)
    {
        if (unsettled is [var first, ..])
        {
            return new(VerdictLevel.Unknown, Message.Join(Messages.Verdicts.NotKnownYet, first.Reason));
        }

        if (seen.IsOffForSummer)
        {
            return new(VerdictLevel.Ok, Messages.Verdicts.OffForSummer(seen.WatchedS));
        }

        var completed = tests.Count(test => test.Status == TestStatus.Completed);
        var text = completed == 0 ? Messages.Verdicts.SoundInOperation(seen.WatchedS) : Messages.Verdicts.SoundInTests(completed, seen.WatchedS);
        return new(VerdictLevel.Ok, text);
    }

    private static Verdict JudgeSite(List<CircuitAssessment> circuits, List<Finding> findings, Watched watched)
    {
        var worst = findings.FirstOrDefault();
        if (worst is { Severity: Severity.Critical })
        {
            return new(VerdictLevel.Critical, Messages.Verdicts.SiteCritical, worst.Id);
        }

        if (worst is { Severity: Severity.Warning })
        {
            return new(VerdictLevel.Warning, Messages.Verdicts.SiteWarning, worst.Id);
        }

        List<Skipped> unsettled = circuits.Count == 0 ? [UnsettledChecks.NoCircuits] : [.. circuits.SelectMany(UnsettledWithName)];
        var unseen = circuits.Where(circuit => watched.Circuits[circuit.Name].IsOffForSummer)
            .Select(circuit => Messages.Verdicts.NotSeenHeating(circuit.Name));
        return unsettled.Count == 0
            ? new(VerdictLevel.Ok, Message.Join([Messages.Verdicts.SiteSound, .. unseen]))
            : new(VerdictLevel.Unknown, Messages.Verdicts.SiteUnknown) { Unsettled = unsettled };
    }

    private static IEnumerable<Skipped> UnsettledWithName(CircuitAssessment circuit) =>
        circuit.Verdict.Unsettled.Select(check => check with { Reason = Messages.Verdicts.OfCircuit(circuit.Name, check.Reason) });
}
