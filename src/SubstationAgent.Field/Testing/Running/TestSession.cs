using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Safety;
using SubstationAgent.Field.Safety.Records;
using SubstationAgent.Field.Testing.Planning;
using SubstationAgent.Field.Testing.Watching;

namespace SubstationAgent.Field.Testing.Running;

/// <summary>One test from its intent on disk to the end of the watch after its hand-back. Past the intent, nothing is thrown.</summary>
internal sealed class TestSession
{
    private readonly Preflight test;
    private readonly HeldValves heldValves;
    private readonly TestClock clock;
    private readonly TestStop stop;
    private readonly WriteGate gate;
    private readonly GuardedValve guarded;
    private readonly Parking parking;
    private readonly TestEnding ending;

    public TestSession(
        Preflight test,
        IFieldDevices plant,
        IReadOnlyList<Circuit> circuits,
        HeldValves heldValves,
        TestClock clock,
        Action<TestProgress>? report,
        TestStop stop)
    {
        this.test = test;
        this.heldValves = heldValves;
        this.clock = clock;
        this.stop = stop;
        gate = heldValves.OpenGate(clock, new(test.Request.Who, test.Request.Why, test.Request.Id));
        guarded = new(
            test,
            plant,
            circuits,
            gate,
            clock,
            new(report, heldValves.Callbacks, clock, test.Program.ExpectedLevels, test.LevelS, test.ClosingS),
            stop);
        parking = new(guarded, plant);
        ending = new(Circuit, test.Sensors, heldValves, clock, guarded.Progress, stop);
        ending.Assumptions.AddRange(PlanWords.Assumptions(test));
    }

    private string Circuit => test.Request.Circuit;

    /// <exception cref="IOException">If the intent cannot be stored; nothing has then been written to the plant.</exception>
    public async Task<TestOutcome> RunAsync()
    {
        // With no release to give it back by, an output is put back as it was found.
        List<PointWrite> restore = test.Drive is { Release.Count: 0, Output: { } output }
            ? [new(output.Point, test.Start.OutputValue!.Value)]
            : [];
        var record = new HeldValveRecord(
            test.Request.Id,
            Circuit,
            test.Request.Who,
            clock.WallTime,
            [.. HandBack.WritesOf(test.Drive), .. restore],
            test.Start.Sample.Values)
        { Disarm = test.FailSafe.Disarm };
        using var polling = test.Sensors.PollFaster();
        heldValves.Declare(record);
        var (status, reason) = await DriveAsync();
        guarded.Progress.Phase = TestPhase.HandingBack;
        var isBack = await ending.HandBackAsync(gate, record, parking.TendAsync);
        if (isBack)
        {
            var lagS = guarded.Plant.Guarded.Response is { } response ? response.DeadTimeS + (response.TimeConstantS / 2) : (double?)null;
            await ending.WatchAsync(record.Began, AfterWatch.QuietS(test.StrokeS, lagS));
        }

        if (guarded.Draws.Count > 0)
        {
            ending.Assumptions.Add(Messages.DrivingNotes.Drawn(guarded.Draws.Count));
        }

        return ending.Outcome(status, reason, isBack, guarded.Recorder.Build()) with { Context = test.Start.Circuit.Context };
    }

    private async Task<(TestStatus Status, Message? Reason)> DriveAsync()
    {
        var course = new TestCourse(test, guarded);
        try
        {
            try
            {
                var (limited, shortfall) = await course.RunAsync();
                ending.Add(limited);
                ending.Assumptions.AddRange(course.Departures);
                return (TestStatus.Completed, shortfall);
            }
            catch (TestAbortedException abort)
            {
                var aborted = ending.Aborted(abort);
                ending.Add(course.LevelsChange);
                if (abort.SafePct is { } safePct)
                {
                    parking.Stay();
                    ending.Add(await SafeMove.RunAsync(guarded, safePct, stop));
                }

                return aborted;
            }
        }
        catch (Exception error)
        {
            return ending.Failed(error);
        }
    }
}
