using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace SubstationAgent.Input.Yaml;

/// <summary>Where a value stands in the text, from its first character to just past its last.</summary>
internal sealed record YamlSpan(int Start, int End)
{
    /// <summary>Null unless it is a mapping.</summary>
    public List<(string Key, Mark KeyAt, YamlSpan Value)>? Entries { get; private init; }

    public bool HasBraces { get; private init; }

    public bool IsAlias { get; private init; }

    public bool IsEmpty => Start == End;

    public static YamlSpan Of(string text)
    {
        var parser = new Parser(new StringReader(text));
        parser.Consume<StreamStart>();
        parser.Consume<DocumentStart>();
        return Next(parser);
    }

    private static YamlSpan Next(Parser parser)
    {
        var first = parser.Consume<ParsingEvent>();
        var span = new YamlSpan((int)first.Start.Index, (int)first.End.Index) { IsAlias = first is AnchorAlias };
        return first switch
        {
            MappingStart start => Mapping(parser, span with { HasBraces = start.Style == MappingStyle.Flow }),
            SequenceStart start => List(parser, span, hasBrackets: start.Style == SequenceStyle.Flow),
            _ => span,
        };
    }

    private static YamlSpan List(Parser parser, YamlSpan span, bool hasBrackets)
    {
        while (parser.Current is not SequenceEnd)
        {
            span = span with { End = Next(parser).End };
        }

        var end = parser.Consume<SequenceEnd>();
        return hasBrackets ? span with { End = (int)end.Start.Index + 1 } : span;
    }

    private static YamlSpan Mapping(Parser parser, YamlSpan span)
    {
        List<(string Key, Mark KeyAt, YamlSpan Value)> entries = [];
        while (parser.Current is not MappingEnd)
        {
            var key = parser.Consume<Scalar>();
            var value = Next(parser);
            if (value.IsEmpty && key.Value is [>= '0' and <= '9', ..] && entries is [.., var cut] && key.Start.Index == cut.Value.End + 1)
            {
                // Inside braces YAML ends a value at its decimal comma.
                entries[^1] = (cut.Key, cut.KeyAt, cut.Value with { End = (int)key.End.Index });
                continue;
            }

            entries.Add((key.Value, key.Start, value));
        }

        var end = parser.Consume<MappingEnd>();
        return span with { Entries = entries, End = span.HasBraces ? (int)end.Start.Index + 1 : entries[^1].Value.End };
    }
}
