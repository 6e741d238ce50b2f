using System.CommandLine;
using Serilog.Events;
using SubstationAgent.Cli;
using SubstationAgent.Cli.Valves;
using SubstationAgent.Commands.Release;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Safety;
using SubstationAgent.Field.Testing;
using SubstationAgent.Input;
using SubstationAgent.Service.Sites;
using SubstationAgent.Service.Substations;
using SubstationAgent.Service.Substations.Control;

namespace SubstationAgent.Commands.Test;

internal sealed class TestCommand : ValveCommand
{
    private const int MostLevels = 200;

    private readonly Option<string> circuit = new("--circuit") { Description = "The circuit, if the site has several", HelpName = "name" };
    private readonly NamesOption kind = new("--kind", "The test", TestKinds.ByName.Keys, many: false) { Required = true };
    private readonly Option<string> levels =
        new("--levels") { Description = "The valve's positions in %, in place of the agent's choice", HelpName = "40,50,40" };
    private readonly DurationOption dwell = new("--dwell", "Hold each level this long, not until it has settled", 0.1, 7200);
    private readonly Option<bool> byHand =
        new("--by-hand") { Description = "You move the valve as told, and nothing is written: step, sweep or leak" };
    private readonly Option<bool> inPercent =
        new("--in-percent") { Description = "With --by-hand: be told positions, for a hand wheel, and not seconds of run" };
    private readonly ConsentOptions consent;
    private readonly Option<string> why = new("--why") { Description = "The reason, for the log of writes", HelpName = "text" };
    private readonly FailOnOption failOn = new();

    public TestCommand()
        : base(
            "test",
            "Drive a valve through a test and evaluate the recording",
            "test site.yaml --circuit dhw --kind sweep",
            "test site.yaml --circuit heating --kind step --levels 40,50,40 --dwell 3min --yes",
            "test site.yaml --circuit heating --kind sweep --by-hand")
    {
        Array.ForEach<Option>([circuit, kind, levels, dwell, byHand, inPercent, why, failOn], Add);
        consent = new(this);
    }

    protected override async Task<ExitCode> RunAsync(Site site, ParseResult args, Terminal terminal, CancellationToken stop)
    {
        if (args.GetValue(inPercent) && !args.GetValue(byHand))
        {
            throw new InputException("--in-percent is for tests by hand.", "Add --by-hand, or leave it out.");
        }

        var chosen = TestKinds.ByName[kind.Chosen(args)[0]];
        var request = new TestRequest(
            TestCoordinator.NewId(chosen, TimeProvider.System),
            site.Circuit(args.GetValue(circuit)).Name,
            chosen,
            WatchedTest.Who,
            args.GetValue(why) ?? $"{ContractJson.Name(chosen)} test")
        {
            LevelsPct = args.GetValue(levels) is { } text ? Levels(text) : null,
            DwellS = args.GetValue(dwell)?.TotalSeconds,
            NoDrawsConfirmed = consent.NoDraws(args),
            ByHand = args.GetValue(byHand),
            InPercent = args.GetValue(inPercent),
        };
        await using var log = new TerminalLog(terminal, LogEventLevel.Warning);
        await using var substation = RemoteSubstation.Reach(site, log.Logger);
        var result = await RunAsync(substation, request, args, terminal, stop);
        terminal.Result(result, () =>
        {
            terminal.Outcome(result);
            terminal.Evaluation(result);
        });
        return WatchedTest.Failure(result) ?? failOn.Judge(args, result.Findings);
    }

    private static List<double> Levels(string text)
    {
        var given = text.Split(',', StringSplitOptions.TrimEntries);
        return given.Length > MostLevels
            ? throw new InputException($"--levels: {given.Length} levels were given.", $"Give at most {MostLevels}.")
            : [.. given.Select(Level)];

        static double Level(string one) =>
            double.TryParse(one.TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out var level) && level is >= 0 and <= 100
            ? level
            : throw new InputException(
                $"--levels: '{one}' is not a position.", "Give numbers from 0 to 100 with commas between, such as 40,50,40.");
    }

    private async Task<TestResult> RunAsync(
        ISubstation substation, TestRequest request, ParseResult args, Terminal terminal, CancellationToken stop)
    {
        var recovery = await ReleaseCommand.FirstAsync(substation, terminal, stop);
        if (recovery.Status == RecoveryStatus.NotConfirmed)
        {
            return Refused(recovery.Message) with { HandedBack = false };
        }

        var plan = await substation.PlanAsync(request);
        if (plan.Refusal is { } refusal)
        {
            var offersHand = !request.ByHand && (await substation.PlanAsync(request with { ByHand = true })).Refusal is null;
            if (offersHand)
            {
                terminal.Note("You can run this test by hand: add --by-hand.");
            }

            return Refused(refusal);
        }

        terminal.Aside.Plan(plan);
        terminal.Aside.Safeguards([plan]);
        return await consent.AskAsync(args, terminal, stop) is { } withheld
            ? Refused(withheld)
            : await WatchedTest.RunAsync(substation, request, terminal, stop);

        TestResult Refused(Message reason) => TestCoordinator.Refused(request, reason, TimeProvider.System.GetUtcNow());
    }
}
