using System.Collections.Concurrent;
using SubstationAgent.Field.Points;
using SubstationAgent.Modbus;

namespace SubstationAgent.Field.Polling.Modbus;

/// <summary>One device's last words and the readings made of them. Its bus's thread writes; any thread may ask for the latest.</summary>
internal sealed class DeviceReadings
{
    private readonly DeviceSettings device;
    private readonly TimeProvider time;
    private readonly TimeSpan staleAfter;
    private readonly Dictionary<string, (PointDefinition Point, Reading Raw)> received = [];
    private readonly ConcurrentDictionary<string, Reading> published = [];
    private readonly HashSet<string> everServed = [];
    private readonly Func<string, double?> valueOf;
    private readonly Func<string, bool> isAbsent;
    private readonly IdentityCheck identity;

    public DeviceReadings(DeviceSettings device, TimeSpan staleAfter, TimeProvider time)
    {
        this.device = device;
        this.staleAfter = staleAfter;
        this.time = time;
        valueOf = name => Decode(name).Value;
        isAbsent = IsAbsent;
        identity = new(device.Map.Identity, name => received[name].Raw.Quality, valueOf);
        foreach (var point in device.Map.Points)
        {
            var unread = new Reading(new(device.Name, point.Name), null, point.Unit, Quality.NotRead, time.GetUtcNow(), time.GetTimestamp());
            (received[point.Name], published[point.Name]) = ((point, unread), unread);
        }
    }

    /// <summary>How the device contradicts its map; null if it does not.</summary>
    public Message? WrongIdentity => identity.Contradiction;

    public Reading Latest(string point, long askedAt = long.MaxValue) => published[point].Aged(staleAfter, askedAt, time);

    /// <summary>Keeps a request's outcome, and publishes the points that need nothing else.</summary>
    public void Store(ReadBlock block, ModbusResult result, ReadOnlySpan<ushort> words)
    {
        var now = time.GetUtcNow();
        var timestamp = time.GetTimestamp();
        var quality = result switch
        {
            { IsOk: true } => Quality.Good,
            { DeviceAnswered: true } => Quality.DeviceError,
            _ => Quality.NoReply,
        };
        var isRefused = quality == Quality.DeviceError && !result.IsBusy;
        var mayCountFromOne = result.ExceptionCode == 2 && device.Profile is null;
        var reason = mayCountFromOne ? Message.Join(result.Problem, Messages.ReadingProblems.CountFromZero) : result.Problem;
        foreach (var point in block.Points)
        {
            var raw = result.IsOk ? words.Slice(point.Address - block.Address, point.Length).ToArray() : [];
            var reading = new Reading(new(device.Name, point.Name), null, point.Unit, quality, now, timestamp) { Raw = raw, Reason = reason };
            received[point.Name] = (point, reading with { IsAbsent = point.IsOptional && isRefused && !everServed.Contains(point.Name) });
            if (result.IsOk)
            {
                everServed.Add(point.Name);
            }
        }

        if (!result.IsOk || identity.IsAnswered)
        {
            Publish(block.Points.Where(point => !result.IsOk || !point.Inputs.Any()));
        }
    }

    public void PublishPass() => Publish(device.Map.Points, identity.Awaited);

    /// <param name="doubt">A reason to void the values, beside a wrong identity.</param>
    public void Publish(IEnumerable<PointDefinition> points, Message? doubt = null)
    {
        identity.Update();
        doubt = identity.Contradiction ?? doubt;
        foreach (var point in points)
        {
            var raw = received[point.Name].Raw;
            var decoded = Decode(point.Name);
            if (doubt is not null && raw.Quality == Quality.Good && !identity.Uses(point.Name))
            {
                decoded = new(Quality.Invalid, null, point.Unit, doubt);
            }

            published[point.Name] = raw with
            {
                Quality = decoded.Quality,
                Value = decoded.Value,
                Unit = decoded.Unit,
                Reason = decoded.Reason,
                IsAbsent = IsAbsent(point.Name),
            };
        }
    }

    private bool IsAbsent(string name)
    {
        var (point, raw) = received[name];
        return raw.IsAbsent || (point.IsOptional && Decode(name).Quality == Quality.Invalid);
    }

    private Decoded Decode(string name)
    {
        var (point, raw) = received[name];
        return raw.Quality == Quality.Good
            ? device.Map.Decode(point, (ushort[])raw.Raw, valueOf, isAbsent)
            : new(raw.Quality, null, point.Unit, raw.Reason);
    }
}
