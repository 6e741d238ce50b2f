using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Substations;
using SubstationAgent.Field.Circuits;
using static SubstationAgent.Web.Drawing.SchematicBranch;
using Labels = SubstationAgent.Texts.Messages.SchematicLabels;

namespace SubstationAgent.Web.Drawing;

/// <summary>The substation as wide as a phone: the network comes in at the top, passes the meter, and feeds one circuit below the other.</summary>
internal static class Schematic
{
    private const int NetworkHeight = 38;
    private const int MeterHeight = 62;

    public static Markup Draw(SchematicPlant plant)
    {
        var parts = new List<Markup>();
        var (top, lastBranch) = (NetworkHeight, NetworkHeight - SupplyY);

        // What the meter does not measure branches off before it.
        AddCircuits(behindMeter: false);
        if (plant.Meter is { } meter && plant.Circuits.Any(circuit => circuit.IsBehindMeter))
        {
            parts.Add(Meter(plant, meter, top));
            top += MeterHeight;
        }

        AddCircuits(behindMeter: true);
        var outdoor = plant.Circuits.Select(circuit => circuit.Sample).OrderByDescending(sample => sample.Values.ContainsKey(Signal.Outdoor))
            .FirstOrDefault(sample => sample.Has(Signal.Outdoor));
        return Markup.Of($"""
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 366 {top}" role="img" aria-label="{Labels.Title}"
            font-family="Arial, Helvetica, sans-serif" fill="{Ink}">
            <g stroke-width="3" stroke-linecap="square">
            <path d="M10 6V{lastBranch + SupplyY}" stroke="{Hot}"/><path d="M30 14V{lastBranch + ReturnY}" stroke="{Cold}"/></g>
            <path d="M4 14l6 11 6-11z" fill="{Hot}"/><path d="M24 15l6-11 6 11z" fill="{Cold}"/>
            <text x="50" y="20" font-size="13" fill="#5A6875">{Labels.Network}</text>
            {outdoor?.Value(Signal.Outdoor, Labels.Outdoor, Columns[3], 13) ?? Markup.None}
            {parts}
            </svg>
            """);

        void AddCircuits(bool behindMeter)
        {
            foreach (var branch in plant.Circuits.Where(one => one.IsBehindMeter == behindMeter).Select(one => new SchematicBranch(one)))
            {
                parts.Add(branch.Draw(top));
                (lastBranch, top) = (top, top + branch.Height);
            }
        }
    }

    private static Markup Meter(SchematicPlant plant, CircuitSample meter, int top)
    {
        var x = plant.MeterIsInSupply ? 10 : 30;
        return Markup.Of($"""
            <g transform="translate(0 {top})" data-circuit="{SubstationLayout.MeterName}">
            <path d="M50 2H366" stroke="#DDE3E9"/>
            <g fill="#fff" stroke="{Ink}"><rect x="{x - 9}" y="20" width="18" height="26" rx="2" stroke-width="1.5"/>
            <path d="M{x - 5} 25h10v7h-10z"/></g>
            <text x="50" y="19" font-size="13" font-weight="bold">{(plant.MeterIsShared ? Labels.SharedMeter : Labels.Meter)}</text>
            {meter.Value(Signal.PrimarySupply, Labels.Supply, Columns[0], 36)}{meter.Value(Signal.PrimaryReturn, Labels.Return, Columns[1], 36)}
            {meter.Value(Signal.PrimaryFlow, Labels.Flow, Columns[2], 36)}{meter.Value(Signal.Power, Labels.Power, Columns[3], 36)}
            </g>
            """);
    }
}
