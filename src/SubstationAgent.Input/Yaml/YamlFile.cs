using SubstationAgent.Input.Text;

namespace SubstationAgent.Input.Yaml;

/// <summary>
/// A YAML file being read. Readers ask <see cref="Root"/> for what they know and carry on past mistakes;
/// <see cref="Finish"/> then reports them all at once, with every key that nobody asked for.
/// </summary>
public sealed class YamlFile
{
    public const int MostBytes = 4 * 1024 * 1024;

    private const int MostProblems = 500;
    private readonly List<Problem> problems = [];
    private readonly List<Section> sections = [];

    private YamlFile(string path, string text)
    {
        Path = path;
        var node = new YamlTree(path, PastedText.Mend(text), problems).Parse();
        if (node.Entries is null)
        {
            var problem = node.IsEmpty ? "The file is empty." : "The file holds no 'key: value' lines.";
            throw InputException.In(path, node.Line, problem, "Start from an example.");
        }

        Root = Open(node, "", node.Line);
    }

    public string Path { get; }

    public Section Root { get; }

    /// <summary>What may have been misread, though the file is valid.</summary>
    public Problem? Warning { get; private init; }

    public int ProblemCount => problems.Count;

    public static YamlFile Load(string path) => new(path, TextFile.Read(path, MostBytes, out var doubt)) { Warning = doubt };

    public static YamlFile Parse(string name, string text) => new(name, text);

    /// <summary>Relative paths start at the file's folder.</summary>
    public string Resolve(string path) => System.IO.Path.GetFullPath(path, System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(Path))!);

    /// <summary>Adds a problem, which may lie in another file that this one refers to.</summary>
    /// <exception cref="InputException">Once there are so many that reading on would only take time.</exception>
    public void Report(Problem problem)
    {
        problems.Add(problem);
        if (problems.Count >= MostProblems)
        {
            throw new InputException([.. problems.Take(MostProblems).OrderBy(one => one.Line)]);
        }
    }

    /// <exception cref="InputException">If anything was wrong.</exception>
    public void Finish()
    {
        var all = problems.Concat(sections.SelectMany(section => section.KeyProblems()))
            .Take(MostProblems)
            .Distinct()
            .OrderBy(problem => problem.Line)
            .ToList();
        if (all.Count > 0)
        {
            throw new InputException(all);
        }
    }

    internal Section Open(YamlNode node, string field, int line)
    {
        var section = new Section(this, node, field, line);
        sections.Add(section);
        return section;
    }
}
