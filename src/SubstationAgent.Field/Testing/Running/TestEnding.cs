using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Safety;
using SubstationAgent.Field.Safety.Records;
using SubstationAgent.Field.Testing.Watching;

namespace SubstationAgent.Field.Testing.Running;

/// <summary>How every test ends: the hand-back, the watch after it, and the findings that the outcome carries.</summary>
internal sealed class TestEnding(string circuit, GuardSensors sensors, HeldValves heldValves, TestClock clock, ProgressMeter progress, TestStop stop)
{
    private const double HandBackTriesS = 60;
    private const double HurriedS = 5;
    private readonly Dictionary<string, Finding> findings = [];
    private double? hurriedAtS;

    public List<Message> Assumptions { get; } = [];

    public bool MustHurry => stop.IsHurried && clock.NowS - (hurriedAtS ??= clock.NowS) >= HurriedS;

    public void Add(Finding? finding)
    {
        if (finding is not null)
        {
            findings[finding.Id] = finding with { Since = finding.Since ?? clock.WallTime };
        }
    }

    public (TestStatus Status, Message? Reason) Aborted(TestAbortedException abort)
    {
        Add(abort.WasAsked ? null : abort.Finding ?? SafetyFindings.TestAborted(circuit, abort.Reason, abort.NextStep));
        return (TestStatus.Aborted, abort.Reason);
    }

    /// <summary>Even a fault of our own must end in a hand-back.</summary>
    public (TestStatus Status, Message? Reason) Failed(Exception error) =>
        Aborted(new(error is FieldException lost ? Messages.TestAborts.OutputLost(lost.Problem) : Messages.TestAborts.InternalError(error.Message)));

    /// <summary>True once it is confirmed.</summary>
    /// <param name="meanwhile">Called between tries.</param>
    public async Task<bool> HandBackAsync(WriteGate gate, HeldValveRecord record, Func<GuardedSample, Task> meanwhile)
    {
        var giveUpS = clock.NowS + HandBackTriesS;
        var unconfirmed = await heldValves.HandBackAsync(gate, clock, record, async () =>
        {
            var sample = sensors.Sample();
            progress.Report(double.NaN, sample);
            await meanwhile(sample);
            return clock.NowS < giveUpS && !MustHurry;
        });
        Add(unconfirmed);
        return unconfirmed is null;
    }

    public async Task WatchAsync(IReadOnlyDictionary<Signal, double> began, double quietS, double longestS = AfterWatch.LongestS)
    {
        var untilS = clock.NowS + longestS;
        progress.Phase = TestPhase.Watching;
        var watch = new AfterWatch(circuit, sensors, clock, began, quietS);
        try
        {
            await watch.RunAsync(
                sample =>
                {
                    progress.Report(double.NaN, sample);
                    return !MustHurry && clock.NowS < untilS;
                },
                breach => Add(heldValves.Board.RaiseBreach(breach)));
            Assumptions.AddRange(watch.Blind is { } lost ? [Messages.DrivingNotes.NotWatched(lost)] : []);
        }
        catch (Exception error)
        {
            Assumptions.Add(Messages.DrivingNotes.NotWatched(Message.Verbatim(error.Message)));
        }
    }

    public TestOutcome Outcome(TestStatus status, Message? reason, bool isBack, Recording? recording) =>
        new(isBack ? status : TestStatus.Aborted, isBack ? reason : Message.Join(reason, Messages.TestAborts.Unconfirmed))
        {
            HandedBack = isBack,
            Recording = recording,
            Findings = [.. findings.Values],
            Assumptions = Assumptions,
        };
}
