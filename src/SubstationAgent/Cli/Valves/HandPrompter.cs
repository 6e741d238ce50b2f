using SubstationAgent.Field.Testing;
using SubstationAgent.Field.Testing.ByHand;

namespace SubstationAgent.Cli.Valves;

/// <summary>Shows the prompts of a test by hand, and takes a line of input for Next.</summary>
/// <param name="isTyped">A key that is pressed between prompts is a slip; a script's line waits for its prompt.</param>
internal sealed class HandPrompter(Terminal terminal, TestStop stop, TextReader input, bool isTyped)
{
    private const int LooksBetweenBells = 5;
    private Task<string?>? line;
    private int shown;
    private int looks;

    /// <summary>Call it several times a second. It never waits.</summary>
    public void Follow(HandPrompt? prompt)
    {
        var open = prompt?.Number > stop.Confirmed ? prompt : null;
        line ??= Task.Run(input.ReadLine);
        if (line is { IsCompleted: true } && (!line.IsCompletedSuccessfully || line.Result is null))
        {
            // After Ctrl-D a person can still press Enter. A script cannot, so there is nothing to wait for.
            Action<Message> end = isTyped || open is null ? stop.Request : stop.Hurry;
            end(Messages.HandAborts.InputEnded);
            line = isTyped ? null : line;
        }
        else if (line.IsCompleted && open?.Number == shown)
        {
            stop.Confirm(shown);
            line = null;
        }
        else if (line.IsCompleted && isTyped)
        {
            line = null;
        }

        if (open is not null && open.Number != shown)
        {
            (shown, looks) = (open.Number, 0);
            terminal.Note(open.IsAlarm ? $"\n!!! {open.Text} [Enter] !!!\n" : $">>> {open.Text} [Enter]");
        }

        if (open is not null && (looks++ == 0 || (open.IsAlarm && looks % LooksBetweenBells == 0)))
        {
            terminal.Bell();
        }
    }
}
