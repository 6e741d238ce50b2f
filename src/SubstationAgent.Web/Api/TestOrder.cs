namespace SubstationAgent.Web.Api;

/// <summary>The body of a request for a plan or a test.</summary>
/// <param name="Confirm">Consent to the plan; a test does not start without it.</param>
/// <param name="NoDraws">The separate confirmation, on site, that residents cannot draw hot water.</param>
/// <param name="ByHand">The person moves the valve as told.</param>
/// <param name="InPercent">That person is told positions, and not seconds of run.</param>
internal sealed record TestOrder(string? Circuit, string? Kind, bool Confirm, bool NoDraws, bool ByHand = false, bool InPercent = false);
