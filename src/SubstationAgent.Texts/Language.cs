using System.Text;

namespace SubstationAgent.Texts;

/// <summary>One file of Languages, and how a message reads in it. The head of en.txt describes the format.</summary>
public sealed class Language
{
    internal const string SentencesKey = "sentences";
    internal const string OpeningKey = "opening";

    private Language(string code, IReadOnlyDictionary<string, string> sentences) => (Code, Sentences) = (code, sentences);

    public static Language English { get; } = Find("en")!;

    public static IEnumerable<string> Codes => typeof(Language).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal);

    public string Code { get; }

    /// <summary>By key, as "Section.Name", each with its placeholders.</summary>
    public IReadOnlyDictionary<string, string> Sentences { get; }

    /// <summary>Null if there is no file for this code.</summary>
    public static Language? Find(string code)
    {
        if (English?.Code == code)
        {
            return English;
        }

        using var stream = typeof(Language).Assembly.GetManifestResourceStream(code);
        return stream is null ? null : Read(code, new StreamReader(stream));
    }

    public static Language Read(string code, TextReader file)
    {
        var sentences = new Dictionary<string, string>();
        var section = "";
        var key = "";
        while (file.ReadLine() is { } line)
        {
            if (line.Trim() is "" or ['#', ..])
            {
                continue;
            }

            if (line is ['[', ..])
            {
                section = line.Trim().Trim('[', ']');
            }
            else if (char.IsWhiteSpace(line[0]))
            {
                sentences[key] = $"{sentences[key]} {line.Trim()}".TrimStart();
            }
            else
            {
                key = $"{section}.{line[..line.AsSpan().IndexOfAny('(', '=')].TrimEnd()}";
                sentences.Add(key, line[(line.IndexOf('=', StringComparison.Ordinal) + 1)..].Trim());
            }
        }

        return new(code, sentences);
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

    private string? Fill(string sentence, IReadOnlyList<Fact> facts)
    {
        var text = new StringBuilder();
        var from = 0;
        for (int open; (open = sentence.IndexOf('{', from)) >= 0; from = sentence.IndexOf('}', open) + 1)
        {
            var placeholder = sentence[(open + 1)..sentence.IndexOf('}', open)].Split(':', 2);
            var value = facts.FirstOrDefault(fact => fact.Name == placeholder[0]).Value;
            if (Format(value, placeholder.ElementAtOrDefault(1) ?? "") is not { } words)
            {
                return null;
            }

            text.Append(sentence, from, open - from).Append(words);
        }

        return text.Append(sentence, from, sentence.Length - from).ToString();
    }

    private string? Format(object? value, string format) => (value, format) switch
    {
        (string text, "name") => text,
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

    private string? Join(string separator, Message[] items)
    {
        var words = Array.ConvertAll(items, Word);
        return words.Contains(null) ? null : string.Join(separator, words);
    }

    private string Local(string number) => number.Replace(".", Word(Messages.Language.DecimalMark) ?? ".", StringComparison.Ordinal);
}
