using System.Buffers;
using System.Collections.Concurrent;
using MQTTnet;
using MQTTnet.Diagnostics.PacketInspection;
using SubstationAgent.Telemetry.Forwarding;
using SubstationAgent.Telemetry.Mqtt;

namespace SubstationAgent.Telemetry.Fleet;

/// <summary>
/// Fetches one retained topic of every site, and goes on hearing it.
/// It subscribes at QoS 0, because at QoS 1 a stock Mosquitto hands over only about 1,000.
/// </summary>
/// <param name="leaf">The topic's last level.</param>
/// <param name="take">Given a site's id and its message, which is null if it was cleared and empty if it is too large.</param>
internal sealed class RetainedReader(MqttSettings settings, string leaf, Action<string, byte[]?> take) : IDisposable
{
    private const int LargestBytes = 1 << 20;
    private const int MostPasses = 3;

    // Well within Mosquitto's queue, so nothing of so many is ever dropped.
    private const int SafeCount = 500;

    // MQTT marks no end of the retained messages, and some brokers answer a ping before they have sent them all.
    private static readonly TimeSpan Quiet = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan GivenUpAfter = TimeSpan.FromSeconds(3);
    private readonly ConcurrentDictionary<string, int> hashes = new(StringComparer.Ordinal);
    private IMqttClient? client;
    private volatile int arrived;
    private volatile int received;

    public IEnumerable<string> Sites => hashes.Keys;

    public bool Has(string site) => hashes.ContainsKey(site);

    /// <summary>False if the broker kept dropping messages, so that some sites may be missing.</summary>
    public async Task<bool> ReadAllAsync(CancellationToken stop)
    {
        await ConnectAsync(stop);
        for (var pass = 0; pass < MostPasses; pass++)
        {
            var known = hashes.Count;
            var count = await FetchAsync([$"{Topics.Root}/+/{leaf}"], Quiet, stop);

            // What is dropped depends on timing, so a pass that brings all we knew and nothing new has lost nothing.
            // One that was cut short has no count. The first is the likeliest to be, since only it has to parse everything.
            if (count < SafeCount || (count >= known && hashes.Count == known))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Asks by name, a few at a time, for the sites that are missing. False if even that was cut short.</summary>
    public async Task<bool> ReadMissingAsync(IEnumerable<string> sites, CancellationToken stop)
    {
        await ConnectAsync(stop);
        var isWhole = true;
        var batches = sites.Where(site => !Has(site)).Select(site => $"{Topics.Root}/{site}/{leaf}").Chunk(SafeCount).ToList();
        foreach (var batch in batches)
        {
            isWhole &= await FetchAsync(batch, batch == batches[^1] ? Quiet : TimeSpan.FromMilliseconds(10), stop) is not null;
        }

        return isWhole;
    }

    public async Task PingAsync(CancellationToken stop)
    {
        try
        {
            await client!.PingAsync(stop).WaitAsync(BrokerConnector.Patience, stop);
        }
        catch (Exception) when (!stop.IsCancellationRequested)
        {
            throw new LinkException(Messages.Broker.Lost(settings.Server));
        }
    }

    public void Dispose() => client?.Dispose();

    private static void Introduce(MqttClientOptionsBuilder options) =>
        options.WithClientId($"fleet{Guid.NewGuid():N}"[..23]).WithKeepAlivePeriod(TimeSpan.FromMinutes(10));

    private async Task ConnectAsync(CancellationToken stop)
    {
        if (client is null)
        {
            (client, _) = await BrokerConnector.ConnectAsync(settings, Introduce, socket => new DrainedConnection(socket), Listen, stop);
        }
    }

    private void Listen(IMqttClient fresh)
    {
        fresh.InspectPacketAsync += CountArrival;
        fresh.ApplicationMessageReceivedAsync += Receive;
    }

    // Messages wait in a queue that the answer to a ping overtakes. On a busy machine, a pause in parsing them would pass for their end.
    private Task CountArrival(InspectMqttPacketEventArgs packet)
    {
        const int TypeAndRetainBits = 0xF1;
        const int RetainedPublish = 0x31;
        if (packet is { Direction: MqttPacketFlowDirection.Inbound, Buffer: [var header, ..] } && (header & TypeAndRetainBits) == RetainedPublish)
        {
            arrived++;
        }

        return Task.CompletedTask;
    }

    private Task Receive(MqttApplicationMessageReceivedEventArgs delivery)
    {
        var message = delivery.ApplicationMessage;
        if (message.Topic.Split('/') is [_, var site, _])
        {
            Note(Published.Cut(site, Published.LongestName), message.Payload);
        }

        // Live messages are not counted: in a large fleet they never pause.
        if (message.Retain)
        {
            received++;
        }

        return Task.CompletedTask;
    }

    private void Note(string site, ReadOnlySequence<byte> payload)
    {
        if (payload.IsEmpty)
        {
            hashes.TryRemove(site, out _);
            take(site, null);
            return;
        }

        // A second pass brings mostly what the first did, which need not be parsed again.
        var json = payload.Length <= LargestBytes ? payload.ToArray() : [];
        var hash = default(HashCode);
        hash.AddBytes(json);
        var now = hash.ToHashCode();
        if (!hashes.TryGetValue(site, out var before) || before != now)
        {
            hashes[site] = now;
            take(site, json);
        }
    }

    /// <summary>How many came; null if the answer to the ping behind them was dropped too.</summary>
    private async Task<int?> FetchAsync(string[] filters, TimeSpan quiet, CancellationToken stop)
    {
        using var giveUp = CancellationTokenSource.CreateLinkedTokenSource(stop);
        try
        {
            var before = received;
            var request = new MqttClientSubscribeOptions
            {
                TopicFilters = [.. filters.Select(filter => new MQTTnet.Packets.MqttTopicFilter { Topic = filter })],
            };
            var answer = await client!.SubscribeAsync(request, stop).WaitAsync(BrokerConnector.Patience, stop);
            if (answer.Items.FirstOrDefault(item => item.ResultCode > MqttClientSubscribeResultCode.GrantedQoS2) is { } denied)
            {
                throw new LinkException(Messages.Broker.DeniesReading(settings.Server, denied.TopicFilter.Topic), Messages.Broker.AllowReading);
            }

            var ping = client.PingAsync(giveUp.Token);
            for (var (seen, since) = (received, TimeProvider.System.GetTimestamp()); ; await Task.Delay(10, stop))
            {
                if (!client.IsConnected)
                {
                    throw new LinkException(Messages.Broker.Lost(settings.Server));
                }

                if (seen != received || received < arrived)
                {
                    (seen, since) = (received, TimeProvider.System.GetTimestamp());
                }

                if (ping.IsFaulted)
                {
                    await ping;
                }

                if (TimeProvider.System.GetElapsedTime(since) > (ping.IsCompletedSuccessfully ? quiet : GivenUpAfter))
                {
                    return ping.IsCompletedSuccessfully ? seen - before : null;
                }
            }
        }
        catch (Exception error) when (error is not LinkException && !stop.IsCancellationRequested)
        {
            throw new LinkException(Messages.Broker.Lost(settings.Server));
        }
        finally
        {
            await giveUp.CancelAsync();
        }
    }
}
