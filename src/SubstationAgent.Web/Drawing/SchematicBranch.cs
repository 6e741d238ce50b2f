using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Recordings;
using Labels = SubstationAgent.Texts.Messages.SchematicLabels;

namespace SubstationAgent.Web.Drawing;

/// <summary>One circuit of the schematic, from the two risers on the left to what it heats on the right.</summary>
internal sealed class SchematicBranch(SchematicCircuit circuit)
{
    public const string Hot = "#C2410C";
    public const string Cold = "#0072B2";
    public const string Ink = "#1B2733";
    public const int SupplyY = 66;
    public const int ReturnY = 122;

    private const int LongestName = 30;
    private const int RowHeight = 36;

    private static readonly (Signal Signal, Message Label)[] Rare =
        [(Signal.AvailableDp, Labels.AvailableDp), (Signal.ValveDp, Labels.ValveDp), (Signal.SecondaryFlow, Labels.BuildingFlow)];

    /// <summary>Where the four columns of values begin.</summary>
    public static IReadOnlyList<int> Columns { get; } = [50, 126, 208, 290];

    public int Height => Rare.Any(rare => circuit.Sample.Has(rare.Signal)) ? 172 + RowHeight : 172;

    private CircuitDesign Design => circuit.Design;

    private Message Consumer => Design.Service switch
    {
        CircuitService.HotWater => Labels.Taps,
        CircuitService.Radiators => Labels.Radiators,
        CircuitService.Floor => Labels.Floor,
        CircuitService.AirCoil => Labels.Air,
        _ => Labels.Building,
    };

    public Markup Draw(int top)
    {
        var name = Design.Name.Length > LongestName ? $"{string.Concat(Design.Name.EnumerateRunes().Take(LongestName - 1))}…" : Design.Name;
        return Markup.Of($"""
            <g transform="translate(0 {top})" data-circuit="{Design.Name}">
            <path d="M50 2H366" stroke="#DDE3E9"/><text x="50" y="19" font-size="13" font-weight="bold">{name}</text>
            <g fill="none" stroke-width="3" stroke-linejoin="round"><path d="M24 {SupplyY}H38" stroke="#fff" stroke-width="9"/>
            <path d="M10 {SupplyY}H324V80" stroke="{Hot}"/><path d="M324 108V{ReturnY}H30" stroke="{Cold}"/></g>
            <path d="M104 61l10 5-10 5zM272 61l10 5-10 5z" fill="{Hot}"/><path d="M282 117l-10 5 10 5z" fill="{Cold}"/>
            <g fill="#fff" stroke="{Ink}" stroke-width="1.5" stroke-linejoin="round">
            {Coupling()}{Valve()}{OwnMeter()}<rect x="284" y="80" width="80" height="28" rx="5"/></g>
            <text x="324" y="98" font-size="12" text-anchor="middle">{Consumer}</text>
            {Sensor(Signal.PrimarySupply, 64, SupplyY)}{Sensor(Signal.SecondarySupply, 228, SupplyY)}
            {Sensor(Signal.PrimaryReturn, 64, ReturnY)}{Sensor(Signal.SecondaryReturn, 228, ReturnY)}
            {Values()}
            </g>
            """);
    }

    private IEnumerable<Markup> Values()
    {
        var (sample, isHotWater) = (circuit.Sample, Design.Service == CircuitService.HotWater);
        return
        [
            sample.Value(Signal.PrimarySupply, Labels.Supply, Columns[0], 37),
            sample.Value(Signal.SecondarySupply, isHotWater ? Labels.HotWater : Labels.Supply, Columns[2], 37),
            sample.Value(Signal.Setpoint, Labels.Setpoint, Columns[3], 37),
            sample.Value(Signal.PrimaryFlow, Labels.Flow, Columns[0], 89),
            sample.Value(Signal.Power, Labels.Power, Columns[2], 89),
            sample.Value(Signal.PrimaryReturn, Labels.Return, Columns[0], 144),
            sample.Stroke(Columns[1], 144),
            sample.Value(Signal.SecondaryReturn, isHotWater ? Labels.Circulation : Labels.Return, Columns[2], 144),
            sample.Value(Signal.Storage, Labels.Store, Columns[3], 144),
            .. Rare.Zip(Columns, (rare, x) => sample.Value(rare.Signal, rare.Label, x, 144 + RowHeight)),
        ];
    }

    private Markup Sensor(Signal signal, int x, int y)
    {
        if (circuit.Terminals.TryGetValue(signal, out var terminal))
        {
            return Markup.Of($"""
                <rect x="{x - 14}" y="{y - 8}" width="28" height="16" rx="8" fill="#fff" stroke="{Ink}"/>
                <text x="{x}" y="{y + 4}" font-size="11" text-anchor="middle">{terminal}</text>
                """);
        }

        return circuit.Sample.Has(signal)
            ? Markup.Of($"""<circle cx="{x}" cy="{y}" r="4.5" fill="#fff" stroke="{Ink}" stroke-width="1.5"/>""")
            : Markup.None;
    }

    private Markup OwnMeter() => circuit.Sample.Has(Signal.PrimaryFlow)
        ? Markup.Of($"""<rect x="92" y="114" width="20" height="16" rx="2"/><path d="M96 119h12v6h-12z" stroke-width="1"/>""")
        : Markup.None;

    private Markup Valve() => Design is { Hydraulics: Hydraulics.JetPump, Valve: null }
        ? Markup.None
        : Markup.Of($"""<path d="M128 114v16l26-16v16zM141 122v-13"/><circle cx="141" cy="104" r="6"/>""");

    private Markup Coupling() => Design.Hydraulics switch
    {
        Hydraulics.JetPump => Markup.Of($"""
            <path d="M170 122V74" stroke="{Cold}" stroke-width="3"/><path d="M150 56h26l10 6 18-5v18l-18-5-10 6h-26zM150 61l19 5-19 5"/>
            """),
        Hydraulics.Throttling => Markup.Of($"""
            <rect x="166" y="56" width="32" height="76" rx="4"/><path d="M174 63v62M182 63v62M190 63v62" stroke-width="1"/>
            """),
        _ => Markup.Of($"""
            <path d="M170 122V66" stroke="{Cold}" stroke-width="3"/><circle cx="192" cy="66" r="9"/><path d="M188 59l12 7-12 7z" fill="{Ink}"/>
            """),
    };
}
