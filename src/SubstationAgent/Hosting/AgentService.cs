using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Logging;
using SubstationAgent.Field.Points;
using SubstationAgent.Service.Monitoring;
using SubstationAgent.Service.Sites;
using SubstationAgent.Service.Substations;
using SubstationAgent.Service.Substations.Control;
using SubstationAgent.Telemetry;
using SubstationAgent.Web.Api;

namespace SubstationAgent.Hosting;

/// <summary>
/// Wires the service together, and takes it apart in the order that leaves every valve with its controller and every reading stored.
/// </summary>
internal static class AgentService
{
    /// <param name="whileRunning">Gets the site and the page's address. The service stops when it ends.</param>
    public static Task RunAsync(
        Site site, TimeProvider clock, ILogger log, Func<SiteWatch, string?, CancellationToken, Task> whileRunning, CancellationToken stop) =>
        RunAsync(site, null, clock, log, whileRunning, stop);

    /// <param name="givenPage">One that is up already, in place of the site file's. It stays its giver's to close.</param>
    public static async Task RunAsync(
        Site site,
        PageServer? givenPage,
        TimeProvider clock,
        ILogger log,
        Func<SiteWatch, string?, CancellationToken, Task> whileRunning,
        CancellationToken stop)
    {
        using var onlyOne = ServiceLock.Take(site);
        await using var substation = LocalSubstation.Open(site, clock, log);

        // Before anything that could still fail, such as a secret or a port.
        await substation.RecoverAsync(HandBackKeeper.Who, everyValve: false);
        await using var uplink = new Uplink(site.Id, site.Telemetry, substation.Store, clock, log);
        var watch = new SiteWatch(substation, uplink, log);
        var systemd = new Systemd(log);
        await using var ownPage = givenPage is null && site.Web is { } web
            ? await PageServer.StartAsync(web, site.File, site.Language, SubstationRoutes.Of(watch), log)
            : null;
        givenPage?.Serve(site.Language, SubstationRoutes.Of(watch));
        using var host = Host(watch, systemd, log);
        await host.StartAsync(CancellationToken.None);
        uplink.PublishStatus(watch.Health());
        uplink.Start(site.TimeZone, RemoteTests.For(substation));
        log.Started(site.Id, AgentVersion.Number, site.DataDir);
        systemd.Notify(ServiceState.Ready);

        var failed = host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(stop, failed);
        try
        {
            await whileRunning(watch, (givenPage ?? ownPage)?.Address, ending.Token);
        }
        finally
        {
            systemd.Notify(ServiceState.Stopping);
            log.Stopping();
            await substation.Tests.CloseAsync(Messages.TestEnds.ServiceStopped);
            await host.StopAsync(CancellationToken.None);
            watch.Save();
            givenPage?.Serve(site.Language, []);
        }

        var faults = host.Services.GetServices<IHostedService>().OfType<BackgroundService>()
            .Select(worker => worker.ExecuteTask?.Exception?.InnerException);
        if (faults.FirstOrDefault(fault => fault is not null) is { } first)
        {
            log.PartFailed(first);
            throw new FieldException($"The service stopped because a part of it failed: {first.Message}", first);
        }
    }

    private static IHost Host(SiteWatch watch, Systemd systemd, ILogger log)
    {
        var builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services
            .AddSingleton<IHostLifetime, CommandLifetime>()
            .AddHostedService(_ => new HandBackKeeper(watch.Substation))
            .AddHostedService(_ => new ControlServer(watch.Substation, watch.Save))
            .AddHostedService(_ => new Sampler(watch))
            .AddHostedService(_ => new Diagnoser(watch))
            .AddHostedService(_ => new Announcer(watch, log));
        if (Systemd.WatchdogTimeout() is { } timeout)
        {
            builder.Services.AddHostedService(_ => new SystemdWatchdog(watch.Substation.Plant, systemd, timeout, watch.Failures));
        }

        return builder.Build();
    }
}
