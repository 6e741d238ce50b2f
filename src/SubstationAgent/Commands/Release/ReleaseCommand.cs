using System.CommandLine;
using Serilog.Events;
using SubstationAgent.Cli;
using SubstationAgent.Cli.Valves;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Polling;
using SubstationAgent.Field.Safety;
using SubstationAgent.Field.Testing;
using SubstationAgent.Service.Sites;
using SubstationAgent.Service.Substations;
using SubstationAgent.Service.Substations.Control;

namespace SubstationAgent.Commands.Release;

internal sealed class ReleaseCommand : ValveCommand
{
    private readonly Option<bool> all =
        new("--all") { Description = "Hand back every valve, also where no test is on record, as after replacing the box" };

    public ReleaseCommand()
        : base("release", "Hand back every valve that an interrupted test still holds", "release site.yaml", "release site.yaml --all")
    {
        Add(all);
    }

    /// <summary>What every command that drives a valve does before anything else.</summary>
    public static async Task<Recovery> FirstAsync(ISubstation substation, Terminal terminal, CancellationToken stop)
    {
        var recovery = await substation.RecoverAsync(WatchedTest.Who, everyValve: false);
        if (recovery.Status == RecoveryStatus.HandedBack)
        {
            terminal.Note(recovery.Message);
            terminal.Aside.Findings(await substation.WatchAfterRecoveryAsync(stop));
        }

        return recovery;
    }

    protected override async Task<ExitCode> RunAsync(Site site, ParseResult args, Terminal terminal, CancellationToken stop)
    {
        var (recovery, findings) = RemoteSubstation.Find(site) is { } service
            ? (await service.RecoverAsync(WatchedTest.Who, args.GetValue(all)), [])
            : await DirectlyAsync(site, args.GetValue(all), terminal, stop);
        terminal.Result(new ReleaseResult(recovery.Status, recovery.Circuits, recovery.Message, findings), () =>
        {
            terminal.Paragraph(recovery.Message);
            if (recovery.Status == RecoveryStatus.NothingHeld)
            {
                terminal.Paragraph("After a test by hand, put the controller back in automatic yourself.");
            }

            terminal.Findings(findings);
        });
        return recovery.Status switch
        {
            RecoveryStatus.NotConfirmed => ExitCode.HandBackNotConfirmed,
            RecoveryStatus.TestRunning => ExitCode.NotDone,
            _ => ExitCode.Done,
        };
    }

    // Without the store, so that no trouble with the database can stand between a controller and its valve.
    private static async Task<(Recovery, IReadOnlyList<Finding>)> DirectlyAsync(
        Site site, bool everyValve, Terminal terminal, CancellationToken stop)
    {
        await using var log = new TerminalLog(terminal, LogEventLevel.Warning);
        await using var plant = FieldDevices.Open(site.Field, TimeProvider.System, log.Logger);
        var runner = new TestRunner(plant, site.Circuits, site.DataDir, TimeProvider.System, log.Logger, site.File);
        if (!everyValve)
        {
            await runner.LookForTakenValvesAsync();
        }

        var recovery = await runner.RecoverAsync(WatchedTest.Who, everyValve);
        if (recovery.Status == RecoveryStatus.HandedBack)
        {
            terminal.Note("Handed back. Watching the guards until the plant is near where it began, five minutes at most.");
            await runner.WatchAfterRecoveryAsync(stop);
        }

        return (recovery, runner.Findings);
    }
}
