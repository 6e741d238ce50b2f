using System.Net;
using Serilog.Events;
using SubstationAgent.Cli;
using SubstationAgent.Hosting;
using SubstationAgent.Service.Sites;
using SubstationAgent.Telemetry.Fleet;
using SubstationAgent.Web.Api;
using SubstationAgent.Web.Fleet;

namespace SubstationAgent.Commands.Fleet;

/// <summary>Serves the ranking until the program is stopped.</summary>
internal static class FleetPage
{
    public static async Task ServeAsync(
        WebSettings web, Language language, IFleetSource source, FleetQuery usual, Terminal terminal, CancellationToken stop)
    {
        await using var log = new TerminalLog(terminal, LogEventLevel.Information);
        RouteGroup[] routes = [new FleetApi(source, usual, TimeProvider.System)];
        var needsCode = web.Password is null && !IPAddress.IsLoopback(web.Listen.Address);
        await using var plain = needsCode ? null : await PageServer.StartAsync(web, null, language, routes, log.Logger);
        await using var coded = needsCode ? await CodedPage.StartAsync(web, terminal, log.Logger) : null;
        coded?.Server.Serve(language, routes);
        coded?.Open();
        if (source is LiveFleet live)
        {
            await live.FollowAsync(problem => terminal.Note(problem is null ? "The broker is followed again." : $"{problem} Trying again."), stop);
        }
        else
        {
            await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
