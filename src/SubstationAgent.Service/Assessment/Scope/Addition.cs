using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Service.Assessment.Scope;

/// <summary>One more item, and what it would make possible.</summary>
/// <param name="Item">Its key in the site file: a signal, `heat_meter`, `guards`, `adjust`, `cases`, `valve` or `exchanger`.</param>
public sealed record Addition(string Item, Message Action, IReadOnlyList<TestKind> Tests, IReadOnlyList<Topic> Findings);
