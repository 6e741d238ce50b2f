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

    private readonly Option<string> output =
        new("--out") { Description = "The report's file; by default report-SITE-DATE.html in the current folder", HelpName = "file" };
    private readonly Option<string[]> circuits = new("--circuit") { Description = "Test only this circuit; repeatable", HelpName = "name" };
    private readonly NamesOption kinds = new("--kind", "Run only these tests", TestKinds.ByName.Keys, many: true);
    private readonly DurationOption time = new("--time", "How long the tests may be expected to take together; 50 min by default", 1, 86400);
    private readonly Option<bool> restart = new("--restart") { Description = "Begin anew instead of going on with an interrupted visit" };
    private readonly LanguageOption language = new();
    private readonly FailOnOption failOn = new();
    private readonly ConsentOptions consent;
    private readonly SigningOptions signing;

    public CommissionCommand()
        : base(
            "commission",
            "Review the design, check the sensors, run the tests and write the report",
            "commission site.yaml",
            "commission site.yaml --kind sweep,step --out report.html --yes")
    {
        Array.ForEach<Option>([output, circuits, kinds, time, restart, language, failOn], Add);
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

            // A running service records by itself.
            if (substation is LocalSubstation own && JetPumpWatch.Measurable(brief.Circuits, run.Visit.Sensors) is [_, ..] jetPumps)
            {
                aside.Paragraph($"Watching for {Figure.Duration(JetPumpWatch.Length.TotalSeconds)} to measure the mixing ratio. Nothing is moved.");
                await JetPumpWatch.RecordAsync(own, jetPumps, stop);
            }

            aside.Heading("3. Plan");
            failure = await TestAsync(run, substation, args, terminal, stop);
            failure = recovery.Status == RecoveryStatus.NotConfirmed ? ExitCode.HandBackNotConfirmed : failure;
            visit = run.Visit;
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
