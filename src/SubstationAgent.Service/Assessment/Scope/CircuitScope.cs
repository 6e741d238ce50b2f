using SubstationAgent.Field.Testing;

namespace SubstationAgent.Service.Assessment.Scope;

/// <param name="Tests">Every kind, each with what it lacks.</param>
/// <param name="Findings">What watching, the tests or the design review can find.</param>
/// <param name="Refusal">Set where the file lets tests write, and they would be refused all the same.</param>
public sealed record CircuitScope(IReadOnlyList<TestOffer> Tests, IReadOnlyList<Topic> Findings, IReadOnlyList<Addition> Additions, Message? Refusal);
