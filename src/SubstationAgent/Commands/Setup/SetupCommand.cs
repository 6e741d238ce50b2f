using System.CommandLine;
using System.Net;
using Microsoft.Extensions.Logging;
using Serilog.Events;
using SubstationAgent.Cli;
using SubstationAgent.Hosting;
using SubstationAgent.Service.Sites;
using SubstationAgent.Web.Api;
using SubstationAgent.Web.Api.Setup;

namespace SubstationAgent.Commands.Setup;

internal sealed class SetupCommand : CliCommand
{
    private readonly Option<string> siteFile = new("--site")
    {
        Description = "The site file to write, or to change",
        HelpName = "file",
        DefaultValueFactory = _ => "site.yaml",
    };

    private readonly ListenOption listen = new();

    public SetupCommand()
        : base(
            "setup",
            "Set a site up on a page: find the devices, write the site file, and go on as 'run'",
            "setup --listen 0.0.0.0:8080",
            "setup --site /etc/substation-agent/site.yaml --listen 0.0.0.0:8080")
    {
        Add(siteFile);
        Add(listen);
    }

    public override async Task<ExitCode> RunAsync(ParseResult args, Terminal terminal, CancellationToken stop)
    {
        MemoryKeeper.ShareNativeHeaps();
        var path = args.GetRequiredValue(siteFile);
        await using var setup = new SetupApi(path, trouble: null);
        var web = setup.Present?.Web ?? new(new IPEndPoint(IPAddress.Loopback, WebReader.UsualPort));
        await using var log = new TerminalLog(terminal, LogEventLevel.Information);
        await using var page = await CodedPage.StartAsync(web with { Listen = listen.Chosen(args) ?? web.Listen }, terminal, log.Logger);
        page.Server.Serve(setup.Present?.Language ?? Language.English, [setup]);
        page.Open();
        return await RunOnceSavedAsync(setup, page.Server, terminal, log.Logger, stop);
    }

    // The technician looks at the phone, so a service that cannot start says so there, and the file can be mended.
    private static async Task<ExitCode> RunOnceSavedAsync(SetupApi setup, PageServer page, Terminal terminal, ILogger log, CancellationToken stop)
    {
        var site = await setup.Saved.WaitAsync(stop);
        terminal.Note($"The site file is {site.File}. From now on, 'substation-agent run' with that file starts the service.");
        var hasStarted = false;
        try
        {
            return await ServiceRun.UntilStoppedAsync(site, page, log, Started, stop);
        }
        catch (Exception error) when (!hasStarted && Failures.IsExpected(error))
        {
            terminal.Report(error);
            await using var again = new SetupApi(site.File, Messages.SetupMistakes.NotStarted(error.Message));
            page.Serve(site.Language, [again]);
            setup.GiveWay();
            return await RunOnceSavedAsync(again, page, terminal, log, stop);
        }

        void Started()
        {
            hasStarted = true;
            setup.GiveWay();
        }
    }
}
