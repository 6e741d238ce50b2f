using System.CommandLine;

namespace SubstationAgent.Cli.Valves;

/// <summary>The consent that a command needs before it moves a valve.</summary>
internal sealed class ConsentOptions
{
    private readonly Option<bool> yes = new("--yes") { Description = "Consent to the plan without being asked" };
    private readonly Option<bool> noDraws =
        new("--no-draws") { Description = "Confirm that you are on site and that residents cannot draw hot water; --yes never implies it" };

    public ConsentOptions(Command command)
    {
        command.Add(yes);
        command.Add(noDraws);
    }

    public bool NoDraws(ParseResult args) => args.GetValue(noDraws);

    /// <summary>Null if consent was given, else the reason for refusing.</summary>
    public async Task<Message?> AskAsync(ParseResult args, Terminal terminal, CancellationToken stop)
    {
        if (args.GetValue(yes))
        {
            return null;
        }

        if (Console.IsInputRedirected || !terminal.IsWatched)
        {
            return Messages.TestEnds.NobodyToConsent;
        }

        terminal.Note("\nTest as planned? Type yes to go on.");
        var answer = Task.Run(Console.ReadLine, CancellationToken.None);
        await ((Task)answer.WaitAsync(stop)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return answer.IsCompletedSuccessfully && (await answer)?.Trim().ToLowerInvariant() is "yes" or "y"
            ? null
            : Messages.TestEnds.NoConsent;
    }
}
