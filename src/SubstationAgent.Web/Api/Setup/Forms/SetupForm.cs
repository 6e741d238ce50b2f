namespace SubstationAgent.Web.Api.Setup.Forms;

/// <summary>All that the setup page asks, as it was typed.</summary>
/// <param name="Language">Its code; null while it follows the page's.</param>
/// <param name="Meter">The device that measures the whole substation; null for none.</param>
internal sealed record SetupForm(string Name, string Timezone, string? Language, string? Meter, IReadOnlyList<CircuitForm> Circuits)
{
    /// <summary>False if JSON left something out.</summary>
    public bool IsWhole() => this is { Name: not null, Timezone: not null, Circuits: not null }
        && Circuits.All(circuit => circuit?.IsWhole() == true)
        && Circuits.DistinctBy(circuit => circuit.Name).Count() == Circuits.Count;
}
