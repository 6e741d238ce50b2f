using System.CommandLine;
using Microsoft.Extensions.Logging.Abstractions;
using SubstationAgent.Cli;
using SubstationAgent.Field.Polling;
using SubstationAgent.Input;
using SubstationAgent.Service.Sites;
using SubstationAgent.Service.Substations.Control;

namespace SubstationAgent.Commands.Read;

internal sealed class ReadCommand : CliCommand
{
    private readonly Argument<string> siteFile = SiteArgument();
    private readonly NumbersOption count = new("--count", "How many passes to make (default 1)", 1, int.MaxValue, many: false);
    private readonly DurationOption interval = new("--interval", "From the start of one pass to the next (default 1s)", 0, 86400);
    private readonly Option<bool> records = new("--records") { Description = "Show every record of each M-Bus meter's telegrams too" };

    public ReadCommand()
        : base(
            "read",
            "Read every point, to compare with the devices' displays, without writing",
            "read site.yaml",
            "read site.yaml --count 10 --interval 2s --json")
    {
        Add(siteFile);
        Add(count);
        Add(interval);
        Add(records);
    }

    public override async Task<ExitCode> RunAsync(ParseResult args, Terminal terminal, CancellationToken stop)
    {
        var passes = count.Chosen(args).SingleOrDefault(1);
        var apart = args.GetValue(interval) ?? TimeSpan.FromSeconds(1);
        var site = SiteFile.Load(args.GetRequiredValue(siteFile));
        if (site.Field.Devices.Count == 0)
        {
            throw InputException.In(
                site.File, null, "The site has no devices.", "Add 'buses' and 'devices', or let 'substation-agent scan' draft them.");
        }

        if (RemoteSubstation.Find(site) is { } service)
        {
            return await PrintPassesAsync(() => service.ReadAsync(stop));
        }

        var field = args.GetValue(records) ? new([.. site.Field.Devices.Select(WithEveryTelegram)]) : site.Field;
        await using var plant = FieldDevices.OpenWithoutPolling(field, TimeProvider.System, NullLogger.Instance);
        return await PrintPassesAsync(() => ReadPass.TakeAsync(plant, field, TimeProvider.System, stop));

        async Task<ExitCode> PrintPassesAsync(Func<Task<ReadPass>> takePass)
        {
            for (var left = passes - 1; ; left--)
            {
                var nextStart = Task.Delay(left > 0 ? apart : TimeSpan.Zero, TimeProvider.System, stop);
                var pass = (await takePass()).WithRoles(site);
                terminal.Print(args.GetValue(records) ? pass : pass with { Meters = null }, site.TimeZone);
                if (left == 0)
                {
                    return terminal.Conclude(pass);
                }

                await nextStart;
            }
        }
    }

    private static DeviceSettings WithEveryTelegram(DeviceSettings device) =>
        device.Meter is { } meter ? device with { Meter = meter with { ReadsEveryTelegram = true } } : device;
}
