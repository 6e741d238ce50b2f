using System.CommandLine;
using SubstationAgent.Cli;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Import;
using SubstationAgent.Input;
using SubstationAgent.Service.Sites;

namespace SubstationAgent.Commands.Analyze;

/// <summary>The options that `analyze` and `fleet --files` share.</summary>
internal sealed class AnalysisOptions
{
    private readonly Option<string> site =
        new("--site") { Description = "The site file, for the checks that need design data", HelpName = "SITE" };
    private readonly Option<string> circuit =
        new("--circuit") { Description = "The circuit to show; without this, the whole substation", HelpName = "C" };
    private readonly ChoiceOption<TestKind> kind = new("--as", "What the file holds; without this it is told from how the valve moves");
    private readonly ImportFlags flags = new();

    public IEnumerable<Option> All => [site, circuit, kind, .. flags.All];

    public string? SitePath(ParseResult args) => args.GetValue(site);

    /// <summary>The request, still without its files.</summary>
    public AnalysisRequest Read(ParseResult args, Action<string>? progress)
    {
        var known = args.GetValue(site) is { } path ? SiteFile.Load(path) : null;
        if (known is null && args.GetValue(circuit) is not null)
        {
            throw new InputException("--circuit names a circuit of a site file.", "Add --site SITE, or leave --circuit out.");
        }

        var isWhole = known is { Circuits.Count: > 1 } && args.GetValue(circuit) is null;
        var shown = isWhole ? null : known?.Circuit(args.GetValue(circuit)).Name;
        var options = flags.Read(args) with { SiteZone = known?.TimeZone, Progress = progress };
        return new([], options, known?.Layout(), shown, args.GetValue(kind));
    }
}
