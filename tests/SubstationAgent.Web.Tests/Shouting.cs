using System.Text.RegularExpressions;

namespace SubstationAgent.Web.Tests;

/// <summary>A second language for the tests: English in capitals, with a decimal comma.</summary>
internal static class Shouting
{
    public static Language Language { get; } = Language.Read("xx", new StringReader(string.Join('\n', Language.English.Sentences.Select(Entry))));

    private static string Entry(KeyValuePair<string, string> english)
    {
        var key = english.Key.Split('.');
        var sentence = Regex.Replace(english.Value, @"\{[^}]*\}|[^{]+", part => part.Value[0] == '{' ? part.Value : part.Value.ToUpperInvariant());
        return $"[{key[0]}]\n{key[1]} = " + key switch
        {
            [_, "DecimalMark"] => ",",
            ["ClockFormats", _] => english.Value,
            _ => sentence,
        };
    }
}
