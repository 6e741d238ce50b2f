namespace SubstationAgent.Telemetry.Fleet;

/// <summary>What the fleet keeps of a site's `status`.</summary>
internal sealed record LastStatus(string? Word, DateTimeOffset? Time, string? Name, string? Version);
