using Microsoft.Extensions.Logging;
using SubstationAgent.Cli;
using SubstationAgent.Cli.Valves;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Service.Monitoring;
using SubstationAgent.Service.Sites;
using SubstationAgent.Service.Substations;
using SubstationAgent.Web.Api;

namespace SubstationAgent.Hosting;

/// <summary>The service as `run` has it, and as `setup` goes on: in real time, until it is told to stop.</summary>
internal static class ServiceRun
{
    /// <param name="page">One that is up already, in place of the site file's.</param>
    /// <param name="started">Called once the site is being watched.</param>
    public static async Task<ExitCode> UntilStoppedAsync(Site site, PageServer? page, ILogger log, Action? started, CancellationToken stop)
    {
        LocalSubstation? substation = null;
        await AgentService.RunAsync(site, page, TimeProvider.System, log, WatchAsync, stop);
        var valveIsHeld = substation!.Runner.Findings.Any(finding => finding.Kind == FindingKinds.HandBackUnconfirmed);
        return valveIsHeld ? ExitCode.HandBackNotConfirmed : ExitCode.Done;

        async Task WatchAsync(SiteWatch watch, string? address, CancellationToken ending)
        {
            substation = watch.Substation;
            using var suspension = SignalledStop.InsteadOfSuspending(why => watch.Substation.Tests.Abort(why));
            started?.Invoke();
            await MemoryKeeper.RunAsync(() => watch.Substation.Tests.Running is not null, ending);
        }
    }
}
