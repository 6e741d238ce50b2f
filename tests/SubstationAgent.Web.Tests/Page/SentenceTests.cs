using System.Text.RegularExpressions;
using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Polling.Health;
using SubstationAgent.Field.Testing;
using SubstationAgent.Web.Api;

namespace SubstationAgent.Web.Tests.Page;

/// <summary>Does for the page's scripts what the compiler does for the rest.</summary>
public class SentenceTests
{
    private static readonly Dictionary<string, string> Sentences = PageFiles.Sentences(Language.English);

    private static readonly string Source = string.Concat(typeof(PageFiles).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith("Page/", StringComparison.Ordinal))
        .Select(name => new StreamReader(typeof(PageFiles).Assembly.GetManifestResourceStream(name)).ReadToEnd()));

    private static readonly MatchCollection Calls =
        Regex.Matches(Source, @"\bsay(?:\('(?<key>[\w.]+)'|Choice\('(?<section>\w+)', [\w.]+)(?=\)|, \{(?<facts>[^}]*)\}\))");

    [Fact]
    public void Each_call_names_an_entry_and_gives_exactly_its_facts()
    {
        Assert.Equal(Regex.Count(Source, @"\bsay(Choice)?\('"), Calls.Count);
        foreach (Match call in Calls)
        {
            var given = Captured(call.Groups["facts"].Value, @"(?:^|,) (\w+)");
            Assert.True(KeysOf(call).Any(), $"{call} finds no entry.");
            Assert.All(KeysOf(call), key => Assert.Equal($"{key}: {Captured(Sentences[key], @"\{(\w+)")}", $"{key}: {given}"));
        }
    }

    [Fact]
    public void Each_entry_of_the_page_is_used_and_only_with_formats_that_the_browser_knows()
    {
        var said = Calls.SelectMany(KeysOf).ToHashSet();
        var unsaid = Sentences.Keys.Where(key => key.StartsWith("Page", StringComparison.Ordinal)).Except(said);

        Assert.All(unsaid, key => Assert.Matches($"[{{']{key}['}}]", Source));
        Assert.All(said, key => Assert.DoesNotMatch(@"\{\w+:(?!([1-9]|name|count|duration|comma|semicolon|[^}]*\|[^}]*)\})", Sentences[key]));
    }

    [Fact]
    public void Each_choice_that_an_answer_can_hold_has_an_entry()
    {
        var valveTests = TestKinds.ByName.Values.Select(kind => kind.ToString()).ToArray();
        (string Section, string[] Names)[] choices =
        [
            ("PageTestTitles", valveTests),
            ("PageTestLinks", valveTests),
            ("PageReadAs", Enum.GetNames<TestKind>()),
            ("PageTestStates", Enum.GetNames<TestStatus>()),
            ("PageServices", Enum.GetNames<CircuitService>()),
            ("PageQualities", Enum.GetNames<Quality>()),
            ("PageDeviceStates", Enum.GetNames<DeviceState>()),
            ("PageBusErrors", [.. typeof(ErrorCounts).GetProperties().Select(count => count.Name)]),
            ("ReportLevels", [.. Enum.GetNames<VerdictLevel>(), .. Enum.GetNames<Severity>()]),
            ("PageConfidence", Enum.GetNames<Confidence>()),
        ];

        Assert.Empty(choices.SelectMany(choice => choice.Names.Select(name => $"{choice.Section}.{name}")).Except(Sentences.Keys));
    }

    [Fact]
    public void English_stands_in_for_what_a_language_lacks()
    {
        var frame = PageFiles.Read("index.html", Language.Read("de", new StringReader("[PageFrame]\nStop = Halt <sofort>")));

        Assert.Contains("<html lang=\"de\">", frame, StringComparison.Ordinal);
        Assert.Contains(">Halt &lt;sofort&gt;<", frame, StringComparison.Ordinal);
        Assert.Contains(">Report<", frame, StringComparison.Ordinal);
    }

    private static IEnumerable<string> KeysOf(Match call) =>
        Sentences.Keys.Where(key => key == call.Groups["key"].Value || key.Split('.')[0] == call.Groups["section"].Value);

    private static string Captured(string text, string pattern) =>
        string.Join(", ", Regex.Matches(text, pattern).Select(match => match.Groups[1].Value).Distinct().Order(StringComparer.Ordinal));
}
