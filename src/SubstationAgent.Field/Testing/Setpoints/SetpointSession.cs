using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Safety;
using SubstationAgent.Field.Safety.Records;
using SubstationAgent.Field.Testing.Running;
using SubstationAgent.Field.Testing.Watching;

namespace SubstationAgent.Field.Testing.Setpoints;

/// <summary>One set-point test from its intent on disk to its end. Past the intent, nothing is thrown.</summary>
internal sealed class SetpointSession(
    SetpointPreflight test, IFieldDevices plant, HeldValves heldValves, TestClock clock, Action<TestProgress>? report, TestStop stop)
{
    private const int Stretches = SetpointSteps.Count + 1;
    private readonly ProgressMeter progress = new(report, heldValves.Callbacks, clock, Stretches, test.Steps.ExpectedS / Stretches, closingS: 0);

    /// <exception cref="IOException">If the intent cannot be stored; nothing has then been written to the plant.</exception>
    public async Task<TestOutcome> RunAsync()
    {
        var request = test.Request;
        var undo = test.IsRemote ? test.Adjust.Release : [new(test.Adjust.Id, test.Original)];
        var record = new HeldValveRecord(request.Id, request.Circuit, request.Who, clock.WallTime, undo, test.Start.Values)
        {
            Ours = test.IsRemote ? null : new(test.Original, test.Original),
        };
        using var polling = test.Sensors.PollFaster();
        heldValves.Declare(record);
        var gate = heldValves.OpenGate(clock, new(request.Who, request.Why, request.Id));
        var setting = new MovedSetting(test, plant, gate, heldValves, record);
        var loop = new WatchedLoop(test, plant, setting, clock, progress, stop);
        var ending = new TestEnding(request.Circuit, test.Sensors, heldValves, clock, progress, stop);
        var course = new SetpointCourse(test, setting, loop, clock, progress);
        var (status, reason) = await StepAsync(course, ending);
        progress.Phase = TestPhase.PuttingBack;
        var isBack = true;
        if (setting.WasWritten)
        {
            isBack = await ending.HandBackAsync(gate, setting.Record, _ => Task.CompletedTask);
        }
        else
        {
            heldValves.Withdraw();
        }

        if ((setting.WasWritten ? gate.Left : setting.Left) is { } left)
        {
            ending.Add(SafetyFindings.SettingLeft(request.Circuit, left));
            (status, reason) = (TestStatus.Aborted, status == TestStatus.Completed ? left.Words : reason);
        }

        if (isBack && setting.WasWritten && status != TestStatus.Completed)
        {
            await ending.WatchAsync(record.Began, test.Steps.QuietS / 2);
        }
        else if (isBack && setting.WasWritten && !course.HasSettled)
        {
            // The last step ends at the original value, but its overshoot may be yet to come.
            await ending.WatchAsync(record.Began, test.Steps.QuietS, course.WatchS);
        }

        return ending.Outcome(status, reason, isBack, loop.Recorder.Build()) with { Context = test.Circuit.Context };
    }

    private static async Task<(TestStatus Status, Message? Reason)> StepAsync(SetpointCourse course, TestEnding ending)
    {
        try
        {
            var shortfall = await course.RunAsync();
            ending.Add(shortfall);
            return (TestStatus.Completed, shortfall?.Advice);
        }
        catch (TestAbortedException abort)
        {
            return ending.Aborted(abort);
        }
        catch (Exception error)
        {
            return ending.Failed(error);
        }
    }
}
