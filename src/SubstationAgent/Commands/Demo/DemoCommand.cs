using System.CommandLine;
using Microsoft.Extensions.Logging.Abstractions;
using SubstationAgent.Cli;
using SubstationAgent.Field.Points;
using SubstationAgent.Hosting;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Service.Monitoring;
using SubstationAgent.Web.Report;

namespace SubstationAgent.Commands.Demo;

internal sealed class DemoCommand : CliCommand
{
    private const double TourSpeed = 400;

    // Slow enough to follow a test on the page, and quick enough to see it end.
    private const double BrowsingSpeed = 10;

    // The clock waits for a reading that is overdue by this much.
    private static readonly TimeSpan MostLag = TimeSpan.FromMilliseconds(500);

    private readonly Option<bool> once = new("--once") { Description = "Exit after the verdict, instead of serving the page until Ctrl-C" };
    private readonly NumbersOption port = new("--port", "The page's port on 127.0.0.1; by default a free one", 0, 65535, many: false);
    private readonly Option<string> output = new("--out") { Description = "Also write the report to this file", HelpName = "file" };
    private readonly NamesOption plantName = new("--plant", "The substation; by default the ordinary one", DemoPlant.ByName.Keys, many: false);
    private readonly LanguageOption language = new();
    private readonly FailOnOption failOn = new();

    public DemoCommand()
        : base("demo", "Commission a simulated substation whose hot water hunts, and show why", "demo", "demo --once --out report.html") =>
        Array.ForEach<Option>([once, port, output, plantName, language, failOn], Add);

    public override async Task<ExitCode> RunAsync(ParseResult args, Terminal terminal, CancellationToken stop)
    {
        var report = args.GetValue(output) is { } path ? ReportFile.Reserve(path) : null;
        var plant = plantName.Chosen(args) is [var name] ? DemoPlant.ByName[name] : DemoPlant.Ordinary;
        var pagePort = port.Chosen(args).FirstOrDefault();
        using var clock = new FastClock(TimeProvider.System.GetUtcNow());
        await using var demo = new DemoSite(plant, clock);
        await demo.StartAsync();
        terminal.Aside.Paragraph($"{plant.Story} It runs faster than life, and the agent knows only what it reads.");
        var siteText = plant.CanBeScanned ? DemoScan.Run(demo.Bus, terminal.Aside, stop) : demo.GivenSiteText;
        var site = demo.Load(siteText, pagePort) with { Language = args.GetValue(language) ?? Language.English };
        var exitCode = ExitCode.NotDone;
        await AgentService.RunAsync(site, clock, NullLogger.Instance, ShowAsync, stop);
        return exitCode;

        async Task ShowAsync(SiteWatch watch, string? page, CancellationToken ending)
        {
            var point = site.Circuits[0].Signals.Values.First();
            var oldest = site.Field.Devices[0].Poll + MostLag;
            clock.OthersKeepUp = () =>
                watch.Substation.Plant.Latest(point) is { Quality: Quality.Good } reading && clock.GetElapsedTime(reading.Timestamp) < oldest;
            clock.Speed = TourSpeed;
            var record = await new DemoTour(plant, watch, terminal).RunAsync(ending);
            clock.Speed = args.GetValue(once) ? TourSpeed : BrowsingSpeed;
            report?.Write(record, site.Language);
            var result = new DemoResult(SiteResult.Of(record, report?.Path)) { Page = page, MqttMessages = demo.Messages };
            terminal.Result(result, () => Conclude(terminal, record, report));
            exitCode = failOn.Judge(args, record.Findings);
            if (!args.GetValue(once))
            {
                terminal.Aside.Line($"\nThe plant is on Modbus TCP at {demo.Bus.Endpoint}, and MQTT is at {site.Telemetry.Mqtt!.Address}.");
                terminal.Aside.Line($"Open {page} for the charts and the report. Ctrl-C ends the demo.");
                await Task.Delay(Timeout.Infinite, ending).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                clock.Speed = TourSpeed;
            }
        }
    }

    private static void Conclude(Terminal terminal, SiteRecord record, ReportFile? report)
    {
        terminal.Conclusion(record);
        if (report is not null)
        {
            terminal.Line($"\nThe report is in {report.Path}");
        }
    }
}
