namespace SubstationAgent.Web.Api.Answers;

/// <summary>Null where there is nothing to show.</summary>
/// <param name="Site">For a fault of the whole substation.</param>
internal sealed record Proofs(IReadOnlyDictionary<string, Proof?> Circuits, Proof? Site);
