using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Testing;
using SubstationAgent.Service.Commissioning;
using SubstationAgent.Service.Substations;

namespace SubstationAgent.Cli.Valves;

/// <summary>Runs a test for someone at a terminal: signals stop it, and its progress is shown without ever holding it up.</summary>
internal static class WatchedTest
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(200);

    public static string Who => $"{Environment.UserName} at the command line"
        + (Environment.GetEnvironmentVariable("SUDO_USER") is { } user ? $", through sudo by {user}" : "");

    public static async Task<TestResult> RunAsync(ISubstation substation, TestRequest request, Terminal terminal, CancellationToken stop)
    {
        var testStop = new TestStop();
        using var signals = new SignalledStop(testStop, stop);
        TestProgress? latest = null;
        var test = substation.TestAsync(request, progress => latest = progress, testStop);
        var shown = Message.None;
        var toldOfStop = false;
        var hand = request.ByHand ? new HandPrompter(terminal, testStop, Console.In, isTyped: !Console.IsInputRedirected) : null;
        while (await Task.WhenAny(test, Task.Delay(LookEvery, CancellationToken.None)) != test)
        {
            if (testStop.Reason is not null && !toldOfStop)
            {
                terminal.Note(request.ByHand
                    ? "Stopping. Put the controller back in automatic. The agent then checks that it is in charge; a second Ctrl-C cuts that short."
                    : "Stopping. The valve is handed back, then the guards are watched for up to five minutes; a second Ctrl-C cuts that short.");
                toldOfStop = true;
            }

            var progress = latest;
            hand?.Follow(progress?.Prompt);
            if (progress is { Prompt: null } && (terminal.IsWatched || TestWords.Phase(progress) != shown))
            {
                terminal.Progress(TestPrinter.Progress(progress));
                shown = TestWords.Phase(progress);
            }
        }

        terminal.EndProgress();
        return await test;
    }

    public static ExitCode? Failure(TestResult result) => result switch
    {
        { HandedBack: false } => ExitCode.HandBackNotConfirmed,
        { Status: TestStatus.Completed } => null,
        _ => ExitCode.NotDone,
    };
}
