using System.CommandLine;
using SubstationAgent.Cli;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Service.Commissioning;
using SubstationAgent.Service.Sites;
using SubstationAgent.Service.Substations.Control;
using SubstationAgent.Telemetry;
using SubstationAgent.Web.Report;

namespace SubstationAgent.Commands.Report;

internal sealed class ReportCommand : CliCommand
{
    private readonly Argument<string> siteFile = SiteArgument();
    private readonly Option<string> output = new("--out") { Description = "The report's file", HelpName = "file", Required = true };
    private readonly LanguageOption language = new();
    private readonly FailOnOption failOn = new();
    private readonly SigningOptions signing;

    public ReportCommand()
        : base("report", "Write the commissioning report from what is stored, without touching hardware",
            "report site.yaml --out report.html")
    {
        Add(siteFile);
        Add(output);
        Add(language);
        Add(failOn);
        signing = new(this);
    }

    public override async Task<ExitCode> RunAsync(ParseResult args, Terminal terminal, CancellationToken stop)
    {
        var site = SiteFile.Load(args.GetRequiredValue(siteFile));
        var now = TimeProvider.System.GetUtcNow();
        var file = ReportFile.Reserve(args.GetRequiredValue(output));
        await RemoteSubstation.SaveWatchAsync(site, stop);
        using var store = Store.OpenToRead(site.DataDir);
        var record = SiteRecord.Gather(site, store, signing.Apply(args, store.State.Load<Visit>(Visit.StateName) ?? new(now)), now);
        file.Write(record, args.GetValue(language) ?? site.Language);
        terminal.Result(SiteResult.Of(record, file.Path), () =>
        {
            terminal.Conclusion(record);
            terminal.Line();
            terminal.Line($"The report is in {file.Path}");
        });
        return failOn.Judge(args, record.Findings);
    }
}
