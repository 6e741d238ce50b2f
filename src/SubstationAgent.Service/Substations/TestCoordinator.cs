using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.ValveTests;
using SubstationAgent.Field.Safety;
using SubstationAgent.Field.Testing;
using SubstationAgent.Field.Testing.ByHand;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Service.Sites;
using SubstationAgent.Telemetry;

namespace SubstationAgent.Service.Substations;

/// <summary>Takes a test from its request to its stored result, one at a time, whoever asks: a command, the page or the utility.</summary>
public sealed class TestCoordinator(Site site, TestRunner runner, Store store, TimeProvider clock)
{
    private const string UnfinishedState = "unfinished-test";

    private readonly Lock guard = new();
    private volatile RunningTest? running;
    private Message? closedBecause;

    /// <summary>Raised once the result is stored.</summary>
    public event Action<TestResult>? Finished;

    public RunningTest? Running => running;

    public static string NewId(TestKind kind, TimeProvider clock) =>
        $"{ContractJson.Name(kind)}-{clock.GetUtcNow().UtcDateTime:yyyyMMdd-HHmmss}-{Random.Shared.GetHexString(4, lowercase: true)}";

    public static TestResult Refused(TestRequest request, Message reason, DateTimeOffset now) =>
        new(request.Id, request.Kind, TestStatus.Refused, new()) { Circuit = request.Circuit, Reason = reason, Started = now, Ended = now };

    /// <summary>The result of a test whose process has ended. No recovery can put a controller back in automatic.</summary>
    public static TestResult CutOff(TestRequest request, Message reason, DateTimeOffset now)
    {
        var aborted = Refused(request, reason, now) with { Status = TestStatus.Aborted };
        return request.ByHand ? aborted with { HandedBack = false, Findings = [HandFindings.LeftInManual(request.Circuit) with { Since = now }] } : aborted;
    }

    public Task<TestResult> RunAsync(TestRequest request, Action<TestProgress>? progress, TestStop stop)
    {
        TryStart(request, progress, stop, out var result);
        return result;
    }

    /// <summary>Gives null once the test is <see cref="Running"/>, or the reason why the desk is not free.</summary>
    public Message? TryStart(TestRequest request, Action<TestProgress>? progress, TestStop stop, out Task<TestResult> result)
    {
        lock (guard)
        {
            var busy = running is { Request: var other } ? Messages.TestEnds.AnotherIsRunning(other.Id, other.Circuit) : null;
            if ((closedBecause ?? busy) is { } reason)
            {
                result = Task.FromResult(Refused(request, reason, clock.GetUtcNow()));
                return reason;
            }

            var test = running = new(request, clock.GetUtcNow(), stop);
            result = Task.Run(() => CarryOutAsync(test, progress));
            return null;
        }
    }

    /// <summary>False if no test is running.</summary>
    public bool Abort(Message why)
    {
        var test = running;
        test?.Stop.Request(why);
        return test is not null;
    }

    /// <summary>Refuses further tests, aborts the one that runs, and waits until its valve is back and its result stored.</summary>
    public Task CloseAsync(Message why)
    {
        lock (guard)
        {
            closedBecause = why;
            Abort(why);

            // The controller may take a quarter of an hour to show itself, and no service is given that long to stop.
            if (running is { Request.ByHand: true } byHand)
            {
                byHand.Stop.Hurry(why);
            }

            return running?.Ended.Task ?? Task.CompletedTask;
        }
    }

    /// <summary>Gives a test whose process died the result that it never got, so that nobody waits for one.</summary>
    public void CloseInterrupted(Recovery recovery)
    {
        if (running is null && recovery.Status != RecoveryStatus.TestRunning && Unfinished() is { } unfinished)
        {
            store.State.Save<TestResult?>(UnfinishedState, null);
            var isBack = unfinished.HandedBack ?? (recovery.Status != RecoveryStatus.NotConfirmed);
            store.Tests.Save(unfinished with { Ended = clock.GetUtcNow(), HandedBack = isBack }, null);
        }
    }

    private TestResult? Unfinished() =>
        Stored.OrDefault(() => store.State.Load<TestResult>(UnfinishedState) is { } test && store.Tests.Find(test.Id) is null ? test : null);

    private async Task<TestResult> CarryOutAsync(RunningTest test, Action<TestProgress>? progress)
    {
        try
        {
            var request = test.Request;
            var blank = CutOff(request, Messages.TestEnds.Killed, test.Started);
            var outcome = await runner.RunAsync(request, Follow, test.Stop);

            // The plant is its own again from here on, however long the evaluation takes.
            var ended = clock.GetUtcNow();
            var evaluation = Evaluate(request, outcome);
            var result = new TestResult(request.Id, request.Kind, outcome.Status, evaluation)
            {
                Circuit = request.Circuit,
                Reason = outcome.Reason,
                HandedBack = outcome.HandedBack,
                Started = test.Started,
                Ended = ended,
                Findings = outcome.Findings,
                Assumptions = [.. outcome.Assumptions, .. evaluation.Assumptions],
            };

            // What the evaluation found may explain a failure, but cannot make one.
            var explained = result with { Findings = [.. outcome.Findings, .. evaluation.Findings] };
            var isUnsound = result.HasFailed && explained.IsUnsound;
            result = isUnsound ? result.WithoutUnsoundEstimates() : result;
            var findings = (isUnsound ? result : explained.WithOneRemedy()).Findings.DistinctBy(finding => finding.Id);
            result = result with { Findings = [.. findings.Select(finding => finding with { Since = finding.Since ?? test.Started })] };
            store.Tests.Save(result, outcome.Recording);
            Finished?.Invoke(result);
            return result;

            void Follow(TestProgress now)
            {
                if (test.Progress is null)
                {
                    store.State.Save(UnfinishedState, blank);
                }

                test.Note(now);
                progress?.Invoke(now);
            }
        }
        finally
        {
            running = null;
            test.Ended.SetResult();
        }
    }

    // The recording cost a visit and a disturbed plant, so it is stored even if its evaluation fails.
    private Evaluation Evaluate(TestRequest request, TestOutcome outcome)
    {
        try
        {
            var first = Stored.OrDefault(() => store.Tests.FirstCompleted(request.Circuit, request.Kind));
            var context = outcome.Context ?? site.Circuit(request.Circuit).UnderTest(site.Field).Context;
            return outcome.Recording is { } recording
                ? ValveTestEvaluator.Evaluate(request.Kind, recording, context, first)
                : new();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return new() { Skipped = [new("evaluation", Messages.TestEnds.EvaluationFailed(error.Message))] };
        }
    }
}
