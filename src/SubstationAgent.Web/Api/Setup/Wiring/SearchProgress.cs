namespace SubstationAgent.Web.Api.Setup.Wiring;

/// <param name="DonePct">Null where it cannot be told.</param>
/// <param name="Found">How many devices have answered.</param>
internal sealed record SearchProgress(string Bus, double? DonePct, double? LeftS, int Found);
