using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;

namespace SubstationAgent.Input.Yaml;

/// <summary>
/// Changes single values in a YAML text, and leaves the rest as its author wrote it. Each change is read back, and is refused if it
/// altered another value, as it can through an anchor, or lost a comment.
/// </summary>
/// <param name="quote">Writes a key as YAML.</param>
public sealed class YamlEditor(string original, Func<string, string> quote)
{
    private readonly string mended = PastedText.Mend(original).TrimEnd('\n') + "\n";
    private string? edited;

    /// <summary>The very text that was given, if nothing was changed.</summary>
    public string Text => edited?.Replace("\n", original.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n", StringComparison.Ordinal)
        ?? original;

    private string Now => edited ?? mended;

    /// <summary>What is written under these keys, with aliases followed; null unless that is a single value.</summary>
    public string? this[params string[] path] => Find(Tree(Now), path)?.Text;

    public bool Has(params string[] path) => Find(Tree(Now), path) is not null;

    /// <summary>Replaces or adds a value, which is given as YAML. False if it was refused.</summary>
    public bool Set(string[] path, string value) =>
        Keep(Put(YamlSpan.Of(Now), path, value), path, wanted: Tree($"key: {value}").Entries!["key"].Node.Text);

    /// <summary>Lines of their own are turned into comments, so that nothing is lost. False if it was refused.</summary>
    public bool Remove(params string[] path) => !Has(path) || Keep(Cut(YamlSpan.Of(Now), path), path, wanted: null);

    /// <summary>Makes the comment after a value say that it was written for another, unless it says so already.</summary>
    public void DateComment(string[] path, string formerValue)
    {
        const string Was = "# was ";
        var value = path.Aggregate<string, YamlSpan?>(YamlSpan.Of(Now), (span, key) => span?.Entries?.Find(one => one.Key == key).Value);
        var rest = value is null ? "" : Now[value.End..].TrimStart(' ');
        if (rest.StartsWith('#') && !rest.StartsWith(Was, StringComparison.Ordinal))
        {
            var start = Now.Length - rest.Length;
            Keep(Splice(start, start + 1, $"{Was}{quote(formerValue)}:"), path, wanted: this[path]);
        }
    }

    /// <summary>Copies a top-level key from another text, with the lines under it, unless this text has that key.</summary>
    public void Adopt(string key, string other)
    {
        var lines = other.Split('\n').SkipWhile(line => !line.StartsWith($"{key}:", StringComparison.Ordinal)).TakeWhile(line => line.Length > 0);
        if (!Has(key) && string.Join('\n', lines) is { Length: > 0 } block)
        {
            edited = $"{Now}\n{block}\n";
        }
    }

    private static YamlNode Tree(string text) => new YamlTree("", text, []).Parse();

    private static YamlNode? Find(YamlNode root, string[] path) =>
        path.Aggregate<string, YamlNode?>(root, (node, key) => node?.Entries?.GetValueOrDefault(key).Node);

    private static IEnumerable<string> ValuesBeside(YamlNode node, string[]? path, string place = "")
    {
        var children = node.Entries?.Select(entry => (entry.Key, entry.Value.Node)) ?? node.Items?.Select((item, index) => ($"{index}", item));
        if (children is null)
        {
            return node.Text is null ? [] : [$"{place}\0{node.Text}"];
        }

        return children.Where(child => path is not [var last] || child.Key != last)
            .SelectMany(child => ValuesBeside(child.Node, path?[0] == child.Key ? path[1..] : null, $"{place}\0{child.Key}"));
    }

    private static IEnumerable<string> Comments(string text)
    {
        var scanner = new Scanner(new StringReader(text), skipComments: false);
        while (scanner.MoveNext())
        {
            if (scanner.Current is Comment comment)
            {
                yield return comment.Value;
            }
        }
    }

    private bool Keep(string? changed, string[] path, string? wanted)
    {
        try
        {
            var isSound = changed is not null
                && Tree(changed) is var tree
                && (wanted is null ? Find(tree, path) is null : Find(tree, path)?.Text == wanted)
                && ValuesBeside(tree, path).ToHashSet().SetEquals(ValuesBeside(Tree(Now), path))
                && Comments(Now).All(comment => changed.Contains(comment, StringComparison.Ordinal));
            edited = isSound ? changed : edited;
            return isSound;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private string? Put(YamlSpan span, string[] path, string value)
    {
        if (path is [] || span.IsEmpty)
        {
            return Splice(span.Start, span.End, (span.IsEmpty ? " " : "") + Nested(path, value));
        }

        var entry = $"{quote(path[0])}: {Nested(path[1..], value)}";
        if (span.Entries is not { } entries)
        {
            return span.IsAlias ? Splice(span.Start, span.End, $"{{ <<: {Now[span.Start..span.End]}, {entry} }}") : null;
        }

        if (entries.Find(one => one.Key == path[0]).Value is { } inner)
        {
            return Put(inner, path[1..], value);
        }

        if (span.HasBraces)
        {
            return entries is [.., var last] ? Splice(last.Value.End, last.Value.End, $", {entry}") : Splice(span.End - 1, span.End, $" {entry} }}");
        }

        var lineEnd = Now.IndexOf('\n', span.End - 1);
        return Splice(lineEnd, lineEnd, $"\n{new string(' ', (int)entries[0].KeyAt.Column - 1)}{entry}");
    }

    private string? Cut(YamlSpan span, string[] path)
    {
        if (span.Entries is not { } entries || entries.FindIndex(one => one.Key == path[0]) is not (>= 0 and var index))
        {
            return null;
        }

        var (_, keyAt, value) = entries[index];
        var start = (int)keyAt.Index;
        if (path.Length > 1)
        {
            return Cut(value, path[1..]);
        }

        if (!span.HasBraces)
        {
            var indent = "\n" + new string(' ', (int)keyAt.Column - 1);
            return Splice(start, value.End, "# " + Now[start..value.End].Replace(indent, indent + "# ", StringComparison.Ordinal));
        }

        return index > 0
            ? Splice(entries[index - 1].Value.End, value.End, "")
            : Splice(start, entries is [_, var next, ..] ? (int)next.KeyAt.Index : span.End - 1, "");
    }

    private string Nested(string[] path, string value) => path is [] ? value : $"{{ {quote(path[0])}: {Nested(path[1..], value)} }}";

    private string Splice(int start, int end, string text) => Now[..start] + text + Now[end..];
}
