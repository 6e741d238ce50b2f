using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Telemetry.Fleet;

/// <summary>Which sites to list, and how. The command line and the page both ask this way.</summary>
public sealed record FleetQuery(FleetOrder Order)
{
    /// <summary>A site must have a finding with one of these. Empty asks for none.</summary>
    public IReadOnlyList<string> Codes { get; init; } = [];

    public bool OnlyMeasured { get; init; }

    public bool OnlySilent { get; init; }

    public bool OnlyCritical { get; init; }

    /// <summary>Words that its name or its id must hold.</summary>
    public IReadOnlyList<string> Words { get; init; } = [];

    public int Skip { get; init; }

    public int Top { get; init; } = int.MaxValue;

    public Price? Price { get; init; }

    public FleetResult Answer(FleetSurvey survey, DateTimeOffset now)
    {
        var matching = survey.In(Order).Where(Matches).ToList();
        List<FleetSite> listed = [.. matching.Skip(Skip).Take(Top).Select(Priced)];
        return new(now, survey.IsComplete, survey.Problem, survey.Sites.Count, matching.Count, Order, Price, survey.Counts, PartsList.For(listed), listed)
        {
            Worst = matching.Max(site => site.Severity),
        };
    }

    public FleetSite Priced(FleetSite site) => Price is null ? site : site with { PricePerM3 = Price.PerM3 };

    private bool Matches(FleetSite site) => (site.Silent || !OnlySilent)
        && (site.Severity == Severity.Critical || !OnlyCritical)
        && ((Codes.Count == 0 && !OnlyMeasured) || site.Findings.Any(IsWanted))
        && IsNamed(site);

    private bool IsNamed(FleetSite site) => Words.All(word =>
        site.Name.Contains(word, StringComparison.OrdinalIgnoreCase) || site.Id.Contains(word, StringComparison.OrdinalIgnoreCase));

    private bool IsWanted(FleetFinding finding) =>
        (Codes.Count == 0 || Codes.Contains(finding.Code, StringComparer.OrdinalIgnoreCase)) && (finding.IsMeasured || !OnlyMeasured);
}
