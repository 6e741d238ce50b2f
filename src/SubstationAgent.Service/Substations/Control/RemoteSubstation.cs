using System.Net.Sockets;
using Microsoft.Extensions.Logging;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Polling;
using SubstationAgent.Field.Safety;
using SubstationAgent.Field.Testing;
using SubstationAgent.Input;
using SubstationAgent.Service.Commissioning;
using SubstationAgent.Service.Sites;

namespace SubstationAgent.Service.Substations.Control;

/// <summary>A substation reached through the running service, which owns its buses.</summary>
public sealed class RemoteSubstation : ISubstation
{
    private static readonly TimeSpan StopLook = TimeSpan.FromMilliseconds(50);

    private readonly Site site;

    private RemoteSubstation(Site site) => this.site = site;

    /// <summary>Null if no service runs for this site.</summary>
    public static RemoteSubstation? Find(Site site)
    {
        using var connection = Connect(site);
        return connection is null ? null : new(site);
    }

    /// <summary>Through the service if it runs, else directly.</summary>
    public static ISubstation Reach(Site site, ILogger log) => Find(site) ?? (ISubstation)LocalSubstation.Open(site, TimeProvider.System, log);

    /// <summary>Has a running service store all that it has seen, for a command that is about to read the store.</summary>
    public static async Task SaveWatchAsync(Site site, CancellationToken stop)
    {
        try
        {
            await (Find(site)?.AskAsync<bool>(new(ControlVerb.SaveWatch), stop) ?? Task.CompletedTask);
        }
        catch (Exception error) when (error is FieldException or InputException)
        {
            // This user may only read, or the service is another version. It stores every change of its findings by itself.
        }
    }

    public Task<ReadPass> ReadAsync(CancellationToken stop) => AskAsync<ReadPass>(new(ControlVerb.Read), stop);

    public Task<IReadOnlyList<SignalCheck>> CheckSensorsAsync(CancellationToken stop) =>
        AskAsync<IReadOnlyList<SignalCheck>>(new(ControlVerb.CheckSensors), stop);

    public Task<TestPlan> PlanAsync(TestRequest request) =>
        AskAsync<TestPlan>(new(ControlVerb.Plan) { Request = request }, CancellationToken.None);

    public Task<Recovery> RecoverAsync(string who, bool everyValve) =>
        AskAsync<Recovery>(new(everyValve ? ControlVerb.ReleaseAll : ControlVerb.Release) { Text = Message.Verbatim(who) }, CancellationToken.None);

    // The service goes on watching by itself.
    public Task<IReadOnlyList<Finding>> WatchAfterRecoveryAsync(CancellationToken stop) => Task.FromResult<IReadOnlyList<Finding>>([]);

    public Task SaveAsync(Visit visit) => AskAsync<bool>(new(ControlVerb.SaveVisit) { Visit = visit }, CancellationToken.None);

    public async Task<TestResult> TestAsync(TestRequest request, Action<TestProgress>? progress, TestStop stop)
    {
        using var connection = await OpenAsync(new(ControlVerb.Test) { Request = request });
        var answer = AnswerAsync<TestResult>(connection, Follow, CancellationToken.None);
        var confirmed = 0;
        for (ControlVerb? sent = null; await Task.WhenAny(answer, Task.Delay(StopLook)) != answer;)
        {
            if (stop.Confirmed > confirmed)
            {
                confirmed = stop.Confirmed;
                await connection.SendAsync(new(ControlVerb.Next) { Prompt = confirmed });
            }

            var wanted = stop.IsHurried ? ControlVerb.Hurry : ControlVerb.Stop;
            if (stop.Reason is { } reason && sent != wanted)
            {
                await connection.SendAsync(new(wanted) { Text = reason });
                sent = wanted;
            }
        }

        return await answer ?? CutOff(request);

        void Follow(TestProgress now)
        {
            if (now.Prompt is { } prompt)
            {
                stop.Await(prompt);
            }

            progress?.Invoke(now);
        }
    }

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;

    private static TestResult CutOff(TestRequest request)
    {
        var reason = request.ByHand ? Messages.TestEnds.ServiceStopped : Messages.TestEnds.ServiceEnded;
        return TestCoordinator.CutOff(request, reason, TimeProvider.System.GetUtcNow()) with { HandedBack = false };
    }

    private static ControlConnection? Connect(Site site)
    {
        using var path = new SocketPath(site.DataDir);
        var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            socket.Connect(path.EndPoint);
            return new(socket);
        }
        catch (SocketException error)
        {
            socket.Dispose();
            var problem = $"This user may not open {SocketPath.In(site.DataDir)}, the way to the service.";
            return error.SocketErrorCode == SocketError.AccessDenied
                ? throw new FieldException($"{problem} Use sudo, or join the group that owns it.", error)
                : null;
        }
    }

    private static async Task<T?> AnswerAsync<T>(ControlConnection connection, Action<TestProgress>? progress, CancellationToken stop)
    {
        while (await connection.ReceiveAsync(stop) is { Message: var message } line)
        {
            switch (message.Verb)
            {
                case ControlVerb.Progress:
                    progress?.Invoke(line.Answer<TestProgress>());
                    break;
                case ControlVerb.Result:
                    return line.Answer<T>();
                case ControlVerb.BadInput:
                    throw new InputException(message.Text!);
                default:
                    throw new FieldException(message.Text!);
            }
        }

        return default;
    }

    private async Task<ControlConnection> OpenAsync(ControlMessage request)
    {
        var connection = Connect(site) ?? throw Gone();
        await connection.SendAsync(request with { SiteId = site.Id });
        return connection;
    }

    private async Task<T> AskAsync<T>(ControlMessage request, CancellationToken stop)
    {
        using var connection = await OpenAsync(request);
        return await AnswerAsync<T>(connection, null, stop) ?? throw Gone();
    }

    private FieldException Gone() => new($"The service for {site.Id} has ended. Repeat the command.");
}
