using System.Text.Json.Nodes;
using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Diagnostics.Review;

/// <summary>A remedy in words for a finding's advice, and in figures for its evidence.</summary>
/// <param name="Changes">Null unless it was run through every design case.</param>
public sealed record Remedy(Message Advice, JsonObject? Evidence, IReadOnlyList<BeforeAfter>? Changes = null);
