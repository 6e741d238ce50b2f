namespace SubstationAgent.Web.Api.Answers;

/// <summary>Null for a circuit with nothing to show.</summary>
internal sealed record Proofs(IReadOnlyDictionary<string, Proof?> Circuits);
