using System.Diagnostics;
using Microsoft.Extensions.Logging;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Polling.MBus;
using SubstationAgent.Field.Polling.Modbus;
using SubstationAgent.Modbus;
using SubstationAgent.Modbus.Links;

namespace SubstationAgent.Field.Polling;

/// <summary>The one thread that uses a bus. Between any two requests of a poll it serves the urgent queue.</summary>
internal sealed class BusOwner : IAsyncDisposable
{
    private static readonly TimeSpan ShortestSleep = TimeSpan.FromMilliseconds(1);
    private static readonly TimeSpan LongestSleep = TimeSpan.FromSeconds(2);

    // An M-Bus meter's two telegrams at 2400 baud; and all of them at 300 baud, each asked for again.
    private static readonly TimeSpan UsualReadout = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan LongestReadout = TimeSpan.FromMinutes(10);
    private readonly UrgentQueue urgent = new();
    private readonly SemaphoreSlim wakeUp = new(0);
    private readonly CancellationTokenSource stop = new();
    private readonly FieldBus bus;
    private readonly PollScheduler scheduler;
    private readonly ITimer timer;
    private readonly ILogger log;
    private readonly TimeSpan longestTurn;
    private IDisposable? mark;
    private Task? loop;
    private long lastBeat = Stopwatch.GetTimestamp();

    public BusOwner(IReadOnlyList<DeviceSettings> devices, bool onDemandOnly, TimeProvider time, ILogger log)
    {
        bus = devices[0].Bus;
        this.log = log;
        var longestTimeout = devices.Max(device => device.ReplyTimeout);
        longestTurn = TimeSpan.FromSeconds(30) + (10 * (longestTimeout + bus.Wire.ConnectDelay + devices.Max(device => device.Unit.Pause)));
        longestTurn += bus.IsMBus ? LongestReadout : TimeSpan.Zero;

        // On an M-Bus the client only opens and closes the link.
        var link = Link.To(bus.Wire);
        Client = new ModbusClient(bus.Wire, link);
        Pollers = [.. devices.Select(PollerOf)];
        scheduler = new PollScheduler(Pollers, Client, onDemandOnly, time);
        timer = time.CreateTimer(_ => Wake(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);

        IDevicePoller PollerOf(DeviceSettings device)
        {
            var staleAfter = 3 * (device.Poll + longestTimeout);
            return device.Meter is null
                ? new DevicePoller(device, device.StaleAfter ?? staleAfter, Client, time, log)
                : new MeterPoller(device, device.StaleAfter ?? staleAfter + (devices.Count * UsualReadout), link, time, log);
        }
    }

    public BusSettings Wire => bus.Wire;

    public ModbusClient Client { get; }

    public IReadOnlyList<IDevicePoller> Pollers { get; }

    public bool IsAlive => loop is { IsCompleted: false } && Stopwatch.GetElapsedTime(Volatile.Read(ref lastBeat)) < longestTurn;

    /// <exception cref="FieldException">If another program holds the serial port.</exception>
    public void Claim()
    {
        if (bus.Wire is TcpBus tcp)
        {
            mark = BusMark.Place(tcp);
        }
        else if (Client.Connect() is { Outcome: ModbusOutcome.InUse } refusal)
        {
            throw new FieldException(Messages.BusProblems.OfBus(bus.Name, refusal.Problem!));
        }
    }

    public void Start() => loop = Task.Factory.StartNew(Run, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public Task<T> RunAsync<T>(WritePriority priority, Func<CancellationToken, T> work, CancellationToken cancellation) =>
        urgent.Add(priority, () => work(stop.Token), Wake, cancellation);

    public Task NextPass(IDevicePoller poller, bool othersAnswer)
    {
        var pass = scheduler.NextPass(poller, othersAnswer);
        Wake();
        return pass;
    }

    public void Reschedule(IDevicePoller poller, Action<PollSchedule> change)
    {
        scheduler.Reschedule(poller, change);
        Wake();
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await (loop ?? Task.CompletedTask);
        await timer.DisposeAsync();
        Client.Dispose();
        mark?.Dispose();
    }

    private void Wake() => wakeUp.Release();

    private void Run()
    {
        try
        {
            while (true)
            {
                stop.Token.ThrowIfCancellationRequested();
                Volatile.Write(ref lastBeat, Stopwatch.GetTimestamp());
                if (!urgent.RunNext())
                {
                    PollOrSleep();
                }
            }
        }
        catch (OperationCanceledException)
        {
        }
        catch (Exception error)
        {
            log.LogCritical(error, "Bus {Bus} is no longer polled", bus.Name);
        }
        finally
        {
            urgent.Close();
            scheduler.Close();
        }
    }

    private void PollOrSleep()
    {
        var (poller, due, untilGuardEnds) = scheduler.Next();
        if (poller is not null)
        {
            poller.Step(stop.Token);
            if (!poller.IsInPass)
            {
                scheduler.EndPass(poller);
            }

            return;
        }

        if (bus.CloseAfterPoll && untilGuardEnds is null)
        {
            Client.Disconnect();
        }

        var now = scheduler.Now;
        timer.Change(due - now is { } wait ? RoundUp(wait) : Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);

        // A simulation's clock may have leapt while the timer was being set, which makes the timer late.
        var longest = due is not null && scheduler.Now - now > ShortestSleep ? ShortestSleep : LongestSleep;
        wakeUp.Wait(untilGuardEnds < longest ? RoundUp(untilGuardEnds.Value) : longest, stop.Token);
    }

    // Timers and waits count whole milliseconds and round down, which would spin through the last one.
    private static TimeSpan RoundUp(TimeSpan wait) => TimeSpan.FromMilliseconds(Math.Max(0, Math.Ceiling(wait.TotalMilliseconds)));
}
