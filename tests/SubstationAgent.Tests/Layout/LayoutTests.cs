using System.Text.RegularExpressions;

namespace SubstationAgent.Tests.Layout;

/// <summary>Holds the references that docs/developers/architecture.md allows.</summary>
public class LayoutTests
{
    private static readonly Dictionary<string, string[]> MayReference = new()
    {
        ["Texts"] = [],
        ["Simulator"] = [],
        ["Modbus"] = ["Texts"],
        ["MBus"] = ["Texts"],
        ["Design"] = ["Texts"],
        ["Input"] = ["Texts"],
        ["Diagnostics"] = ["Design", "Texts"],
        ["Field"] = ["Modbus", "MBus", "Input", "Diagnostics"],
        ["Telemetry"] = ["Input", "Diagnostics"],
        ["Import"] = ["Input", "Diagnostics"],
        ["Service"] = ["Field", "Telemetry"],
        ["Web"] = ["Service", "Import"],
    };

    [Fact]
    public void A_project_references_only_what_it_may()
    {
        var libraries = Directory.GetDirectories(Repository.File("src"), "SubstationAgent.*")
            .Where(folder => Path.GetFileName(folder).Contains('.', StringComparison.Ordinal)).ToList();

        var forbidden = from folder in libraries
                        let name = Path.GetExtension(folder).TrimStart('.')
                        from reference in Regex.Matches(File.ReadAllText($"{folder}/SubstationAgent.{name}.csproj"), @"(\w+)\.csproj")
                        where !MayReference[name].Contains(reference.Groups[1].Value)
                        select $"{name} references {reference.Groups[1].Value}";

        Assert.Equal(MayReference.Count, libraries.Count);
        Assert.Empty(forbidden);
    }

    /// <param name="order">Folders of one rank are joined by a plus, and may not use each other.</param>
    [Theory]
    [InlineData("SubstationAgent.Service", "Sites Scanning+Exporting Commissioning Assessment Substations Visits+Monitoring")]
    [InlineData("SubstationAgent.Web", "Drawing Report Api Fleet")]
    [InlineData("SubstationAgent", "Cli Hosting+Calculators Commands")]
    public void A_folder_uses_only_those_to_its_left(string project, string order)
    {
        var ranks = order.Split(' ').SelectMany((folders, rank) => folders.Split('+').Select(folder => (folder, rank))).ToDictionary();

        var forbidden = from file in Sources(project)
                        let folder = Path.GetRelativePath(Repository.File($"src/{project}"), file).Split('/')
                        where folder.Length > 1
                        from used in FoldersUsedBy(file, project, ranks.Keys)
                        where used != folder[0] && ranks[used] >= ranks[folder[0]]
                        select $"{string.Join('/', folder)} uses {used}";

        Assert.Empty(forbidden);
    }

    [Theory]
    [InlineData("SubstationAgent.Service", @"System\.CommandLine|Spectre|Microsoft\.AspNetCore|\bConsole\.")]
    [InlineData("SubstationAgent.Design", @"\b(File|Directory|Console|TimeProvider)\.")]
    [InlineData("SubstationAgent.Diagnostics", @"\b(File|Directory|Console|TimeProvider)\.")]
    public void The_service_has_no_terminal_or_http_and_the_engineering_no_files_or_clock(string project, string forbidden) =>
        Assert.DoesNotContain(Sources(project), file => Regex.IsMatch(File.ReadAllText(file), forbidden));

    private static IEnumerable<string> Sources(string project) =>
        Directory.EnumerateFiles(Repository.File($"src/{project}"), "*.cs", SearchOption.AllDirectories)
            .Where(file => !file.Contains("/obj/", StringComparison.Ordinal));

    private static IEnumerable<string> FoldersUsedBy(string file, string project, IEnumerable<string> folders) =>
        Regex.Matches(File.ReadAllText(file), $@"^using (?:static )?{Regex.Escape(project)}\.({string.Join('|', folders)})\b", RegexOptions.Multiline)
            .Select(match => match.Groups[1].Value);
}
