using System.Text.Json.Serialization;
using SubstationAgent.Field.Polling.MBus;

namespace SubstationAgent.Field.Polling.Health;

/// <summary>How a device has answered since the agent started, as `read` and `status` show it.</summary>
public sealed record DeviceHealth(string Id, string Bus, int UnitId, DeviceState Status)
{
    public long Requests { get; init; }

    public ErrorCounts Errors { get; init; }

    /// <summary>The share of about the last 50 requests that the device did not answer.</summary>
    public double RecentLossPct { get; init; }

    public long DiscardedBytes { get; init; }

    public double? ResponseLastMs { get; init; }

    public double? ResponseMeanMs { get; init; }

    public double? ResponseMaxMs { get; init; }

    public DateTimeOffset? LastReply { get; init; }

    public Message? LastError { get; init; }

    /// <summary>How the device contradicts its profile, if it does.</summary>
    public Message? WrongIdentity { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public MeterHealth? Meter { get; init; }

    /// <summary>What to check, the likeliest first. Empty while all is well.</summary>
    public IReadOnlyList<Message> LikelyCauses { get; init; } = [];
}
