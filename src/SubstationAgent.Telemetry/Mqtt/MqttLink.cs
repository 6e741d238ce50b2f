using System.Net.Sockets;
using MQTTnet;
using MQTTnet.Protocol;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Telemetry.Commands;
using SubstationAgent.Telemetry.Forwarding;

namespace SubstationAgent.Telemetry.Mqtt;

/// <summary>Keeps a connection to the broker for as long as the agent runs. All its waiting is in real time.</summary>
/// <param name="status">Gives the current status message.</param>
/// <param name="connected">Puts the other retained messages up again.</param>
internal sealed class MqttLink(
    MqttSettings settings, string siteId, Outbox outbox, CurrentMessages current, Wakeup wakeup, LinkState state,
    CommandInbox inbox, Func<string> status, Action connected)
{
    private static readonly TimeSpan FarewellTime = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan SteadyAfter = TimeSpan.FromSeconds(30);
    private readonly Topics topics = new(siteId);
    private readonly Suspects suspects = new();

    public async Task RunAsync(CancellationToken stop)
    {
        var backoff = new Backoff();
        while (!stop.IsCancellationRequested)
        {
            var startedAt = TimeProvider.System.GetTimestamp();
            try
            {
                await ServeAsync(stop);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                if (!stop.IsCancellationRequested)
                {
                    state.Failed(error as LinkException ?? new(Messages.Broker.Lost(settings.Server)));
                }
            }

            if (TimeProvider.System.GetElapsedTime(startedAt) > SteadyAfter)
            {
                backoff.Reset();
            }

            await backoff.WaitAsync(stop);
        }
    }

    private static string Down(string reason) => ContractJson.Write(new StatusMessage("down", reason));

    private async Task ServeAsync(CancellationToken stop)
    {
        var (client, terms) = await BrokerConnector.ConnectAsync(
            settings, Introduce, socket => new NetworkStream(socket, ownsSocket: true), prepare: null, stop);
        using var connection = client;
        using var ending = new CancellationTokenSource();
        using var lastCall = stop.Register(() => ending.CancelAfter(FarewellTime));
        var wasReplaced = false;
        client.DisconnectedAsync += why =>
        {
            wasReplaced = why.Reason == MqttClientDisconnectReason.SessionTakenOver;
            wakeup.Call();
            return Task.CompletedTask;
        };
        state.Connected();
        current.Clear();
        try
        {
            await inbox.ListenAsync(client, topics.Commands, state, ending.Token);
            var session = new MqttSession(client, terms, topics, outbox, current, wakeup, state, suspects, status, RegainAsync);
            await session.AnnounceAsync(ending.Token);
            connected();
            await session.SendAsync(stop, ending.Token);
            await session.PublishAsync(new(topics.Status, Down("stopped"), Retain: true), ending.Token);
            await client.DisconnectAsync(new MqttClientDisconnectOptions(), ending.Token).WaitAsync(ending.Token);
        }
        catch (Exception) when (wasReplaced)
        {
            throw new LinkException(Messages.Broker.TakenOver(settings.Address), Messages.Broker.TakenOverAdvice);
        }

        Task RegainAsync(CancellationToken abort)
        {
            connected();
            return inbox.SubscribeUnlessGrantedAsync(client, topics.Commands, state, abort);
        }
    }

    private void Introduce(MqttClientOptionsBuilder options) => options
        .WithClientId(settings.ClientId ?? $"substation-agent-{siteId}")
        .WithWillTopic(topics.Status)
        .WithWillPayload(Down("connection-lost"))
        .WithWillRetain()
        .WithWillQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce);
}
