namespace SubstationAgent.Web.Api.Setup;

/// <param name="Adds">What it finds joins what was found before, as a separate meter does.</param>
internal sealed record SearchOrder(string? Bus, bool Mbus, bool Adds);
