namespace SubstationAgent.Web.Api.Setup;

/// <summary>What the page may offer for one circuit.</summary>
/// <param name="GuardC">The supply temperature that ends a test.</param>
/// <param name="ValveIsInTheFile">A pair or a tabulated valve, which the form cannot show.</param>
internal sealed record CircuitLeeway(bool CanBeTested, double? GuardC, bool ValveIsInTheFile);
