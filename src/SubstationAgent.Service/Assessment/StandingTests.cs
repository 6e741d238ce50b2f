using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Service.Sites;
using SubstationAgent.Telemetry;

namespace SubstationAgent.Service.Assessment;

/// <summary>The tests whose results still say something of a circuit.</summary>
internal static class StandingTests
{
    private const int MostLookedAt = 100;

    // The danger is over in minutes, but someone must get to see it; its cause stays until the test is repeated.
    private static readonly TimeSpan BreachIsCriticalFor = TimeSpan.FromHours(1);

    /// <summary>Newest first: the latest completed one of each kind, the very latest, and a failed one that none has made up for.</summary>
    public static List<TestResult> Of(Store store, Site site, Circuit circuit)
    {
        var carriedOut = store.Tests.List(circuit.Name, MostLookedAt).Where(test => test.Status != TestStatus.Refused).ToList();
        var completed = Enum.GetValues<TestKind>().Select(kind => store.Tests.LatestCompleted(circuit.Name, kind));
        var failed = carriedOut.Where((test, newer) => test.HasFailed && !carriedOut.Take(newer).Any(later => MakesUpFor(later, test)));

        // A test that ended before it took the valve says nothing of who has it.
        var inManual = carriedOut.TakeWhile(test => test.HandedBack is not true).FirstOrDefault(test => test.Findings.Any(IsOfManual));
        return
        [
            .. completed.Concat(carriedOut.Take(1)).Concat(failed.Take(1)).Append(inManual).OfType<TestResult>()
                .DistinctBy(test => test.Id)
                .Select(test => test.Id == inManual?.Id ? test : test with { Findings = [.. test.Findings.Where(one => !IsOfManual(one))] })
                .OrderByDescending(test => test.Started)
                .Select(test => store.WithCharts(site, test.WithoutUnsoundEstimates())),
        ];
    }

    /// <summary>What tests found of the plant. How far a test got is no lasting finding, and a hand-back has its own record.</summary>
    public static IEnumerable<Finding> LastingFindings(IEnumerable<TestResult> tests, DateTimeOffset now) =>
        from test in tests
        from finding in test.Findings
        where finding.Kind.IsLasting
        let isPastBreach = finding.Kind == FindingKinds.GuardBreach && now - test.Ended > BreachIsCriticalFor
        select isPastBreach ? finding with { Severity = Severity.Warning } : finding;

    private static bool IsOfManual(Finding finding) => finding.Kind == FindingKinds.LeftInManual;

    // A step and a sweep drive the valve through its working range, so they show whatever stopped another kind.
    private static bool MakesUpFor(TestResult later, TestResult failed) =>
        later.Status == TestStatus.Completed && (later.Kind == failed.Kind || later.Kind is TestKind.Step or TestKind.Sweep);
}
