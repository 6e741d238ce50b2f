using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using SubstationAgent.Input.Text;

namespace SubstationAgent.Import.Tables;

/// <summary>How a text file divides its lines into cells.</summary>
internal sealed partial record Dialect(char Separator, bool HasQuotes)
{
    // In order of preference: a comma that divides lines as evenly as a semicolon does is a decimal mark.
    private const string Separators = "\t;|, ";

    /// <summary>Columns are lined up with any number of spaces.</summary>
    public bool IsAligned => Separator == ' ';

    public Message Description => Separator switch
    {
        '\t' => Messages.FileFormat.Tabs,
        ';' => Messages.FileFormat.Semicolons,
        '|' => Messages.FileFormat.Bars,
        ' ' => Messages.FileFormat.Spaces,
        _ => Messages.FileFormat.Commas,
    };

    public static Dialect Detect(string sample)
    {
        var lines = sample.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Take(400)
            .Where(line => !string.IsNullOrWhiteSpace(line)).ToList();
        var hasQuotes = !lines.Exists(line => line.Count('"') % 2 == 1 && !QuoteAtCellEdge().IsMatch(line))
            || lines.Count(line => line.Contains('"', StringComparison.Ordinal)) > lines.Count / 2;
        var numeric = lines.Where(line => line.Count(char.IsAsciiDigit) > line.Count(char.IsLetter)).ToList();
        var bare = (numeric.Count > 0 ? numeric : lines).ConvertAll(line => Quoted().Replace(line, "q").Trim(' '));
        var separator =
            Separators.FirstOrDefault(candidate => bare.Count(line => line.Contains(candidate, StringComparison.Ordinal)) * 2 > bare.Count, ',');
        return new(
            separator == ',' && bare.Count > 0 && bare.TrueForAll(AlignedDecimalCommas().IsMatch)
                && !lines[0].Contains(',', StringComparison.Ordinal)
                ? ' '
                : separator,
            hasQuotes);
    }

    /// <summary>Without padding, quotes, and the ="…" or leading apostrophe that keeps a spreadsheet from converting a cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> Clean(ReadOnlySpan<char> cell) =>
        cell is [] or [>= '0' and <= '9' or '-', .., >= '0' and <= '9'] || IsPlainWord(cell) ? cell : Unwrap(cell);

    private static bool IsPlainWord(ReadOnlySpan<char> cell) =>
        char.IsAsciiLetterOrDigit(cell[0]) && char.IsAsciiLetterOrDigit(cell[^1]) && Ascii.IsValid(cell);

    private static ReadOnlySpan<char> Unwrap(ReadOnlySpan<char> cell)
    {
        return Typography.Narrow(cell).Trim().Trim("\uFEFF\u200B\u200E\u200F\u001A\0") switch
        {
            ['"', .. var inside, '"'] => inside.Trim(),
            ['=', '"', .. var inside, '"'] => inside.Trim(),
            ['\'', .. var inside, '\''] => inside.Trim(),
            ['\'', .. var rest] => rest,
            var plain => plain,
        };
    }

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    // An inch mark in a title is not one.
    [GeneratedRegex("(^|[,;\t|])\\s*\"|[\\])]\"($|[,;\t|])")]
    private static partial Regex QuoteAtCellEdge();

    [GeneratedRegex(@"^[^ ,]+(,\d+)?( +[^ ,]+(,\d+)?){2,}$")]
    private static partial Regex AlignedDecimalCommas();
}
