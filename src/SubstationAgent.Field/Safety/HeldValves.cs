using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.Logging;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Actuators;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Polling;
using SubstationAgent.Field.Safety.Records;

namespace SubstationAgent.Field.Safety;

/// <summary>
/// Answers for a site's valves from before the first write until the hand-back is confirmed, also across the death of the process.
/// </summary>
/// <param name="wiring">Null for points that are on no bus. Their records name them, as those of 0.1.0 do.</param>
[SuppressMessage("Design", "CA1001", Justification = "A semaphore that gives out no wait handle has nothing to dispose.")]
internal sealed class HeldValves(
    IFieldDevices plant, BusWiring? wiring, IReadOnlyList<Circuit> circuits, string dataDir, string? siteFile, TimeProvider time, ILogger log)
{
    private const double RecoveryTriesS = 5;
    private const double RetryAfterS = 0.5;
    private readonly HeldValveFile ownFile = new(dataDir);
    private readonly HeldValveFiles intents = new(dataDir, siteFile);

    // The service's own retries hold the site's lock most of the time, and must not pass for a running test.
    private readonly SemaphoreSlim turn = new(1);
    private readonly PutBackPace pace = new(new(time));
    private HeldValveRecord? unwatched;

    // No intent stands for a release of every valve, so the circuits for which one failed are remembered here.
    private volatile List<Circuit> owed = [];

    public CallbackQueue Callbacks { get; } = new();

    public SafetyBoard Board { get; } = new(new(time));

    public bool MayHoldAValve => intents.Find().Count > 0;

    private static Recovery TestRunning => new(RecoveryStatus.TestRunning, [], Messages.HandingBack.TestRunning);

    /// <summary>Null if a test is running. Only its holder may write.</summary>
    public Task<IDisposable?> LockAsync() => InTurnAsync(() => Task.FromResult(SiteLock.Take(dataDir)));

    public WriteGate OpenGate(TestClock clock, WriteAuthor author) => new(plant, circuits, new(dataDir, log, Callbacks), clock, author);

    public void Declare(HeldValveRecord record)
    {
        pace.Reset();
        var written = record.HandBack.Concat(record.Disarm).Select(write => write.Point);
        if (!intents.Add(ownFile, record with { Devices = wiring is null ? [] : RecordedDevice.For(wiring.Settings, written) }))
        {
            Callbacks.Post(() => log.LogWarning(
                "If this test is killed, run 'release' before you edit the site file: no link to {Path} can be stored", ownFile.Path));
        }
    }

    /// <summary>Notes which values of the declared setting are the test's by now.</summary>
    /// <exception cref="IOException">If that cannot be stored; the intent then stays as it was.</exception>
    public void Amend(OwnValues? ours) => ownFile.Replace((ownFile.Read() ?? throw new IOException($"{ownFile.Path} is gone.")) with { Ours = ours });

    /// <summary>For a test that ends before it has written anything.</summary>
    public void Withdraw() => Forget(ownFile);

    /// <summary>Null once it is confirmed; otherwise the critical finding, which stays active while the intent stays on disk.</summary>
    public async Task<Finding?> HandBackAsync(WriteGate gate, TestClock clock, HeldValveRecord record, Func<Task<bool>> keepTrying)
    {
        if (await KeepTryingAsync(gate, clock, Errand.Of(record), RaiseAndAsk) is { } lastFailure)
        {
            return Board.RaiseUnconfirmed(record.Circuit, lastFailure);
        }

        Board.ClearUnconfirmed();
        Forget(ownFile);
        return null;

        Task<bool> RaiseAndAsk(Message failure)
        {
            Board.RaiseUnconfirmed(record.Circuit, failure);
            return keepTrying();
        }
    }

    public Task<Recovery> RecoverAsync(string who, bool everyValve) => InTurnAsync(async () =>
    {
        if (!everyValve && owed.Count == 0 && !MayHoldAValve)
        {
            Board.ClearUnconfirmed();
            return Summary([], []);
        }

        using var held = SiteLock.TakeToHandBack(dataDir);
        return held is null ? TestRunning : await RecoverLockedAsync(who, everyValve);
    });

    public async Task<Recovery> RecoverLockedAsync(string who, bool everyValve)
    {
        // A test holds the lock of the folder in which it began, also when 'data_dir' has changed or that folder has been copied.
        var files = intents.Find();
        var locks = files.SelectMany(file => new[] { file.Folder, file.Read()?.DataDir }).Where(Directory.Exists)
            .Select(folder => Disk.RealPath(folder!)).Except([Disk.RealPath(dataDir)]).Select(SiteLock.TakeToHandBack).ToList();
        try
        {
            return locks.Contains(null) ? TestRunning : await HandAllBackAsync(files.FindAll(file => file.Exists), who, everyValve);
        }
        finally
        {
            locks.ForEach(held => held?.Dispose());
        }
    }

    public async Task WatchAfterRecoveryAsync(CancellationToken cancellation)
    {
        if (Interlocked.Exchange(ref unwatched, null) is { } record && Named(record.Circuit) is { Guards.Count: > 0 } circuit)
        {
            var clock = new TestClock(time);
            var sensors = new GuardSensors(plant, circuit, clock);
            using var polling = sensors.PollFaster();
            var watch = new AfterWatch(circuit.Name, sensors, clock, record.Began, AfterWatch.QuietS(Actuator.StrokeSOf(circuit), null));
            await watch.RunAsync(_ => !cancellation.IsCancellationRequested && !ownFile.Exists, breach => Board.RaiseBreach(breach));
        }
    }

    private static IEnumerable<Message> Valves(IEnumerable<string> circuits) => circuits.Select(Message.Verbatim);

    private async Task<Message?> KeepTryingAsync(WriteGate gate, TestClock clock, Errand errand, Func<Message, Task<bool>> keepTrying)
    {
        while ((await HandBack.TryAsync(gate, errand.Writes, pace, errand.Ours) ?? await HandBack.TryAsync(gate, errand.Disarm, pace)) is { } failure)
        {
            if (!await keepTrying(failure))
            {
                return failure;
            }

            await clock.DelayAsync(RetryAfterS);
        }

        return null;
    }

    private async Task<T> InTurnAsync<T>(Func<Task<T>> work)
    {
        await turn.WaitAsync();
        try
        {
            return await work();
        }
        finally
        {
            turn.Release();
        }
    }

    private async Task<Recovery> HandAllBackAsync(List<HeldValveFile> files, string who, bool everyValve)
    {
        var (handedBack, damaged, failures) = (new List<string>(), new List<HeldValveFile>(), new List<Failure>());
        var settings = new List<Message>();
        foreach (var file in files)
        {
            if (file.Read() is not { } record)
            {
                damaged.Add(file);
            }
            else if (await ReleaseAsync(record, who, settings) is { } failure)
            {
                failures.Add(new(record.Circuit, failure, file));
            }
            else
            {
                Forget(file);
                handedBack.Add(record.Circuit);
                unwatched = record;
            }
        }

        // A damaged file does not say which valve is held, so all are handed back.
        var asked = everyValve || (damaged.Count > 0 && owed.Count == 0) ? [.. circuits.Where(CanBeTaken)] : owed;
        var asWiredNow = await ReleaseAsWiredNowAsync(asked, who, failures);
        if (asked.Count == 0)
        {
            failures.AddRange(damaged.Select(file => new Failure(null, Messages.HandingBack.Damaged(file.Path), file)));
        }
        else if (owed.Count == 0)
        {
            settings.AddRange(damaged.Select(SetAside));
        }

        if (failures.Count > 0)
        {
            var unconfirmed = Unconfirmed(failures, asWiredNow);
            return unconfirmed with { Message = Message.Join(unconfirmed.Message, Message.Join(settings)) };
        }

        Board.ClearUnconfirmed();
        handedBack = [.. handedBack.Union(asWiredNow)];
        var summary = Summary(handedBack, asked.Select(circuit => circuit.Name).Except(handedBack));
        return summary with { Message = Message.Join(summary.Message, Message.Join(settings)) };
    }

    /// <summary>Gives the circuits that are confirmed. They are not written to again because another's device stays silent.</summary>
    private async Task<List<string>> ReleaseAsWiredNowAsync(List<Circuit> asked, string who, List<Failure> failures)
    {
        var released = new List<string>();
        var releasable = asked.Where(circuit => ReleaseOf(circuit).Count > 0).ToList();
        foreach (var circuit in releasable)
        {
            var errand = new Errand(ReleaseOf(circuit), []);
            if (await TryForAWhileAsync(OpenGate(new(time), new(who, "release every valve", null)), errand) is { } failure)
            {
                failures.Add(new(circuit.Name, failure, null));
            }
            else
            {
                released.Add(circuit.Name);
            }
        }

        owed = releasable.FindAll(circuit => !released.Contains(circuit.Name));
        Board.ClearTaken(released);
        return released;
    }

    private bool CanBeTaken(Circuit circuit) => circuit.Drive is not null || ReleaseOf(circuit).Count > 0;

    // A set point from the bus is released like a valve. What an ordinary setting was, only its intent knows.
    private List<PointWrite> ReleaseOf(Circuit circuit) =>
    [
        .. circuit.Drive is { } drive ? HandBack.WritesOf(drive) : [],
        .. circuit.Controller.Adjust is { } adjust ? plant.Describe(adjust).Release : [],
    ];

    private Recovery Unconfirmed(List<Failure> failures, List<string> asWiredNow)
    {
        var names = failures.Select(failure => failure.Circuit).OfType<string>().Distinct().ToList();
        var trouble = Message.Join(
            Message.Join(failures.DistinctBy(failure => failure.Circuit).Select(failure => failure.Why)),
            asWiredNow.Count == 0 && owed.Count == 0 ? Messages.HandingBack.IfMoved : null,
            HandBack.IfGoneForGood(failures.Select(failure => failure.Record?.Path).OfType<string>(), isStillWired: owed.Count > 0));
        var finding = Board.RaiseUnconfirmed(names is [var only] ? only : null, trouble);
        var held = names.Count > 0 ? Messages.HandingBack.MayStillHold(Valves(names)) : null;
        var done = asWiredNow.Count > 0 ? Messages.HandingBack.DoneAsWiredNow(Valves(asWiredNow)) : null;
        return new(RecoveryStatus.NotConfirmed, names, Message.Join(held, done, finding.Message));
    }

    private Recovery Summary(List<string> handedBack, IEnumerable<string> withoutRelease)
    {
        var untouched = Message.Join(withoutRelease.Select(Messages.HandingBack.NoRelease));
        var nothingHeld = Board.ShowsATakenValve ? Messages.HandingBack.TakenWithoutRecord : Messages.HandingBack.NothingHeld;
        return handedBack.Count == 0
            ? new(RecoveryStatus.NothingHeld, [], Message.Join(nothingHeld, untouched))
            : new(RecoveryStatus.HandedBack, handedBack, Message.Join(Messages.HandingBack.Done(Valves(handedBack)), untouched));
    }

    /// <summary>Null once it is confirmed; otherwise what went wrong.</summary>
    /// <param name="settings">Gets what became of a setting.</param>
    private async Task<Message?> ReleaseAsync(HeldValveRecord record, string who, List<Message> settings)
    {
        var author = new WriteAuthor(who, $"a test for {record.Who} was interrupted", record.Test);
        using var recorded = record.Devices.Count == 0 ? null : new RecordedPlant(record.Devices, wiring, time);
        var gate = recorded is null ? OpenGate(new(time), author) : new(recorded, [], new(dataDir, log, Callbacks), new(time), author);
        var failure = await TryForAWhileAsync(gate, recorded is null && record.Ours is null ? ByName(record) : Errand.Of(record));
        if (gate.Left is { } left)
        {
            settings.Add(Warn(Message.Join(left.Words, left.Advice)));
        }
        else if (failure is null && record.Ours is not null)
        {
            settings.AddRange(record.HandBack.Select(write => Messages.HandingBack.SettingBack(write.Point.ToString(), write.Value)));
        }

        return failure;
    }

    // A release cannot undo a moved setting, whose original value may still be legible in the file.
    private Message SetAside(HeldValveFile file)
    {
        var aside = FormattableString.Invariant($"{file.Path}.damaged-{time.GetUtcNow():yyyyMMdd-HHmmss}");
        return Warn(Messages.HandingBack.DamagedKept(intents.Remove(file, aside) ? aside : file.Path));
    }

    // The service shows a recovery's message to nobody.
    private Message Warn(Message warning)
    {
        Callbacks.Post(() => log.LogWarning("{Warning}", warning));
        return warning;
    }

    // An intent of 0.1.0 only names its points. If they have since left the site file, the file's present wiring stands in.
    private Errand ByName(HeldValveRecord record)
    {
        var present = Named(record.Circuit) is { Drive: { } drive } ? HandBack.WritesOf(drive) : [];
        var writes = present.Count == 0 || record.HandBack.All(write => Exists(write.Point)) ? record.HandBack : present;
        return new(writes, [.. record.Disarm.Where(write => Exists(write.Point))]);
    }

    private Task<Message?> TryForAWhileAsync(WriteGate gate, Errand errand)
    {
        var clock = new TestClock(time);
        return KeepTryingAsync(gate, clock, errand, _ => Task.FromResult(clock.NowS < RecoveryTriesS));
    }

    private void Forget(HeldValveFile file)
    {
        if (!intents.Remove(file))
        {
            Callbacks.Post(() =>
                log.LogWarning("The valve is handed back, but {Path} cannot be removed, so the hand-back will be repeated at the next start", file.Path));
        }
    }

    private Circuit? Named(string name) => circuits.FirstOrDefault(circuit => circuit.Name == name);

    private bool Exists(PointId point)
    {
        try
        {
            return plant.Describe(point).Writable;
        }
        catch (Exception error) when (error is KeyNotFoundException or ArgumentException)
        {
            return false;
        }
    }

    /// <param name="Disarm">Written only once the rest is confirmed: until then a watchdog may be what lets the valve go.</param>
    private sealed record Errand(IReadOnlyList<PointWrite> Writes, IReadOnlyList<PointWrite> Disarm, OwnValues? Ours = null)
    {
        public static Errand Of(HeldValveRecord record) => new(record.HandBack, record.Disarm, record.Ours);
    }

    /// <param name="Circuit">Null if a damaged record does not tell.</param>
    /// <param name="Record">Null if the valve was released by the site file.</param>
    private sealed record Failure(string? Circuit, Message Why, HeldValveFile? Record);
}
