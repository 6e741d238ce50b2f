using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Polling;
using SubstationAgent.Field.Safety;
using SubstationAgent.Field.Testing.ByHand;
using SubstationAgent.Field.Testing.Planning;
using SubstationAgent.Field.Testing.Running;
using SubstationAgent.Field.Testing.Setpoints;

namespace SubstationAgent.Field.Testing;

/// <summary>Plans and runs a site's valve tests, one at a time, and hands back what an interrupted one left.</summary>
public sealed class TestRunner
{
    private const double RetryEveryS = 2;
    private readonly IFieldDevices plant;
    private readonly BusWiring? wiring;
    private readonly IReadOnlyList<Circuit> circuits;
    private readonly string dataDir;
    private readonly TimeProvider time;
    private readonly ILogger log;
    private readonly HeldValves heldValves;

    /// <param name="siteFile">By its path a held valve is found again when the file has broken or names another data folder.</param>
    public TestRunner(FieldDevices plant, IReadOnlyList<Circuit> circuits, string dataDir, TimeProvider time, ILogger log, string? siteFile = null)
        : this(plant, plant.Wiring, circuits, dataDir, time, log, siteFile)
    {
    }

    /// <param name="wiring">Null for points that are on no bus, and have only names.</param>
    internal TestRunner(
        IFieldDevices plant, BusWiring? wiring, IReadOnlyList<Circuit> circuits, string dataDir, TimeProvider time, ILogger log, string? siteFile = null)
    {
        this.plant = plant;
        this.wiring = wiring;
        this.circuits = circuits;
        this.dataDir = dataDir;
        this.time = time;
        this.log = log;
        heldValves = new(plant, wiring, circuits, dataDir, siteFile, time, log);
    }

    /// <summary>The heat meter that several circuits share, as a circuit of its own.</summary>
    public Circuit? SharedMeter { get; init; }

    /// <summary>A hand-back that is not confirmed, guards that were breached after one within the last hour, and valves left taken.</summary>
    public IReadOnlyList<Finding> Findings => heldValves.Board.Active;

    /// <summary>Reads the plant, and writes nothing to it.</summary>
    public async Task<TestPlan> PlanAsync(TestRequest request)
    {
        try
        {
            // Taking the lock only to look would make a test that starts just then find the site busy.
            if (heldValves.MayHoldAValve)
            {
                throw new TestRefusedException(Message.Join(Messages.TestRefusals.Busy, Messages.TestRefusals.MayBeInterrupted));
            }

            if (request.ByHand)
            {
                return (await HandChecks.RunAsync(request, plant, circuits, new(time))).ToPlan();
            }

            var plan = request.Kind == TestKind.Setpoint
                ? (await SetpointChecks.RunAsync(request, plant, circuits, new(time))).ToPlan()
                : PlanWords.Of(await PreflightChecks.RunAsync(request, plant, circuits, new(time)));
            return plan with { Warnings = [.. plan.Warnings, .. SiteWarnings(request.Circuit)] };
        }
        catch (TestRefusedException refusal)
        {
            return new(request.Circuit, request.Kind) { Refusal = refusal.Reason };
        }
    }

    /// <summary>
    /// Hands back whatever is still held, checks everything afresh, and runs the test. However that ends, the outcome says so.
    /// </summary>
    /// <param name="progress">Called in order, on another thread than the test's. It may block or throw.</param>
    public async Task<TestOutcome> RunAsync(TestRequest request, Action<TestProgress>? progress, TestStop stop)
    {
        try
        {
            using var held = await heldValves.LockAsync() ?? throw new TestRefusedException(Messages.TestRefusals.Busy);
            var recovery = await heldValves.RecoverLockedAsync(request.Who, everyValve: false);
            if (recovery.Status == RecoveryStatus.TestRunning)
            {
                throw new TestRefusedException(Messages.TestRefusals.Busy);
            }

            if (recovery.Status == RecoveryStatus.NotConfirmed)
            {
                return new(TestStatus.Refused, recovery.Message) { HandedBack = false, Findings = Findings };
            }

            var clock = new TestClock(time);
            var meterLog = new MeterLog(SharedMeter, circuits, plant, clock);
            if (request.ByHand)
            {
                var test = await HandChecks.RunAsync(request, plant, circuits, clock);
                return await meterLog.AlongsideAsync(request, new HandSession(test, plant, circuits, heldValves, clock, progress, stop).RunAsync);
            }

            if (request.Kind == TestKind.Setpoint)
            {
                var test = await SetpointChecks.RunAsync(request, plant, circuits, clock);
                return await new SetpointSession(test, plant, heldValves, clock, progress, stop).RunAsync();
            }

            var preflight = await PreflightChecks.RunAsync(request, plant, circuits, clock);
            return stop.Reason is { } reason
                ? new(TestStatus.Aborted, reason)
                : await meterLog.AlongsideAsync(request, new TestSession(preflight, plant, circuits, heldValves, clock, progress, stop).RunAsync);
        }
        catch (TestRefusedException refusal)
        {
            return new(TestStatus.Refused, refusal.Reason);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return new(TestStatus.Refused, Messages.TestRefusals.CannotNote(dataDir, error.Message));
        }
        finally
        {
            await heldValves.Callbacks.DrainAsync();
        }
    }

    /// <summary>
    /// Hands back what the intent on disk says is held, trying for a few seconds. It does nothing while a live process runs the test.
    /// </summary>
    /// <param name="everyValve">Also hands back valves that no intent names.</param>
    public async Task<Recovery> RecoverAsync(string who, bool everyValve = false)
    {
        var recovery = await heldValves.RecoverAsync(who, everyValve);
        await heldValves.Callbacks.DrainAsync();
        return recovery;
    }

    /// <summary>
    /// Watches the guards of a valve that was just recovered; a breach shows in <see cref="Findings"/>. Cancelling ends it quietly.
    /// </summary>
    public Task WatchAfterRecoveryAsync(CancellationToken cancellation) => heldValves.WatchAfterRecoveryAsync(cancellation);

    /// <summary>Looks once for valves that are taken with no test on record; they show in <see cref="Findings"/>. It only reads.</summary>
    public Task LookForTakenValvesAsync() => new TakenValveWatch(plant, circuits, heldValves, new(time), NullLogger.Instance).LookAsync();

    /// <summary>
    /// For the life of the service: hands back any valve that is left held, until that is confirmed, and reports any that is taken with no
    /// test on record. Cancelling ends it quietly.
    /// </summary>
    public async Task KeepHandingBackAsync(string who, CancellationToken cancellation)
    {
        var clock = new TestClock(time);
        var takenValves = new TakenValveWatch(plant, circuits, heldValves, clock, log);
        while (!cancellation.IsCancellationRequested)
        {
            await heldValves.RecoverAsync(who, everyValve: false);
            await takenValves.LookAsync();
            await heldValves.WatchAfterRecoveryAsync(cancellation);
            await clock.DelayAsync(RetryEveryS, cancellation)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        }
    }

    private IEnumerable<Message> SiteWarnings(string circuit)
    {
        foreach (var shared in SharedOutputs.Find(circuits, wiring?.Settings).Where(finding => finding.Circuit == circuit))
        {
            yield return Message.Join(shared.Advice, shared.Message);
        }

        if (Disk.MayForget(dataDir))
        {
            yield return Messages.PlanWarnings.ForgetfulDisk(dataDir);
        }
    }
}
