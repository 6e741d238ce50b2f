using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using SubstationAgent.Commands;
using SubstationAgent.Tests.Walks;

namespace SubstationAgent.Tests.Docs;

public class DocsTests
{
    private static readonly string[] Pages =
    [
        "README.md",
        .. Directory.GetFiles(Repository.File("docs"), "*.md", SearchOption.AllDirectories)
            .Select(file => $"docs/{Path.GetRelativePath(Repository.File("docs"), file)}"),
    ];

    [Fact]
    public void The_readme_leads_to_every_page() =>
        Assert.All(Pages.Skip(1), page => Assert.Contains($"({page})", new DocPage("README.md").Text, StringComparison.Ordinal));

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        var broken = from page in Pages
                     from link in Regex.Matches(new DocPage(page).Text, @"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)")
                     let target = link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value)
                     where !Path.Exists(Repository.File(target)) || (link.Groups[2].Success && !Anchors(target).Contains(link.Groups[2].Value))
                     select $"{page}: {link.Value}";

        Assert.Empty(broken);
    }

    [Fact]
    public void Every_command_in_the_docs_and_in_help_is_one_that_the_program_takes()
    {
        var root = new RootCommand { new Option<bool>("--json") { Recursive = true } };
        CommandLine.Commands().ToList().ForEach(root.Add);
        var documented = Pages.SelectMany(page => new DocPage(page).Blocks("sh"))
            .Select(block => block.Replace("\\\n", " ", StringComparison.Ordinal))
            .SelectMany(block => Regex.Matches(block, @"^\s*substation-agent (.*)", RegexOptions.Multiline))
            .Select(line => line.Groups[1].Value).ToList();

        var refused = from line in documented.Concat(CommandLine.Commands().SelectMany(command => command.Examples))
                      let words = CommandLineParser.SplitCommandLine(Regex.Split(line.Replace('\'', '"'), @" +[|>&#]")[0]).ToArray()
                      from error in root.Parse(words).Errors
                      where !line.Contains('$', StringComparison.Ordinal)
                      select $"{line}: {error.Message}";

        Assert.InRange(documented.Count, 40, 1000);
        Assert.Empty(refused);
        Assert.All(CommandLine.Commands(), command => Assert.NotEmpty(command.Examples));
    }

    [Fact]
    public void Every_button_that_the_docs_say_to_tap_is_on_the_page()
    {
        var tapped = Pages.SelectMany(page => Regex.Matches(new DocPage(page).Text, @"[Tt]ap\s+\*\*(.+?)\*\*"))
            .Select(button => button.Groups[1].Value).ToList();

        Assert.NotEmpty(tapped);
        Assert.Empty(tapped.Except(Language.English.Sentences.Values));
    }

    private static IEnumerable<string> Anchors(string page) => Regex.Matches(new DocPage(page).Text, "^#+ (.*)", RegexOptions.Multiline)
        .Select(heading => Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w\- ]", "").Replace(' ', '-'));
}
