using System.Text.RegularExpressions;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Tests.Walks;

namespace SubstationAgent.Tests.Layout;

public class CatalogueTests
{
    [Fact]
    public void The_index_of_findings_lists_every_kind_with_its_headline_and_no_other()
    {
        var listed = Regex.Matches(new DocPage("docs/reference/findings.md").Text, @"^\| `([a-z-]+)` \| ([^|]+) \|", RegexOptions.Multiline)
            .Select(row => $"{row.Groups[1]}: {row.Groups[2]}");

        Assert.Equal(FindingKinds.All.Select(kind => $"{kind.Code}: {kind.Headline}").Order(), listed.Order());
    }

    [Fact]
    public void Every_kind_has_a_headline_that_is_a_sentence_of_the_resource_file() => Assert.All(FindingKinds.All, kind =>
    {
        Assert.NotNull(kind.Headline.Key);
        Assert.Matches(@"^[A-Z].*\.$", kind.Headline.ToString());
    });

    [Fact]
    public void Every_sentence_of_the_resource_file_is_used()
    {
        var source = string.Concat(Directory.EnumerateFiles(Repository.File("src"), "*.cs", SearchOption.AllDirectories)
            .Where(file => !file.Contains("/obj/", StringComparison.Ordinal)).Select(File.ReadAllText));
        var words = Regex.Matches(source, @"\w+").Select(word => word.Value).ToHashSet();

        // The page's own sentences are held against its scripts.
        var unused = Language.English.Sentences.Keys.Where(key => !key.StartsWith("Page", StringComparison.Ordinal) && !key.Split('.').All(words.Contains));

        Assert.Empty(unused);
    }
}
