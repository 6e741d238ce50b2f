namespace SubstationAgent.Diagnostics.Trends.Evidence;

/// <summary>What a circuit's rules need to know of the rest of the substation.</summary>
/// <param name="Meter">The meter that it shares, if it does.</param>
/// <param name="Share">Its part of that meter's flow, if that is what stands in its <c>primary_flow</c>.</param>
/// <param name="HotWaterCalls">The rows in which a controller may give hot water priority.</param>
internal sealed record Neighbours(Trend? Meter, FlowShare? Share, bool[]? HotWaterCalls)
{
    /// <summary>The cause of a finding whose fault lies ahead of all circuits, in the network or the common pipe.</summary>
    public const string CommonSupply = "common-supply";

    public static readonly Neighbours None = new(null, null, null);
}
