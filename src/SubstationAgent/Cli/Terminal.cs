using System.Text.RegularExpressions;
using Spectre.Console;
using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Cli;

/// <summary>Results go to stdout and everything else to stderr. Text is never taken as markup or as control codes.</summary>
internal sealed partial class Terminal(TextWriter output, TextWriter errors, bool wantsJson)
{
    private const int WidthInFiles = 140;

    // Laying out a framed table takes half a millisecond a row.
    private const int MostFramedRows = 200;
    private IAnsiConsole? console;

    public bool WantsJson { get; } = wantsJson;

    /// <summary>For results that are a file in themselves, such as CSV or an example.</summary>
    public TextWriter Output { get; } = output;

    /// <summary>Whether a person watches stderr, so that a progress line can be redrawn in place.</summary>
    public bool IsWatched { get; } = ReferenceEquals(errors, Console.Error) && !Console.IsErrorRedirected;

    /// <summary>For what leads up to a result, such as a plan: stdout, unless that is kept for JSON.</summary>
    public Terminal Aside => WantsJson ? field ??= new(errors, errors, wantsJson: false) : this;

    private IAnsiConsole Screen => console ??= OpenScreen();

    /// <summary>Prints the result as one line of JSON if that was asked for, else in words.</summary>
    public void Result<T>(T result, Action inWords)
    {
        if (WantsJson)
        {
            Output.WriteLine(ContractJson.Write(result));
        }
        else
        {
            inWords();
        }

        Output.Flush();
    }

    /// <summary>A line as it is, never wrapped.</summary>
    public void Line(string text = "") => Output.WriteLine(Plain(text));

    /// <summary>Text wrapped to the screen.</summary>
    public void Paragraph(string text, int indent = 0, Style? style = null)
    {
        var line = "";
        var width = Math.Min(Screen.Profile.Width, 120) - indent - 1;
        foreach (var word in Plain(text).Split(' '))
        {
            if (line.Length > 0 && line.Length + word.Length >= width)
            {
                Flush();
            }

            line += line.Length == 0 ? word : " " + word;
        }

        Flush();

        void Flush()
        {
            Screen.Write(new Text(new string(' ', indent) + line, style ?? Style.Plain));
            Screen.WriteLine();
            line = "";
        }
    }

    public void Heading(string text)
    {
        Line();
        Paragraph(text, style: new Style(decoration: Decoration.Bold));
    }

    public void Table(IEnumerable<string> headers, IEnumerable<IEnumerable<string?>> rows)
    {
        List<string[]> cells = [.. rows.Prepend(headers).Select(row => row.Select(cell => Plain(cell ?? "")).ToArray())];
        if (cells.Count > MostFramedRows)
        {
            int[] widths = [.. cells[0].Select((_, column) => cells.Max(row => row.ElementAtOrDefault(column)?.Length ?? 0))];
            cells.ForEach(row => Line(string.Join("  ", row.Zip(widths, (cell, width) => cell.PadRight(width))).TrimEnd()));
            return;
        }

        var table = new Table().Border(TableBorder.Rounded);
        table.AddColumns([.. cells[0].Select(header => new TableColumn(new Text(header, new Style(decoration: Decoration.Bold))))]);
        foreach (var row in cells.Skip(1))
        {
            table.AddRow(row.Select(cell => new Text(cell)));
        }

        Screen.Write(table);
    }

    /// <summary>A message on stderr. A terminal that has gone away must not stop a hand-back, so failing to write is not an error.</summary>
    public void Note(string text) => ToErrors($"{(IsWatched ? "\r\e[K" : "")}{Plain(text)}\n");

    /// <summary>A line on stderr that the next replaces where a person watches. Elsewhere each stays, so call it sparingly.</summary>
    public void Progress(string text) => ToErrors(IsWatched ? $"\r\e[K\e[?7l{Plain(text)}\e[?7h" : $"{Plain(text)}\n");

    public void Bell() => ToErrors(IsWatched ? "\a" : "");

    public void EndProgress() => ToErrors(IsWatched ? "\r\e[K" : "");

    private static string Plain(string text) => ControlCodes().Replace(text, "?");

    [GeneratedRegex(@"[\x00-\x08\x0B-\x1F\x7F-\x9F]")]
    private static partial Regex ControlCodes();

    private void ToErrors(string text)
    {
        try
        {
            errors.Write(text);
            errors.Flush();
        }
        catch (IOException)
        {
        }
    }

    private IAnsiConsole OpenScreen()
    {
        var isScreen = ReferenceEquals(Output, Console.Out) && !Console.IsOutputRedirected;
        var screen = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Output),
            Ansi = isScreen ? AnsiSupport.Detect : AnsiSupport.No,
            ColorSystem = isScreen ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (!isScreen || screen.Profile.Width < 20)
        {
            screen.Profile.Width = WidthInFiles;
        }

        return screen;
    }
}
