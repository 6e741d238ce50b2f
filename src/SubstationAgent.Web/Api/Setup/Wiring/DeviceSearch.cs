using SubstationAgent.Field.Points;
using SubstationAgent.Field.Profiles;
using SubstationAgent.MBus;
using SubstationAgent.Modbus;
using SubstationAgent.Service.Scanning;
using SubstationAgent.Service.Scanning.Drafting;
using SubstationAgent.Service.Scanning.Identifying;
using SubstationAgent.Service.Scanning.Searching;
using Says = SubstationAgent.Texts.Messages.SetupSearch;

namespace SubstationAgent.Web.Api.Setup.Wiring;

/// <summary>One search of one bus, as `scan` makes it. It goes on while the phone sleeps.</summary>
internal sealed class DeviceSearch : IAsyncDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly BusSettings bus;
    private readonly Task running;

    public DeviceSearch(BusSettings bus, bool isMBus, IReadOnlyList<Profile> profiles)
    {
        this.bus = bus;
        Progress = new(bus.Endpoint, null, null, 0);
        running = Task.Factory.StartNew(() => Run(isMBus, profiles), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public SearchProgress Progress { get; private set; }

    public bool HasEnded => running.IsCompleted;

    /// <summary>Puts what was found into a draft; null if nothing was.</summary>
    public Func<SiteDraft, SiteDraft>? AddTo { get; private set; }

    /// <summary>Why nothing was found, or why there may be more.</summary>
    public Message? Remark { get; private set; }

    /// <summary>Ends the search, which keeps what it has found.</summary>
    public Task StopAsync() => stop.CancelAsync();

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        await running;
        stop.Dispose();
    }

    private void Run(bool isMBus, IReadOnlyList<Profile> profiles)
    {
        try
        {
            Remark = isMBus ? FindMeters() : FindUnits(profiles);
        }
        catch (FieldException error)
        {
            Remark = Says.NotReached(error.Problem);
        }
    }

    private Message? FindUnits(IReadOnlyList<Profile> profiles)
    {
        var clock = TimeProvider.System;
        var (started, made) = (clock.GetTimestamp(), 0);
        using var search = new BusSearch(new(Likeliest.Lines(bus, [], []), Likeliest.Units(bus), triesEverything: false));
        search.Run(Show, stop.Token);
        var result = ScanResult.Of(bus, search, [.. search.Found.OrderBy(found => found.UnitId).Select(Identify)]);
        AddTo = result.Line is null ? null : draft => draft.With(result);
        var silence = bus is SerialBus ? Says.SilentLine : Says.SilentHost;
        var remarks = Message.Join(
            search.Garble is null ? null : Says.Garbled, AddTo is null ? silence : null, result.Complete ? null : Says.Stopped);
        return remarks.IsNone ? null : remarks;

        void Show(BusSearch now, Attempt last)
        {
            made++;
            var leftS = clock.GetElapsedTime(started).TotalSeconds / made * now.Left;
            Progress = new(bus.Endpoint, 100.0 * made / (made + now.Left), leftS, now.Found.Count);
        }

        FoundDevice Identify(Attempt found)
        {
            using var reader = new UnitReader(found, search.ResponseTimes[found.UnitId], CancellationToken.None);
            return Identification.Of(reader, profiles);
        }
    }

    private Message? FindMeters()
    {
        List<BusSettings> lines = bus is SerialBus serial
            ? [.. MeterScan.UsualBauds.Select(baud => serial with { Baud = baud, Timeout = MBusMaster.TimeoutAt(baud) })]
            : [bus];

        // Asking by serial number takes seconds, and trying every address minutes.
        var result = Scan([]);
        if (result.Meters.Count == 0 && !stop.IsCancellationRequested)
        {
            result = Scan([.. Enumerable.Range(0, MeterAddress.Highest + 1).Select(address => (byte)address)]);
        }

        AddTo = result.Line is null ? null : draft => draft.With(result);
        return AddTo is null ? Says.NoMeter : null;

        MeterScanResult Scan(byte[] addresses) => new MeterScan(lines, addresses, isThorough: false).Run(_ => { }, stop.Token);
    }
}
