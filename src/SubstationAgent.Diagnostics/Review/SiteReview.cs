using System.Text.Json.Nodes;
using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Advising;
using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Diagnostics.Review;

/// <summary>The design review of a site's circuits, in the file's order.</summary>
public sealed record SiteReview(IReadOnlyDictionary<string, Worksheet> Circuits)
{
    public IReadOnlyList<Finding> Findings =>
        [.. Circuits.Values.SelectMany(circuit => circuit.Findings).OrderByDescending(finding => finding.Severity)];

    /// <param name="measured">By circuit, where a sweep has measured the valve.</param>
    public static SiteReview Of(IEnumerable<CircuitDesign> designs, IReadOnlyDictionary<string, Measured>? measured = null)
    {
        var all = designs.ToList();
        var networkC = all.SelectMany(design => design.Cases).Select(known => known.PrimarySupplyC).Distinct().ToList();
        return new(new OrderedDictionary<string, Worksheet>(all.Select(design => KeyValuePair.Create(design.Name, Review(design)))));

        Worksheet Review(CircuitDesign design)
        {
            var worksheet = CircuitReview.Of(design, networkC, measured?.GetValueOrDefault(design.Name));
            return worksheet with { Findings = AgreedAdvice.Among(worksheet.Findings) };
        }
    }

    public ReviewResult Result(DateTimeOffset now, bool explain) => new(
        new(Circuits.Select(circuit => KeyValuePair.Create(circuit.Key, WithRecommendation(circuit.Key, circuit.Value.ToJson(explain))))),
        [.. Findings.Select(finding => finding with { Since = finding.Since ?? now })]);

    private JsonObject WithRecommendation(string circuit, JsonObject json)
    {
        json["recommendation"] = ContractJson.ToNode(Recommendations.For(circuit, Findings));
        return json;
    }
}
