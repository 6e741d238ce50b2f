using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Service.Substations;

namespace SubstationAgent.Web.Api.Answers;

/// <summary>All that the page asks for every second.</summary>
/// <param name="Recommendation">For the faults that belong to no one circuit.</param>
internal sealed record SiteOverview(
    DateTimeOffset Time, string Id, string Name, string Timezone, Verdict Verdict, Recommendation? Recommendation,
    IReadOnlyDictionary<string, LiveCircuit> Circuits, IReadOnlyList<Extended> Findings, TestStanding? Test, string Schematic);
