using SubstationAgent.Design.Valves;
using SubstationAgent.Diagnostics.Review;

namespace SubstationAgent.Telemetry.Fleet;

/// <summary>What to load into the van.</summary>
public static class PartsList
{
    /// <summary>The most needed first.</summary>
    public static IReadOnlyList<Entry> For(IEnumerable<FleetSite> sites) =>
    [
        .. from site in sites
           from action in site.Actions
           from part in action.Parts
           group (site.Id, action.Measured) by part into needs
           orderby needs.Count() descending, needs.Key.Kind, needs.Key.Kvs
           select new Entry(
               Describe(needs.Key), needs.Key, needs.Count(), needs.Count(need => !need.Measured), [.. needs.Select(need => need.Id).Distinct()]),
    ];

    public static Message Describe(Part part)
    {
        if (part.Kind == PartKind.DpRegulator)
        {
            return Messages.FleetParts.Regulator(part.DpKpa);
        }

        if (part.Kvs is not { } kvs)
        {
            return Messages.FleetParts.UnsizedValve;
        }

        var valve = part.Characteristic switch
        {
            Characteristic.Linear => Messages.FleetParts.LinearValve(kvs),
            Characteristic.EqualPercentage => Messages.FleetParts.EqualPercentageValve(kvs),
            _ => Messages.FleetParts.Valve(kvs),
        };
        return part.Rangeability is { } ratio ? Messages.FleetParts.WithRangeability(valve, ratio) : valve;
    }

    /// <param name="Unconfirmed">How many of them only design data call for.</param>
    /// <param name="Sites">Their ids.</param>
    public sealed record Entry(Message Name, Part Part, int Count, int Unconfirmed, IReadOnlyList<string> Sites);
}
