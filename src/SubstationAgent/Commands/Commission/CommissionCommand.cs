using System.CommandLine;
using Serilog.Events;
using SubstationAgent.Cli;
using SubstationAgent.Cli.Valves;
using SubstationAgent.Commands.Release;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Review;
using SubstationAgent.Field.Safety;
using SubstationAgent.Field.Testing;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Service.Commissioning;
using SubstationAgent.Service.Monitoring;
using SubstationAgent.Service.Sites;
using SubstationAgent.Service.Substations;
using SubstationAgent.Service.Substations.Control;
using SubstationAgent.Service.Visits;
using SubstationAgent.Telemetry;
using SubstationAgent.Web.Report;

namespace SubstationAgent.Commands.Commission;

internal sealed class CommissionCommand : ValveCommand
{
    // With the review, the sensor check and the report, that makes an hour.
    private static readonly TimeSpan UsualTime = TimeSpan.FromMinutes(50);
    private static readonly TimeSpan TellEvery = TimeSpan.FromMinutes(5);

    private readonly Option<string> output =
        new("--out") { Description = "The report's file; by default report-SITE-DATE.html in the current folder", HelpName = "file" };
    private readonly Option<string[]> circuits = new("--circuit") { Description = "Test only this circuit; repeatable", HelpName = "name" };
    private readonly NamesOption kinds = new("--kind", "Run only these tests", TestKinds.ByName.Keys, many: true);
    private readonly DurationOption time = new("--time", "How long the tests may be expected to take together; 50 min by default", 1, 86400);
    private readonly DurationOption watch =
        new("--watch", "How long to watch ordinary operation; at a terminal, by default, up to 46 min where no test can run", 0, 86400);
    private readonly Option<bool> restart = new("--restart") { Description = "Begin anew instead of going on with an interrupted visit" };
    private readonly LanguageOption language = new();
    private readonly FailOnOption failOn = new();
    private readonly ConsentOptions consent;
    private readonly SigningOptions signing;

    public CommissionCommand()
        : base(
            "commission",
            "Review the design, check the sensors, test or watch, and write the report",
            "commission site.yaml",
            "commission site.yaml --kind sweep,step --out report.html --yes")
    {
        Array.ForEach<Option>([output, circuits, kinds, time, watch, restart, language, failOn], Add);
        (consent, signing) = (new(this), new(this));
    }

    protected override async Task<ExitCode> RunAsync(Site site, ParseResult args, Terminal terminal, CancellationToken stop)
    {
        var (clock, aside) = (TimeProvider.System, terminal.Aside);
        var brief = Brief(args, site);
        var file = ReportFile.Reserve(args.GetValue(output) ?? ReportFile.FreeName(site, clock.GetUtcNow()));
        var visit = signing.Apply(args, (args.GetValue(restart) ? null : Interrupted(site, clock, aside)) ?? new(clock.GetUtcNow()));
        ExitCode? failure;
        await using (var log = new TerminalLog(terminal, LogEventLevel.Warning))
        await using (var substation = RemoteSubstation.Reach(site, log.Logger))
        {
            var recovery = await ReleaseCommand.FirstAsync(substation, terminal, stop);
            var run = new VisitRun(substation, brief, visit, clock);
            aside.Heading("1. Design");
            foreach (var (name, sheet) in SiteReview.Of(site.Circuits.Select(circuit => circuit.Design)).Circuits)
            {
                aside.Paragraph($"{name}: {sheet.Verdict}");
            }

            aside.Heading("2. Sensors");
            await run.CheckSensorsAsync(stop);
            aside.Sensors(run.Visit.Sensors);
            aside.Heading("3. Plan");
            failure = await TestAsync(run, substation, args, terminal, stop);
            failure = recovery.Status == RecoveryStatus.NotConfirmed ? ExitCode.HandBackNotConfirmed : failure;
            visit = run.Visit;
            if (substation is LocalSubstation own)
            {
                await WatchAsync(own, brief, visit, args.GetValue(watch), terminal, stop);
            }
        }

        await RemoteSubstation.SaveWatchAsync(site, CancellationToken.None);
        using var store = Store.OpenToRead(site.DataDir);
        var record = SiteRecord.Gather(site, store, visit, clock.GetUtcNow());
        file.Write(record, args.GetValue(language) ?? site.Language);
        terminal.Result(SiteResult.Of(record, file.Path), () => Conclude(terminal, record, file.Path));
        var nothingAnswers = visit.Sensors.Count > 0 && visit.Sensors.All(check => check.State == SignalState.Missing);
        return failure ?? (nothingAnswers ? ExitCode.NotDone : failOn.Judge(args, record.Findings));
    }

    private static Visit? Interrupted(Site site, TimeProvider clock, Terminal aside)
    {
        using var store = Store.OpenToRead(site.DataDir);
        var visit = Stored.OrDefault(() => store.State.Load<Visit>(Visit.StateName));
        if (visit is not { Ended: null } || clock.GetUtcNow() - visit.Started > Visit.ResumableFor)
        {
            return null;
        }

        aside.Paragraph($"Going on with the visit of {site.LocalTime(visit.Started)}. --restart begins anew.");
        return visit;
    }

    // A running service watches by itself, so only a visit without one comes here.
    private static async Task WatchAsync(
        LocalSubstation substation, VisitBrief brief, Visit visit, TimeSpan? asked, Terminal terminal, CancellationToken stop)
    {
        var aside = terminal.Aside;
        foreach (var circuit in substation.Site.Circuits)
        {
            substation.Store.KeepSettings(circuit, substation.Plant);
        }

        var needed = VisitWatch.Needed(brief.Circuits, visit.Sensors, onlyJetPumps: false);
        var isTested = visit.Steps.Any(step => step.State != StepState.LeftOut);
        var length = asked ?? VisitWatch.Needed(brief.Circuits, visit.Sensors, onlyJetPumps: isTested || !terminal.IsWatched);
        if (stop.IsCancellationRequested || needed == TimeSpan.Zero)
        {
            return;
        }

        aside.Heading(isTested ? "5. Ordinary operation" : "4. Ordinary operation");
        if (length == TimeSpan.Zero)
        {
            aside.Paragraph($"It was not watched. For a verdict on it add --watch {needed.TotalMinutes:0}min, or leave 'run' running for that long.");
            return;
        }

        aside.Paragraph($"Watching for {Figure.Duration(length.TotalSeconds)}. Nothing is moved. Ctrl-C goes on to the report.");
        var told = TimeSpan.Zero;
        await VisitWatch.RecordAsync(substation, length, Tell, stop);

        void Tell(TimeSpan watched)
        {
            if (watched - told >= TellEvery && watched < length)
            {
                told = watched;
                terminal.Note($"{Figure.Duration((length - watched).TotalSeconds)} to go");
            }
        }
    }

    private static void Conclude(Terminal terminal, SiteRecord record, string path)
    {
        terminal.Conclusion(record);
        terminal.Findings(Trouble.Among(record.Findings).Select(trouble => trouble.Main));
        terminal.Line();
        terminal.Line($"The report is in {path}");
        if (record.Visit is { Ended: null })
        {
            terminal.Paragraph("The visit is not complete. The same command goes on where it stopped.");
        }
    }

    private VisitBrief Brief(ParseResult args, Site site) => new(
        args.GetValue(circuits) is [_, ..] named ? [.. named.Distinct().Select(site.Circuit)] : site.Circuits,
        [.. kinds.Chosen(args) is [_, ..] chosen ? chosen.Select(name => TestKinds.ByName[name]) : TestKinds.ByName.Values],
        args.GetValue(time) ?? UsualTime,
        WatchedTest.Who)
    { NoDraws = consent.NoDraws(args) };

    private async Task<ExitCode?> TestAsync(VisitRun run, ISubstation substation, ParseResult args, Terminal terminal, CancellationToken stop)
    {
        var plan = await run.PlanAsync();
        terminal.Aside.Plan(plan);
        if (plan.Plans.Count == 0)
        {
            return null;
        }

        if (await consent.AskAsync(args, terminal, stop) is { } withheld)
        {
            terminal.Note(withheld);
            await run.PostponeAsync(Messages.VisitSteps.NoConsent);
            return ExitCode.NotDone;
        }

        terminal.Aside.Heading("4. Tests");
        var results = await run.TestAsync(OneAsync, stop);
        return results.Max(WatchedTest.Failure) ?? (results.Count < plan.Plans.Count ? ExitCode.NotDone : null);

        async Task<TestResult> OneAsync(TestRequest request)
        {
            terminal.Note($"{TestWords.Title(request.Kind, request.Circuit)}…");
            var result = await WatchedTest.RunAsync(substation, request, terminal, stop);
            terminal.Aside.Outcome(result);
            terminal.Aside.Evaluation(new() { Summary = result.Summary });
            return result;
        }
    }
}
