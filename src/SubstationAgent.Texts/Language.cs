using System.Collections.Concurrent;
using System.Text;

namespace SubstationAgent.Texts;

/// <summary>One file of Languages, and how a message reads in it. The head of en.txt describes the format.</summary>
public sealed class Language
{
    internal const string SentencesKey = "sentences";
    internal const string OpeningKey = "opening";

    private static readonly ConcurrentDictionary<string, Language> BuiltIn = new();

    private Language(string code, IReadOnlyDictionary<string, string> sentences) => (Code, Sentences) = (code, sentences);

    public static Language English { get; } = Find("en")!;

    public static IEnumerable<string> Codes => typeof(Language).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal);

    public string Code { get; }

    /// <summary>What it calls itself, for a switch.</summary>
    public string Name => Word(Messages.Language.Name) ?? Code;

    /// <summary>By key, as "Section.Name", each with its placeholders.</summary>
    public IReadOnlyDictionary<string, string> Sentences { get; }

    private DateTimeFormatInfo Calendar => field ??= ReadCalendar();

    /// <summary>Null if there is no file for this code.</summary>
    public static Language? Find(string code) => Codes.Contains(code) ? BuiltIn.GetOrAdd(code, Load) : null;

    /// <summary>For a code that somebody typed.</summary>
    public static Language Parse(string code) => Find(code.ToLowerInvariant())
        ?? throw new FormatException($"There is no language '{code}'. Use one of: {string.Join(", ", Codes)}.");

    /// <summary>Passes over a line that it cannot read, so that a slip in a translation costs one sentence and never the page.</summary>
    public static Language Read(string code, TextReader file)
    {
        var sentences = new Dictionary<string, string>();
        var section = "";
        string? key = null;
        while (file.ReadLine() is { } line)
        {
            if (line.Trim() is "" or ['#', ..])
            {
                continue;
            }

            if (line is ['[', ..])
            {
                section = line.Trim().Trim('[', ']');
                key = null;
            }
            else if (!char.IsWhiteSpace(line[0]))
            {
                key = null;
                if (line.Split('=', 2) is [var head, var sentence])
                {
                    key = $"{section}.{head.Split('(')[0].TrimEnd()}";
                    sentences[key] = sentence.Trim();
                }
            }
            else if (key is not null)
            {
                sentences[key] = $"{sentences[key]} {line.Trim()}".TrimStart();
            }
        }

        return new(code, sentences);
    }

    /// <summary>A time on the wall clock, by one of the patterns of <c>Messages.ClockFormats</c>.</summary>
    public string Clock(DateTime time, Message pattern)
    {
        try
        {
            return time.ToString(pattern.In(this), Calendar);
        }
        catch (FormatException) when (this != English)
        {
            return English.Clock(time, pattern);
        }
    }

    /// <summary>Null if this language has no sentence that fits the message.</summary>
    internal string? Word(Message message)
    {
        if (message.Key is null)
        {
            return message.ToString();
        }

        if (message is { Key: SentencesKey, Facts: [{ Value: Message[] sentences }] })
        {
            return Join(" ", sentences);
        }

        if (message is { Key: OpeningKey, Facts: [{ Value: Message whole }, { Value: double count }] })
        {
            return Word(whole) is { } text ? Sentence.Opening(text, (int)count) : null;
        }

        return Sentences.TryGetValue(message.Key, out var sentence) ? Fill(sentence, message.Facts) : null;
    }

    private static Language Load(string code)
    {
        using var file = new StreamReader(typeof(Language).Assembly.GetManifestResourceStream(code)!);
        return Read(code, file);
    }

    // The program carries no culture data, so the names come from the language's file.
    private DateTimeFormatInfo ReadCalendar()
    {
        var calendar = (DateTimeFormatInfo)DateTimeFormatInfo.InvariantInfo.Clone();
        if (Names(Messages.Language.Months) is { Length: 12 } months)
        {
            calendar.AbbreviatedMonthNames = calendar.AbbreviatedMonthGenitiveNames = [.. months, ""];
        }

        if (Names(Messages.Language.Weekdays) is { Length: 7 } days)
        {
            calendar.AbbreviatedDayNames = [days[^1], .. days[..^1]];
        }

        return calendar;

        string[]? Names(Message list) => Word(list)?.Split(',', StringSplitOptions.TrimEntries);
    }

    private string? Fill(string sentence, IReadOnlyList<Fact> facts)
    {
        var text = new StringBuilder();
        var from = 0;
        while (sentence.IndexOf('{', from) is >= 0 and var open)
        {
            var close = sentence.IndexOf('}', open);
            if (close < 0)
            {
                return null;
            }

            var placeholder = sentence[(open + 1)..close].Split(':', 2);
            var value = facts.FirstOrDefault(fact => fact.Name == placeholder[0]).Value;
            if (Format(value, placeholder.ElementAtOrDefault(1) ?? "") is not { } words)
            {
                return null;
            }

            text.Append(sentence, from, open - from).Append(words);
            from = close + 1;
        }

        return text.Append(sentence, from, sentence.Length - from).ToString();
    }

    private string? Format(object? value, string format) => (value, format) switch
    {
        (string text, "name") => text,
        (string time, "time") => Clock(time, Messages.ClockFormats.DateAndTime),
        (string time, "date") => Clock(time, Messages.ClockFormats.Date),
        (Message message, "") => Word(message),
        (Message message, "capital") => Word(message) is { } text ? Sentence.Capitalised(text) : null,
        (Message message, "lower") => Word(message) is { } text ? Sentence.Uncapitalised(text) : null,
        (Message[] items, "and") => Join($" {Word(Messages.Language.And)} ", items),
        (Message[] items, "or") => Join($" {Word(Messages.Language.Or)} ", items),
        (Message[] items, "comma") => Join(", ", items),
        (Message[] items, "semicolon") => Join("; ", items),
        (double seconds, "duration") => Word(Figure.Span(seconds)),
        (double count, "count") => count.ToString("0", CultureInfo.InvariantCulture),
        (double count, _) when format.Split('|') is [var one, var other] => count == 1 ? one : other,
        (double number, [>= '1' and <= '9' and var digits]) => Local(Figure.Of(number, digits - '0')),
        (double number, ['0', ..]) => Local(double.IsFinite(number) ? number.ToString(format, CultureInfo.InvariantCulture) : Figure.Of(null)),
        _ => null,
    };

    private string? Clock(string stored, Message pattern) =>
        DateTime.TryParseExact(stored, "s", CultureInfo.InvariantCulture, DateTimeStyles.None, out var time) ? Clock(time, pattern) : null;

    private string? Join(string separator, Message[] items)
    {
        var words = Array.ConvertAll(items, Word);
        return words.Contains(null) ? null : string.Join(separator, words);
    }

    private string Local(string number) => number.Replace(".", Word(Messages.Language.DecimalMark) ?? ".", StringComparison.Ordinal);
}
