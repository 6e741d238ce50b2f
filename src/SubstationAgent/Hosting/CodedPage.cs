using System.Runtime.InteropServices;
using Microsoft.Extensions.Logging;
using SubstationAgent.Cli;
using SubstationAgent.Input;
using SubstationAgent.Service.Sites;
using SubstationAgent.Web.Api;
using SubstationAgent.Web.Api.Access;

namespace SubstationAgent.Hosting;

/// <summary>A page that lets in those who have a code from this terminal. Enter or SIGUSR1 prints a new code.</summary>
internal sealed partial class CodedPage : IAsyncDisposable
{
    private const PosixSignal UserSignal = (PosixSignal)10;

    private readonly OneTimeCode code;
    private readonly Terminal terminal;
    private readonly PosixSignalRegistration? signal;
    private readonly Lock printing = new();
    private volatile bool isClosed;

    private CodedPage(PageServer server, OneTimeCode code, Terminal terminal)
    {
        (Server, this.code, this.terminal) = (server, code, terminal);
        signal = OperatingSystem.IsLinux() ? PosixSignalRegistration.Create(UserSignal, InviteInsteadOfEnding) : null;
    }

    /// <summary>It has no routes until it is told what to serve.</summary>
    public PageServer Server { get; }

    public static async Task<CodedPage> StartAsync(WebSettings settings, Terminal terminal, ILogger log)
    {
        if (OutputIsTheJournal())
        {
            throw new InputException(
                "--listen: The page's code would be printed into the system's log.", "In a service, give the site file's 'web' a password instead.");
        }

        var code = new OneTimeCode(TimeProvider.System);
        return new(await PageServer.StartAsync(settings, null, Language.English, [], log, code), code, terminal);
    }

    /// <summary>Prints the first code, and further ones on request.</summary>
    public void Open()
    {
        Invite();
        new Thread(InviteAtEachEnter) { IsBackground = true, Name = "Enter key" }.Start();
    }

    public ValueTask DisposeAsync()
    {
        isClosed = true;
        signal?.Dispose();
        return Server.DisposeAsync();
    }

    // systemd gives the journal's socket as DEVICE:INODE. The variable alone proves nothing, since a desktop's terminals inherit it.
    private static bool OutputIsTheJournal() => Environment.GetEnvironmentVariable("JOURNAL_STREAM")?.Split(':') is [_, var inode]
        && new FileInfo("/proc/self/fd/1").LinkTarget == $"socket:[{inode}]";

    [LibraryImport("libc", EntryPoint = "signal")]
    private static partial nint SetAction(int signal, nint action);

    private void Invite()
    {
        lock (printing)
        {
            var invitation = Invitation.To(BoxAddresses.For(new(Server.Address), BoxAddresses.OfThisBox), code.Renew());
            try
            {
                terminal.Result(invitation, () => invitation.Print(terminal));
            }
            catch (IOException)
            {
                // A terminal that has gone away must not end a service that may hold a valve.
            }
        }
    }

    private void InviteInsteadOfEnding(PosixSignalContext context)
    {
        context.Cancel = true;
        ThreadPool.QueueUserWorkItem(_ => Invite());
    }

    private void InviteAtEachEnter()
    {
        // A background job that reads its terminal is suspended, guards and all, unless it ignores this signal. Then the read fails.
        const int BackgroundRead = 21;
        const nint Ignore = 1;
        if (!OperatingSystem.IsWindows())
        {
            SetAction(BackgroundRead, Ignore);
        }

        try
        {
            using var keys = new FileStream(new(0, ownsHandle: false), FileAccess.Read, bufferSize: 0);
            for (int key; (key = keys.ReadByte()) >= 0 && !isClosed;)
            {
                if (key == '\n')
                {
                    Invite();
                }
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // With no keyboard, the signal remains.
        }
    }
}
