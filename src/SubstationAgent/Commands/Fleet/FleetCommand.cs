using System.CommandLine;
using SubstationAgent.Cli;
using SubstationAgent.Commands.Analyze;
using SubstationAgent.Input;
using SubstationAgent.Telemetry.Fleet;
using SubstationAgent.Telemetry.Forwarding;

namespace SubstationAgent.Commands.Fleet;

internal sealed class FleetCommand : CliCommand
{
    // A summary is due every hour; this lets two go astray.
    private static readonly TimeSpan UsualSilence = TimeSpan.FromHours(3);
    private readonly BrokerOptions broker = new();
    private readonly Option<string> files = new("--files")
    {
        Description = "Rank the sites in this folder instead, from one export each",
        HelpName = "folder",
    };
    private readonly AnalysisOptions analysis = new();
    private readonly QueryOptions query = new();
    private readonly PageOptions page = new();
    private readonly DurationOption silentAfter = new(
        "--silent-after", "How long without a message makes a site silent (default 3 h)", 1, 3650 * 86400.0);
    private readonly Option<bool> csv = new("--csv") { Description = "Print CSV, a row for each site" };
    private readonly FailOnOption failOn = new();

    public FleetCommand()
        : base(
            "fleet",
            "Rank a utility's sites, from a broker or from meter exports: which visit is worth most, and what to bring",
            "fleet --files exports --price \"0.35 EUR\"",
            "fleet --broker 127.0.0.1:1883 --listen 127.0.0.1:8080",
            "fleet --broker 127.0.0.1:1883 --order worth --finding below-rangeability --top 50 --csv",
            "fleet --broker broker.example.org:8883 --username planner --password-file planner.password --silent")
    {
        foreach (var option in (Option[])[broker.Address, files, .. query.All, csv, failOn, .. page.All, .. OfBroker, .. analysis.All])
        {
            Add(option);
        }
    }

    private IEnumerable<Option> OfBroker => [silentAfter, .. broker.Others];

    public override async Task<ExitCode> RunAsync(ParseResult args, Terminal terminal, CancellationToken stop)
    {
        RefuseMixtures(args, terminal);
        var web = page.Read(args);
        var folder = args.GetValue(files);
        var asked = query.Read(args, folder is null && web is null ? FleetOrder.Severity : FleetOrder.Worth);
        var silence = args.GetValue(silentAfter) ?? UsualSilence;
        var exports = folder is null ? null : await ExportFolder.AnalyseAsync(folder, analysis.Read(args, null), analysis.SitePath(args), terminal, stop);
        if (web is not null)
        {
            var source = exports ?? (IFleetSource)new LiveFleet(broker.Read(args), silence, TimeProvider.System);
            await FleetPage.ServeAsync(web, page.LanguageOf(args), source, asked, terminal, stop);
            return ExitCode.Done;
        }

        try
        {
            var survey = exports?.Survey() ?? await FleetSurvey.TakeAsync(broker.Read(args), TimeProvider.System.GetUtcNow() - silence, stop);
            return Print(survey, asked, args, terminal);
        }
        catch (LinkException error)
        {
            terminal.Note($"error: {error.Message} {error.Advice?.ToString() ?? "Check --broker and the network."}");
            return ExitCode.NotDone;
        }
    }

    private static Option? FirstGiven(ParseResult args, IEnumerable<Option> options) =>
        options.FirstOrDefault(option => args.GetResult(option) is { Implicit: false });

    private static void NoteAbsent(IEnumerable<string> codes, FleetSurvey survey, Terminal terminal)
    {
        var present = survey.Sites.SelectMany(site => site.Findings, (_, found) => found.Code).Distinct().ToList();
        foreach (var absent in codes.Except(present, StringComparer.OrdinalIgnoreCase))
        {
            var hint = Suggestion.Closest(absent, present) is { } closest ? $" Did you mean '{closest}'?" : "";
            terminal.Note($"No site has the finding '{absent}'.{hint}");
        }
    }

    private void RefuseMixtures(ParseResult args, Terminal terminal)
    {
        var hasFiles = args.GetValue(files) is not null;
        if (hasFiles == (args.GetValue(broker.Address) is not null))
        {
            throw new InputException("fleet ranks the sites of either a broker or a folder.", "Give one of --broker HOST:PORT and --files FOLDER.");
        }

        if (FirstGiven(args, hasFiles ? OfBroker : analysis.All) is { } stray)
        {
            throw new InputException($"{stray.Name} belongs to {(hasFiles ? "--broker" : "--files")}.", "Leave it out.");
        }

        var hasPage = args.GetValue(page.Listen) is not null;
        if (FirstGiven(args, hasPage ? [csv, failOn] : page.All) is { } misplaced)
        {
            throw new InputException($"{misplaced.Name} {(hasPage ? "does not go with" : "needs")} --listen.", "Leave it out.");
        }

        if (args.GetValue(csv) && terminal.WantsJson)
        {
            throw new InputException("--csv and --json are both given.", "Keep one of them.");
        }
    }

    private ExitCode Print(FleetSurvey survey, FleetQuery asked, ParseResult args, Terminal terminal)
    {
        NoteAbsent(asked.Codes, survey, terminal);
        var isTable = !terminal.WantsJson && !args.GetValue(csv);
        var result = (isTable ? query.ForTable(asked, args) : asked).Answer(survey, TimeProvider.System.GetUtcNow());
        terminal.Result(result, () =>
        {
            if (isTable)
            {
                FleetPrinter.Print(terminal, result, survey.In(asked.Order));
            }
            else
            {
                FleetCsv.Write(terminal.Output, result);
            }
        });
        if (!survey.IsComplete)
        {
            terminal.Note("error: The broker dropped messages, so sites may be missing. "
                + "Run this nearer to the broker, or raise its max_queued_messages.");
            return ExitCode.NotDone;
        }

        return failOn.Judge(args, result.Worst);
    }
}
