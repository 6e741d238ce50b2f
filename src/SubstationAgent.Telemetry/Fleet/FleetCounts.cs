namespace SubstationAgent.Telemetry.Fleet;

/// <summary>Numbers of sites in the whole fleet, whatever is listed.</summary>
public sealed record FleetCounts(int Critical, int Warning, int Silent, int Unreadable, IReadOnlyList<FleetCounts.OfFinding> Findings)
{
    public sealed record OfFinding(string Code, Message Headline, int Sites);
}
