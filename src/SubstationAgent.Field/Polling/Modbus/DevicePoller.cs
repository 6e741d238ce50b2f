using Microsoft.Extensions.Logging;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Polling.Health;
using SubstationAgent.Modbus;

namespace SubstationAgent.Field.Polling.Modbus;

/// <summary>
/// Reads one Modbus device, a request at a time, so that writes and other devices get their turn in between. It runs on its
/// bus's thread.
/// </summary>
internal sealed class DevicePoller(DeviceSettings device, TimeSpan staleAfter, ModbusClient client, TimeProvider time, ILogger log)
    : IDevicePoller
{
    private const int LostBlocksThatEndAPass = 2;
    private readonly BlockPlan plan = new(device.Map);
    private readonly LinkedList<ReadBlock> unread = [];
    private int retriesLeft;
    private int lostInARow;

    public DeviceSettings Device { get; } = device;

    public DeviceReadings Readings { get; } = new(device, staleAfter, time);

    public DeviceTally Tally { get; } = new(device, time, log);

    public bool IsInPass => unread.Count > 0;

    public bool Answered { get; private set; }

    public Message? WrongIdentity => Readings.WrongIdentity;

    public Reading Latest(string point, long askedAt = long.MaxValue) => Readings.Latest(point, askedAt);

    public TimeSpan? Rest(TimeSpan interval) => null;

    public DeviceHealth Health(bool othersAnswer)
    {
        var health = Tally.Health with { WrongIdentity = WrongIdentity };
        return health with { LikelyCauses = LikelyCauses.Of(Device, health, Tally.LastFailure, othersAnswer, client) };
    }

    public void BeginPass()
    {
        foreach (var block in plan.ForNextPass())
        {
            unread.AddLast(block);
        }

        Answered = false;
        lostInARow = 0;
        retriesLeft = Tally.State == DeviceState.Down ? 0 : Device.Bus.Retries;
    }

    public void Step(CancellationToken stop)
    {
        var block = unread.First!.Value;
        Span<ushort> words = stackalloc ushort[block.Count];
        var result = Request(block, words, stop);
        Answered |= result.DeviceAnswered;
        var wasLost = !result.DeviceAnswered && result.Outcome is not (ModbusOutcome.Unreachable or ModbusOutcome.InUse);
        if ((wasLost || result.IsBusy) && retriesLeft-- > 0)
        {
            return;
        }

        unread.RemoveFirst();
        if (plan.Note(block, result, Answered) is [var lower, var upper])
        {
            unread.AddFirst(upper);
            unread.AddFirst(lower);
            return;
        }

        Readings.Store(block, result, words);
        (lostInARow, retriesLeft) = result.DeviceAnswered ? (0, Device.Bus.Retries) : (lostInARow + 1, 0);
        if (lostInARow >= (Tally.State == DeviceState.Down ? 1 : LostBlocksThatEndAPass))
        {
            for (; IsInPass; unread.RemoveFirst())
            {
                Readings.Store(unread.First!.Value, result, []);
            }
        }

        if (!IsInPass)
        {
            Readings.PublishPass();
            Tally.EndPass(Answered);
        }
    }

    /// <summary>Reads a point and those it depends on, outside any pass.</summary>
    public Reading ReadNow(PointDefinition point, CancellationToken stop)
    {
        ModbusResult? lost = null;
        foreach (var block in Device.Map.WithInputs(point).Select(one => new ReadBlock([one])))
        {
            var words = new ushort[block.Count];
            var result = lost ?? Request(block, words, stop);
            lost = result.DeviceAnswered ? null : result;
            Readings.Store(block, result, words);
        }

        Readings.Publish([point]);
        return Readings.Latest(point.Name);
    }

    private ModbusResult Request(ReadBlock block, Span<ushort> words, CancellationToken stop) =>
        Tally.Count(client.Read(Device.Unit, block.Table, block.Address, words, stop));
}
