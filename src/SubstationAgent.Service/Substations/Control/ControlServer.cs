using System.Net.Sockets;
using Microsoft.Extensions.Hosting;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Testing;
using SubstationAgent.Input;
using SubstationAgent.Telemetry.Storage;

namespace SubstationAgent.Service.Substations.Control;

/// <summary>Lets commands work through the service, over a socket in the data folder that only its owner and group can open.</summary>
/// <param name="saveWatch">Stores what the service has seen so far.</param>
public sealed class ControlServer(LocalSubstation substation, Action saveWatch) : BackgroundService
{
    private static readonly TimeSpan ProgressEvery = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan LastAnswers = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan DiskLook = TimeSpan.FromSeconds(5);

    private readonly Socket listener = new(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
    private readonly string path = SocketPath.In(substation.Site.DataDir);

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        ListenUnlessReadOnly();
        return base.StartAsync(cancellationToken);
    }

    public override void Dispose()
    {
        if (listener.IsBound && !ReadOnlyDisk.Holds(substation.Site.DataDir))
        {
            File.Delete(path);
        }

        listener.Dispose();
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var clients = new List<Task>();
        try
        {
            while (!listener.IsBound)
            {
                await Task.Delay(DiskLook, stoppingToken);
                ListenUnlessReadOnly();
            }

            while (true)
            {
                clients.RemoveAll(client => client.IsCompleted);
                clients.Add(ServeAsync(await listener.AcceptAsync(stoppingToken), stoppingToken));
            }
        }
        catch (OperationCanceledException)
        {
            await Task.WhenAll(clients).WaitAsync(LastAnswers, CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    // A socket anywhere else would lack the folder's protection, so on a read-only disk the service does without.
    private void ListenUnlessReadOnly()
    {
        if (ReadOnlyDisk.Holds(substation.Site.DataDir))
        {
            return;
        }

        try
        {
            File.Delete(path);
            using var address = new SocketPath(substation.Site.DataDir);
            listener.Bind(address.EndPoint);

            // Nobody can connect before Listen, so there is no moment with looser rights.
            if (!OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead | UnixFileMode.GroupWrite);
            }

            listener.Listen();
        }
        catch (SocketException error)
        {
            throw InputException.In(
                path, null, $"The local socket cannot be made: {error.Message}.", "Set data_dir to a folder on a local disk with free space.");
        }
    }

    private async Task ServeAsync(Socket socket, CancellationToken stop)
    {
        using var client = new ControlConnection(socket);
        try
        {
            if (await client.ReceiveAsync(stop) is { } request)
            {
                await AnswerAsync(request.Message, client, stop);
            }
        }
        catch (Exception error)
        {
            var verb = error is InputException ? ControlVerb.BadInput : ControlVerb.Failure;
            await client.SendAsync(new(verb) { Text = Message.Verbatim(error.Message) });
        }
    }

    private async Task AnswerAsync(ControlMessage message, ControlConnection client, CancellationToken stop)
    {
        if (message.SiteId != substation.Site.Id)
        {
            throw new InputException(
                $"The service in {substation.Site.DataDir} runs the site '{substation.Site.Id}', not '{message.SiteId}'.",
                "Give each site its own data_dir.");
        }

        if (message.Request is { } named && substation.Site.Circuits.All(circuit => circuit.Name != named.Circuit))
        {
            throw new InputException(
                $"The running service has no circuit '{named.Circuit}'.", "Restart it, so that it reads the site file again.");
        }

        switch (message)
        {
            case { Verb: ControlVerb.Read }:
                await ReplyAsync(await substation.ReadAsync(stop));
                break;
            case { Verb: ControlVerb.CheckSensors }:
                await ReplyAsync(await substation.CheckSensorsAsync(stop));
                break;
            case { Verb: ControlVerb.Plan, Request: { } request }:
                await ReplyAsync(await substation.PlanAsync(request));
                break;
            case { Verb: ControlVerb.Test, Request: { } request }:
                await ReplyAsync(await TestAsync(request, client));
                break;
            case { Verb: ControlVerb.Release or ControlVerb.ReleaseAll, Text: { } who }:
                await ReplyAsync(await substation.RecoverAsync(who, message.Verb == ControlVerb.ReleaseAll));
                break;
            case { Verb: ControlVerb.SaveVisit, Visit: { } visit }:
                await substation.SaveAsync(visit);
                await ReplyAsync(true);
                break;
            case { Verb: ControlVerb.SaveWatch }:
                saveWatch();
                await ReplyAsync(substation.Store.Flush());
                break;
            default:
                throw new InputException(
                    "The service does not know this request.", "Restart it, so that it is the same version as this command.");
        }

        Task ReplyAsync<T>(T answer) => client.SendAsync(ControlVerb.Result, answer);
    }

    private async Task<TestResult> TestAsync(TestRequest request, ControlConnection client)
    {
        var stop = new TestStop();
        TestProgress? latest = null;
        var test = substation.TestAsync(request, progress => latest = progress, stop);
        _ = PassStopsAsync(client, stop);
        while (await Task.WhenAny(test, Task.Delay(ProgressEvery)) != test)
        {
            if (Interlocked.Exchange(ref latest, null) is { } progress)
            {
                await client.SendAsync(ControlVerb.Progress, progress);
            }
        }

        return await test;
    }

    private static async Task PassStopsAsync(ControlConnection client, TestStop stop)
    {
        while (await client.ReceiveAsync(CancellationToken.None) is { Message: var message })
        {
            if (message.Verb == ControlVerb.Next)
            {
                stop.Confirm(message.Prompt);
                continue;
            }

            Action<Message> pass = message.Verb == ControlVerb.Hurry ? stop.Hurry : stop.Request;
            pass(message.Text ?? Messages.TestEnds.ClientStopped);
        }

        stop.Request(Messages.TestEnds.ClientLeft);
    }
}
