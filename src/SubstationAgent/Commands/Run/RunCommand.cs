using System.CommandLine;
using Serilog.Events;
using SubstationAgent.Cli;
using SubstationAgent.Cli.Valves;
using SubstationAgent.Hosting;
using SubstationAgent.Service.Sites;

namespace SubstationAgent.Commands.Run;

internal sealed class RunCommand : ValveCommand
{
    private readonly Option<bool> verbose = new("--verbose") { Description = "Log details too" };
    private readonly ListenOption listen = new();

    public RunCommand()
        : base(
            "run",
            "Run the service: watch, diagnose, store, publish and serve the page",
            "run /etc/substation-agent/site.yaml",
            "run site.yaml --listen 0.0.0.0:8080")
    {
        Add(verbose);
        Add(listen);
    }

    protected override async Task<ExitCode> RunAsync(Site site, ParseResult args, Terminal terminal, CancellationToken stop)
    {
        MemoryKeeper.ShareNativeHeaps();
        await using var log = new TerminalLog(terminal, args.GetValue(verbose) ? LogEventLevel.Debug : LogEventLevel.Information);
        if (listen.Chosen(args) is { } address)
        {
            await using var page = await CodedPage.StartAsync((site.Web ?? new(address)) with { Listen = address }, terminal, log.Logger);
            return await ServiceRun.UntilStoppedAsync(site, page.Server, log.Logger, page.Open, stop);
        }

        if (site.Web is null)
        {
            terminal.Note("No page is served, since the site file has no 'web'. For one on a phone, add --listen 0.0.0.0:8080");
        }

        return await ServiceRun.UntilStoppedAsync(site, null, log.Logger, null, stop);
    }
}
