using System.Text.RegularExpressions;

namespace SubstationAgent.Diagnostics.Tests;

/// <summary>Compares a language's file with the English one, and says to its translator what to mend.</summary>
internal static class TranslationCheck
{
    public static IEnumerable<string> Mistakes(string name, string file, string englishFile)
    {
        var mistakes = new List<string>();
        var english = Entries(englishFile, (_, _) => { });
        var entries = Entries(file, Note);
        foreach (var (key, entry) in entries)
        {
            var problems = english.TryGetValue(key, out var original)
                ? Problems(key, entry, original)
                : ["en.txt has no such entry in this section. Remove it, or mend its name."];
            foreach (var problem in problems)
            {
                Note(entry.Line, $"{key}: {problem}");
            }
        }

        var missing = english.Where(entry => !entries.ContainsKey(entry.Key))
            .Select(entry => $"{name}: Under [{entry.Key.Split('.')[0]}], add and translate: {entry.Value.Head} = {entry.Value.Sentence}");
        return [.. mistakes, .. missing];

        void Note(int line, string problem) => mistakes.Add($"{name}, line {line}: {problem}");
    }

    private static Dictionary<string, Entry> Entries(string file, Action<int, string> note)
    {
        var sentences = Language.Read("", new StringReader(file)).Sentences;
        var entries = new Dictionary<string, Entry>();
        var section = "";
        foreach (var (index, line) in file.Split('\n').Index().Where(line => Regex.IsMatch(line.Item, @"^[^\s#]")))
        {
            var head = Regex.Match(line, @"^(?<head>(?<name>\w+)(\([\w, ]*\))?) *=");
            var key = $"{section}.{head.Groups["name"]}";
            if (Regex.IsMatch(line, @"^\[\w+\]\s*$"))
            {
                section = line.Trim()[1..^1];
            }
            else if (!head.Success)
            {
                note(index + 1, "Write [Section] or Name(arguments) = sentence. Indent a line that continues a sentence.");
            }
            else if (!entries.TryAdd(key, new(index + 1, head.Groups["head"].Value, sentences[key])))
            {
                note(index + 1, $"{key} is already on line {entries[key].Line}. Remove one of the two.");
            }
        }

        return entries;
    }

    private static IEnumerable<string> Problems(string key, Entry entry, Entry original)
    {
        if (entry.Head.Replace(" ", "", StringComparison.Ordinal) != original.Head.Replace(" ", "", StringComparison.Ordinal))
        {
            yield return $"Before the = write {original.Head}, as en.txt does.";
        }

        if (entry.Sentence.Length == 0)
        {
            yield return $"Translate: {original.Sentence}";
        }

        if (Regex.Replace(entry.Sentence, @"\{[^{}]*\}", "").AsSpan().ContainsAny('{', '}'))
        {
            yield return "A brace has no partner.";
        }

        var (given, wanted) = (Placeholders(entry.Sentence), Placeholders(original.Sentence));
        foreach (var lacking in wanted.Except(given).Where(placeholder => !IsPlural(placeholder)))
        {
            yield return $"Put {{{lacking}}} in the sentence. In English it is: {original.Sentence}";
        }

        foreach (var extra in given.Except(wanted).Where(placeholder => !IsPluralOfNumber(placeholder, wanted)))
        {
            yield return $"Remove {{{extra}}}, or write it as English does: {original.Sentence}";
        }

        if (SettingProblem(key, entry.Sentence) is { } problem)
        {
            yield return problem;
        }
    }

    // Capitals and plurals are each language's own affair.
    private static List<string> Placeholders(string sentence) => [.. Regex.Matches(sentence, @"\{([^{}]*)\}")
        .Select(match => Regex.Replace(match.Groups[1].Value, ":(capital|lower)$", ""))
        .Select(placeholder => Regex.Replace(placeholder, @":[^|]*\|[^|]*$", ":one|many"))];

    private static bool IsPlural(string placeholder) => placeholder.EndsWith(":one|many", StringComparison.Ordinal);

    private static bool IsPluralOfNumber(string placeholder, List<string> english) =>
        IsPlural(placeholder) && english.Any(one => Regex.IsMatch(one, $@"^{Regex.Escape(placeholder.Split(':')[0])}:(count|\d)"));

    private static string? SettingProblem(string key, string value) => key.Split('.') switch
    {
        ["Language", "DecimalMark"] when value is not ("." or ",") => "Write a point or a comma.",
        ["Language", "Months"] when value.Split(',').Length != 12 => "Give twelve names with commas between them, January first.",
        ["Language", "Weekdays"] when value.Split(',').Length != 7 => "Give seven names with commas between them, Monday first.",
        ["ClockFormats", _] when !Regex.IsMatch(value, @"^(d{1,3}\b|M{1,3}\b|yyyy|HH?|mm|ss|[ .,:/-]|'[^']*'){2,}$") =>
            "Use d, dd, ddd, M, MM, MMM, yyyy, H, HH, mm, ss and punctuation. Put any word in 'quotes'.",
        _ => null,
    };

    private sealed record Entry(int Line, string Head, string Sentence);
}
