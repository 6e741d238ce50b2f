using SubstationAgent.MBus;

namespace SubstationAgent.Field.Polling.MBus;

/// <summary>What the site file says of an M-Bus meter.</summary>
public sealed record MeterSettings(MeterAddress Address)
{
    /// <summary>For a meter that may run on a battery.</summary>
    public static readonly TimeSpan CautiousPoll = TimeSpan.FromMinutes(15);

    // What the diagnosis assumes of a meter that states no refresh time.
    private static readonly TimeSpan UsualRefresh = TimeSpan.FromSeconds(10);

    /// <summary>Null unless the site file says how often it may be read.</summary>
    public TimeSpan? StatedPoll { get; init; }

    /// <summary>How often a test may read it, if that is more often.</summary>
    public TimeSpan? TestPoll { get; init; }

    /// <summary>How often it recalculates its values.</summary>
    public TimeSpan? Refresh { get; init; }

    public double? CutoffM3h { get; init; }

    /// <summary>Even after the six values have come.</summary>
    public bool ReadsEveryTelegram { get; init; }

    public TimeSpan Poll => StatedPoll ?? CautiousPoll;

    public TimeSpan FastestPoll => TestPoll < Poll ? TestPoll.Value : Poll;

    /// <summary>How often a new value is seen when it is read so often. Null if only its unknown refresh time decides that.</summary>
    public TimeSpan? SeenEvery(TimeSpan poll) => poll > (Refresh ?? UsualRefresh) ? poll : Refresh;

    public DeviceSettings AsDevice(string name, FieldBus bus) =>
        new(name, bus, Address.Primary, MeterPoints.Map(this)) { Meter = this, Poll = Poll };
}
