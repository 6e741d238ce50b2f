using System.Net.Sockets;
using MQTTnet;
using MQTTnet.Formatter;
using SubstationAgent.Input;
using SubstationAgent.Telemetry.Forwarding;

namespace SubstationAgent.Telemetry.Mqtt;

/// <summary>Makes one connection to a broker, or throws a LinkException.</summary>
internal static class BrokerConnector
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(12);

    // MQTTnet holds a whole packet in memory, and MQTT allows 256 MiB. Under version 5 the broker keeps larger ones from us.
    private const uint LargestPacketBytes = 16 << 20;

    /// <param name="shape">Adds what is particular to the caller: its id, its last will.</param>
    /// <param name="streamOf">Makes the stream that owns the connected socket.</param>
    /// <param name="prepare">Adds the handlers that must be there before the client connects.</param>
    public static async Task<(IMqttClient Client, MqttClientConnectResult Terms)> ConnectAsync(
        MqttSettings settings, Action<MqttClientOptionsBuilder> shape, Func<Socket, Stream> streamOf, Action<IMqttClient>? prepare,
        CancellationToken stop)
    {
        var client = new MqttClientFactory().CreateMqttClient();
        prepare?.Invoke(client);
        try
        {
            return (client, await AttemptAsync(client, settings, shape, streamOf, stop));
        }
        catch (LinkException error) when (error.IsAboutVersion && settings.Version is null)
        {
            // Each connection tries 5 first, because under 3.1.1 a denied topic cannot be seen.
            client.Dispose();
            return await ConnectAsync(settings with { Version = MqttVersion.V311 }, shape, streamOf, prepare, stop);
        }
        catch
        {
            client.Dispose();
            throw;
        }
    }

    private static async Task<MqttClientConnectResult> AttemptAsync(
        IMqttClient client, MqttSettings settings, Action<MqttClientOptionsBuilder> shape, Func<Socket, Stream> streamOf, CancellationToken stop)
    {
        BrokerTransport? transport = null;
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stop);
        patience.CancelAfter(Patience);
        try
        {
            transport = new(settings, streamOf);
            var options = Options(settings).WithStreamProvider(transport);
            shape(options);
            var result = await client.ConnectAsync(options.Build(), patience.Token).WaitAsync(patience.Token);
            return result.ResultCode == MqttClientConnectResultCode.Success
                ? result
                : throw ConnectFailures.Refused(settings, result.ResultCode);
        }
        catch (InputException error)
        {
            throw LinkException.OfSecret(error);
        }
        catch (Exception error) when (error is not LinkException && !stop.IsCancellationRequested)
        {
            if (transport?.CertificateProblem is { } problem)
            {
                throw ConnectFailures.Distrusted(settings, problem);
            }

            throw patience.IsCancellationRequested ? ConnectFailures.Silent(settings) : ConnectFailures.Broken(settings, error);
        }
    }

    private static MqttClientOptionsBuilder Options(MqttSettings settings)
    {
        var version = settings.Version ?? MqttVersion.V5;

        // A clean session, so that no command waits at the broker for an agent that is away.
        var options = new MqttClientOptionsBuilder()
            .WithTcpServer(settings.Host, settings.Port)
            .WithProtocolVersion(version == MqttVersion.V5 ? MqttProtocolVersion.V500 : MqttProtocolVersion.V311)
            .WithCleanSession()
            .WithKeepAlivePeriod(TimeSpan.FromSeconds(30))
            .WithTimeout(Patience);
        if (version == MqttVersion.V5)
        {
            options.WithMaximumPacketSize(LargestPacketBytes);
        }

        if (settings.Username is not null)
        {
            options.WithCredentials(settings.Username, settings.Password?.Reveal());
        }

        return options;
    }
}
