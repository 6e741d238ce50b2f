namespace SubstationAgent.Web.Api.Setup;

/// <summary>What the page may offer for one circuit.</summary>
/// <param name="GuardC">The supply temperature that ends a test.</param>
/// <param name="ValveIsInTheFile">A pair or a tabulated valve, which the form cannot show.</param>
/// <param name="Finds">The kinds of fault that can be found with what the form gives.</param>
internal sealed record CircuitLeeway(bool CanBeTested, double? GuardC, bool ValveIsInTheFile, IReadOnlyList<Message> Finds);
