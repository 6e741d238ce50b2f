using SubstationAgent.Field.Points;

namespace SubstationAgent.Web.Api.Setup.Wiring;

/// <summary>A temperature that a circuit could be given.</summary>
internal sealed record SensorChoice(string Point, string Label, bool IsSetpoint, double? ValueC, Quality Quality);
