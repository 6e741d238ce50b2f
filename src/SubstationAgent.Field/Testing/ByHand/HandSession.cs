using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Actuators;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Safety;
using SubstationAgent.Field.Testing.Running;
using SubstationAgent.Field.Testing.Watching;

namespace SubstationAgent.Field.Testing.ByHand;

/// <summary>One test in which a person moves the valve. It opens no write gate, so it cannot write.</summary>
internal sealed class HandSession(
    HandPreflight test, IFieldDevices plant, IReadOnlyList<Circuit> circuits, HeldValves heldValves, TestClock clock,
    Action<TestProgress>? report, TestStop stop)
{
    // A run of two seconds must be timed to a fraction of one.
    private static readonly TimeSpan MotorPoll = TimeSpan.FromMilliseconds(250);
    private readonly ProgressMeter progress = new(report, heldValves.Callbacks, clock, test.Moves + 1, test.LevelS, test.ClosingS);

    public async Task<TestOutcome> RunAsync()
    {
        var circuit = test.Circuit;
        PointId[] outputs = [.. circuit.Signals.Where(wired => wired.Key is Signal.MotorOpening or Signal.MotorClosing).Select(wired => wired.Value)];
        using var polling = test.Sensors.PollFaster();
        using var motorPolling = plant.PollFaster(test.Gauge is { } gauge ? [.. outputs, circuit.Signals[gauge]] : outputs, MotorPoll);
        var watch = new HandWatch(test, clock, progress, stop);
        var valve = new HandValve(test, watch, new(circuit, circuits, plant), clock, progress, stop);
        var ending = new TestEnding(circuit.Name, test.Sensors, heldValves, clock, progress, stop);
        var (status, reason) = await FollowAsync(new(test, valve, watch, clock, progress), ending);
        if (!valve.IsTaken && watch.Alarm.Threatened is null)
        {
            return ending.Outcome(status, Message.Join(reason, Messages.HandAborts.BeforeTheStart), isBack: true, null) with { HandedBack = null };
        }

        var isBack = await new HandEnding(test, watch, ending, heldValves.Board, clock, progress).RunAsync(valve.IsLeftLow);
        if (isBack is true)
        {
            await ending.WatchAsync(test.Start.Values, AfterWatch.QuietS(test.StrokeS ?? Actuator.AssumedStrokeS, null));
        }
        else
        {
            ending.Add(isBack is null ? HandFindings.CannotTell(circuit.Name) : HandFindings.LeftInManual(circuit.Name));
        }

        var outcome = ending.Outcome(status, reason, isBack is not false, valve.IsTaken ? valve.Recorder.Build() : null);
        return outcome with { HandedBack = isBack, Context = circuit.Context };
    }

    private async Task<(TestStatus Status, Message? Reason)> FollowAsync(HandCourse course, TestEnding ending)
    {
        try
        {
            var shortfall = await course.RunAsync();
            ending.Add(shortfall is null ? null : new(FindingKinds.TestLimited, Severity.Info, test.Circuit.Name, Messages.LevelLimits.Partial, shortfall));
            return (TestStatus.Completed, shortfall);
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
