namespace SubstationAgent.Web.Api.Setup.Wiring;

/// <param name="Schematic">As SVG; null while there is no circuit.</param>
/// <param name="Trouble">Why there are no values.</param>
internal sealed record LiveView(string? Schematic, IReadOnlyList<SensorChoice> Sensors, Message? Trouble);
