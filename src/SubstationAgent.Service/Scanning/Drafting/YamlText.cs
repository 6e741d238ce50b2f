using System.Text;
using System.Text.RegularExpressions;

namespace SubstationAgent.Service.Scanning.Drafting;

/// <summary>Anybody's text as a part of a YAML file, which it cannot break out of.</summary>
public static partial class YamlText
{
    private const int CommentColumn = 52;

    /// <summary>For a key or a value, in a block or in braces. It is quoted unless it is a plain word.</summary>
    public static string Scalar(string text) => PlainWord().IsMatch(text) && !Keyword().IsMatch(text) ? text : Quoted(text);

    public static string Quoted(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (var letter in text.EnumerateRunes())
        {
            quoted.Append(letter.Value switch
            {
                '"' or '\\' => $"\\{letter}",
                _ when IsUnprintable(letter) => $"\\u{letter.Value:X4}",
                _ => $"{letter}",
            });
        }

        return quoted.Append('"').ToString();
    }

    public static string Comment(string text) =>
        $"# {string.Concat(text.EnumerateRunes().Select(letter => IsUnprintable(letter) ? " " : $"{letter}"))}";

    public static string Commented(string line, string? comment) => comment is null ? line : $"{line.PadRight(CommentColumn)}  {Comment(comment)}";

    // YAML also breaks a line at the two separators, and refuses the byte-order mark and the last two codes of the first plane.
    private static bool IsUnprintable(Rune letter) => Rune.IsControl(letter) || letter.Value is 0x2028 or 0x2029 or 0xFEFF or 0xFFFE or 0xFFFF;

    [GeneratedRegex(@"\A[A-Za-z][A-Za-z0-9_./-]*\z")]
    private static partial Regex PlainWord();

    [GeneratedRegex(@"\A(null|true|false|yes|no|on|off|y|n)\z", RegexOptions.IgnoreCase)]
    private static partial Regex Keyword();
}
