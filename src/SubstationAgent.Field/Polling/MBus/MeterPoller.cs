using Microsoft.Extensions.Logging;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Polling.Health;
using SubstationAgent.MBus;
using SubstationAgent.MBus.Telegrams;
using SubstationAgent.Modbus;
using SubstationAgent.Modbus.Links;

namespace SubstationAgent.Field.Polling.MBus;

/// <summary>Reads one M-Bus meter, no more often than the site file allows. A pass is one step: nothing may part its telegrams.</summary>
internal sealed class MeterPoller(DeviceSettings device, TimeSpan staleAfter, ILink link, TimeProvider time, ILogger log) : IDevicePoller
{
    // Silence after good replies may be a spent allowance of readings, which asking again keeps from coming back.
    private const int MostPollsOfBackOff = 4;

    // Tries that reach no meter cost no battery.
    private static readonly TimeSpan RetryOfLink = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan RetryOfUnheard = TimeSpan.FromMinutes(1);

    private readonly MeterSettings meter = device.Meter!;
    private volatile Dictionary<string, Reading> readings = MeterPoints.All.ToDictionary(
        point => point.Name,
        point => new Reading(new(device.Name, point.Name), null, point.Unit, Quality.NotRead, time.GetUtcNow(), time.GetTimestamp()));
    private volatile IReadOnlyList<Telegram> telegrams = [];
    private List<Quantity> offered = [.. CurrentValue.Quantities];
    private long? lastReadAt;
    private bool wasEverHeard;
    private bool reachedBus;
    private int failedPasses;

    public DeviceSettings Device => device;

    public DeviceTally Tally { get; } = new(device, time, log);

    public bool IsInPass { get; private set; }

    public bool Answered { get; private set; }

    public Message? WrongIdentity => null;

    /// <summary>Those of the last pass.</summary>
    public IReadOnlyList<Telegram> Telegrams => telegrams;

    public void BeginPass() => IsInPass = true;

    public void Step(CancellationToken stop)
    {
        Read(stop);
        IsInPass = false;
    }

    public Reading ReadNow(PointDefinition point, CancellationToken stop)
    {
        if (lastReadAt is not { } last || time.GetElapsedTime(last) >= Rest(meter.FastestPoll))
        {
            Read(stop);
        }

        return Latest(point.Name);
    }

    public Reading Latest(string point, long askedAt = long.MaxValue) => readings[point].Aged(staleAfter, askedAt, time);

    public TimeSpan? Rest(TimeSpan interval) => failedPasses switch
    {
        0 => interval,
        _ when !reachedBus => Shorter(interval, RetryOfLink),
        _ when !wasEverHeard => Shorter(interval, RetryOfUnheard),
        _ => interval * Math.Min(failedPasses, MostPollsOfBackOff),
    };

    public DeviceHealth Health(bool othersAnswer)
    {
        var health = Tally.Health with { Meter = MeterHealth.Of(meter, Telegrams) };
        return health with { LikelyCauses = MeterCauses.Of(device, health, Tally.LastFailure, othersAnswer) };
    }

    private static TimeSpan Shorter(TimeSpan one, TimeSpan other) => one < other ? one : other;

    private void Read(CancellationToken stop)
    {
        lastReadAt = time.GetTimestamp();
        var readout = Ask(mayReconnect: link.IsOpen, stop);
        Answered = readout.Telegrams.Count > 0 || readout.Outcome == MeterOutcome.Unreadable;
        wasEverHeard |= Answered || readout.Outcome == MeterOutcome.Garbled;
        failedPasses = Answered ? 0 : failedPasses + 1;
        if (readout.Outcome == MeterOutcome.Ok)
        {
            Learn(readout.Telegrams);
        }
        else if (device.Bus.Wire is TcpBus && readout.Outcome == MeterOutcome.Silence)
        {
            // A gateway that has restarted leaves a connection that only looks open.
            link.Close();
        }

        telegrams = readout.Telegrams;
        readings = MeterPoints.All.ToDictionary(point => point.Name, point => ReadingOf(point.Name, point.Unit, point.Quantity, readout));
        Tally.EndPass(Answered);
    }

    private Readout Ask(bool mayReconnect, CancellationToken stop)
    {
        var line = new MeterLine(link, device.Bus.Wire.ConnectDelay, stop);
        var master = new MBusMaster(line, device.ReplyTimeout) { Heard = (reply, strayBytes) => Count(reply, strayBytes, line.SinceSent) };
        try
        {
            var readout = master.Read(meter.Address, Tally.State == DeviceState.Down ? 0 : device.Bus.Retries, IsEnough);
            reachedBus = true;
            return readout;
        }
        catch (LinkException error)
        {
            link.Close();
            if (mayReconnect)
            {
                // Gateways close connections that they think idle.
                return Ask(mayReconnect: false, stop);
            }

            reachedBus = line.HasSent;
            Tally.Count(new(error.Outcome, error.Problem));
            return new(MeterOutcome.Silence, [], error.Problem);
        }
    }

    private bool IsEnough(IReadOnlyList<Telegram> soFar) => !meter.ReadsEveryTelegram && offered.TrueForAll(CurrentValue.In(soFar).Contains);

    // A meter that lacks a value is not searched for it through all its telegrams at every poll. A new one, or a new status, is.
    private void Learn(IReadOnlyList<Telegram> read)
    {
        var hasChanged = Telegrams is [var before, ..] && (before.Serial, before.Status) != (read[0].Serial, read[0].Status);
        offered = hasChanged || CurrentValue.In(read).Count == 0 ? [.. CurrentValue.Quantities] : CurrentValue.In(read);
    }

    private void Count(Readout reply, int strayBytes, TimeSpan took)
    {
        var outcome = reply.Outcome switch
        {
            MeterOutcome.Ok => ModbusOutcome.Ok,
            MeterOutcome.Silence => ModbusOutcome.Timeout,
            MeterOutcome.Garbled => ModbusOutcome.BadFrame,
            _ => ModbusOutcome.Refused,
        };
        Tally.Count(new(outcome, reply.Problem) { ResponseTime = took, DiscardedBytes = strayBytes });
    }

    private Reading ReadingOf(string name, string unit, Quantity quantity, Readout readout)
    {
        var record = CurrentValue.Of(quantity, readout.Telegrams).Record;
        var lost = readout.Outcome == MeterOutcome.Unreadable ? Quality.DeviceError : Quality.NoReply;
        var decoded = record is null && readout.Outcome != MeterOutcome.Ok
            ? new Decoded(lost, null, unit, readout.Problem)
            : MeterPoints.Decode(quantity, unit, readout.Telegrams);
        return new(new(device.Name, name), decoded.Value, unit, decoded.Quality, time.GetUtcNow(), time.GetTimestamp())
        {
            Reason = decoded.Reason,
            IsAbsent = record is null && readout.Outcome == MeterOutcome.Ok,
            Resolution = record?.Resolution,
            Serial = readout.Telegrams is [var first, ..] ? first.Serial : null,
        };
    }
}
