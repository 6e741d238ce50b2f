using SubstationAgent.Diagnostics.Charts;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Review;
using SubstationAgent.Diagnostics.Trends.Loads;
using SubstationAgent.Diagnostics.ValveTests;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Service.Sites;
using SubstationAgent.Telemetry;
using SubstationAgent.Telemetry.Storage;

namespace SubstationAgent.Service.Assessment;

/// <summary>What the store holds, made ready for diagnosis, the page and the report.</summary>
public static class Stored
{
    /// <summary>After a hand-back the controller unwinds for a while, which is not how the loop behaves by itself.</summary>
    public static readonly TimeSpan AfterTest = TimeSpan.FromMinutes(3);

    /// <summary>For reads that the agent can do without: a failing disk has its own finding, and must not stop the watching.</summary>
    public static T? OrDefault<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (StoreException)
        {
            return default;
        }
    }

    /// <summary>The design review as `check` gives it: also with each valve as its latest sweep measured it.</summary>
    public static SiteReview Review(this Store store, Site site) =>
        SiteReview.Of(site.Circuits.Select(circuit => circuit.Design), OrDefault(() => MeasuredValves.From(store, site.Circuits)));

    /// <summary>
    /// The result as it was stored, with its charts drawn again from its recording.
    /// A test that shows too little for any gets the recording itself.
    /// </summary>
    public static TestResult WithCharts(this Store store, Site site, TestResult test) => test.WithCharts(site, store.Tests.RecordingOf(test.Id));

    /// <summary>The same, for a caller that has loaded the recording.</summary>
    public static TestResult WithCharts(this TestResult test, Site site, Recording? recording)
    {
        var circuit = site.Circuits.FirstOrDefault(known => known.Name == test.Circuit);
        if (circuit is null || recording is null)
        {
            return test;
        }

        var again = test.IsUnsound ? new() : ValveTestEvaluator.EvaluateAgain(test, recording, circuit.Context);
        return test with
        {
            Charts = again.Charts.Count > 0 ? again.Charts : [.. SignalCharts.WhileTesting(recording, circuit.Context.MeterIsShared)],
            Findings = [.. test.Findings.Select(WithProof)],
        };

        Finding WithProof(Finding finding) => finding with { Proof = again.Findings.FirstOrDefault(same => same.Id == finding.Id)?.Proof };
    }

    /// <summary>A circuit's history with the times of tests left blank, since a valve that the agent steps would look like hunting.</summary>
    public static Recording OrdinaryOperation(this Store store, Site site, Circuit circuit, DateTimeOffset from, DateTimeOffset to, int mostRows)
    {
        var history = store.History.Read(circuit.Name, from, to, mostRows);
        var tests = store.Tests.List(most: 200)
            .Where(test => test.Status != TestStatus.Refused && test.Ended >= from - AfterTest && Disturbs(site, test.Circuit, circuit))
            .ToList();
        foreach (var (row, seconds) in history.TimeS.Index())
        {
            if (history.Start?.AddSeconds(seconds) is { } time && tests.Exists(test => time >= test.Started && time <= test.Ended + AfterTest))
            {
                foreach (var column in history.Columns.Values)
                {
                    column[row] = double.NaN;
                }
            }
        }

        return history;
    }

    /// <summary>The load that the last year shows; null for a circuit whose signals cannot show it.</summary>
    public static Season? LastSeason(this Store store, Circuit circuit, DateTimeOffset now) =>
        Season.Concerns(circuit.Design, [.. circuit.Signals.Keys])
            ? new(store.History.Read(circuit.Name, now - Season.Length, now, Season.MostRows), circuit.Context)
            : null;

    /// <summary>A test also shows in the signals of circuits that share its meter.</summary>
    public static bool Disturbs(Site site, string? tested, Circuit circuit) => tested == circuit.Name
        || (circuit.Context.MeterIsShared && site.Circuits.Any(other => other.Name == tested && (other.Context.MeterIsShared || other.IsBehindMeter)));
}
