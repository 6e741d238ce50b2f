using System.CommandLine;
using SubstationAgent.Cli;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Review;
using SubstationAgent.Field.Safety;
using SubstationAgent.Input;
using SubstationAgent.Input.Yaml;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Service.Assessment.Scope;
using SubstationAgent.Service.Sites;
using SubstationAgent.Telemetry;

namespace SubstationAgent.Commands.Check;

internal sealed class CheckCommand : CliCommand
{
    private readonly Argument<string> siteFile = SiteArgument();
    private readonly ExplainOption explain = new();
    private readonly FailOnOption failOn = new();

    public CheckCommand()
        : base("check", "Validate a site file, review its design and say what can be tested and found, without touching hardware",
            "check site.yaml", "check site.yaml --explain", "check site.yaml --json --fail-on warning")
    {
        Add(siteFile);
        Add(explain);
        Add(failOn);
    }

    public override Task<ExitCode> RunAsync(ParseResult args, Terminal terminal, CancellationToken stop)
    {
        var file = YamlFile.Load(args.GetRequiredValue(siteFile));
        if (file.Warning is { } warning)
        {
            terminal.Note($"warning: {warning}");
        }

        var site = SiteFile.Read(file);
        WarnOfUnreadableSecrets(site, terminal);
        var review = SiteReview.Of(site.Circuits.Select(circuit => circuit.Design), Measurements(site, terminal));
        var now = TimeProvider.System.GetUtcNow();
        var shared = SharedOutputs.Find(site.Circuits, site.Field).Select(finding => finding with { Since = now }).ToList();
        var result = review.Result(now, args.GetValue(explain));
        var scopes = SiteScope.Of(site);
        foreach (var (circuit, scope) in scopes)
        {
            result.Circuits[circuit]["scope"] = ContractJson.ToNode(scope);
        }

        terminal.Result(result with { Findings = [.. result.Findings, .. shared] }, () =>
        {
            terminal.Paragraph($"{site.Name}: the site file is valid.{(site.Circuits.Count == 0 ? " It has no circuits to review." : "")}");
            foreach (var (circuit, scope) in scopes.Where(entry => entry.Value.Refusal is not null))
            {
                terminal.Paragraph($"But a test of {circuit} would be refused. {scope.Refusal}");
            }

            terminal.Findings(shared);
            terminal.Review(review, args.GetValue(explain));
            foreach (var (circuit, scope) in scopes.Where(_ => site.Field.Devices.Count > 0))
            {
                terminal.Scope(circuit, scope);
            }
        });
        return Task.FromResult(failOn.Judge(args, [.. shared, .. review.Findings]));
    }

    // A site file is often checked on a laptop that rightly lacks the box's secrets.
    private static void WarnOfUnreadableSecrets(Site site, Terminal terminal)
    {
        try
        {
            site.Telemetry.VerifySecrets();
        }
        catch (InputException error)
        {
            terminal.Note($"warning: {error.Message} 'run' will need it.");
        }
    }

    // The file is what is being checked: a database that cannot be read must not stand in the way.
    private static Dictionary<string, Measured> Measurements(Site site, Terminal terminal)
    {
        try
        {
            using var store = Store.OpenToRead(site.DataDir);
            return MeasuredValves.From(store, site.Circuits);
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            terminal.Note($"warning: Stored sweeps are left out. {error.Message}");
            return [];
        }
    }
}
