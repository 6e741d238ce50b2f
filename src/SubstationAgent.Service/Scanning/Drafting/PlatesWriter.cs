using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Review;
using static SubstationAgent.Service.Scanning.Drafting.YamlText;

namespace SubstationAgent.Service.Scanning.Drafting;

/// <summary>Writes a circuit's design data, or an example of it as comments.</summary>
internal static class PlatesWriter
{
    public static IEnumerable<string> Lines(DraftCircuit circuit)
    {
        var plates = circuit.Plates;
        var valve = Braces(
            Key("kvs", plates.Kvs),
            plates.Characteristic is { } characteristic ? $"characteristic: {ContractJson.Name(characteristic)}" : null,
            Key("rangeability", plates.Rangeability),
            Key("stroke_time", plates.StrokeTimeS, " s"));
        yield return valve is null ? Commented("# valve: { kvs: 4, rangeability: 50 }", "optional, from the valve's plate") : $"valve: {valve}";
        if (Key("dp_regulator", plates.DpRegulatorKpa, " kPa") is { } regulator)
        {
            yield return regulator;
        }

        var secondary = Pair("secondary", plates.SecondaryReturnC, plates.SecondarySupplyC);
        var primary = Pair("primary", plates.PrimarySupplyC, plates.PrimaryReturnC);
        if (plates is { LoadKw: null } or { PrimarySupplyC: null } || (primary ?? secondary) is null)
        {
            yield return $"# cases: {{ {ExampleCase.For(circuit.Service)} }}";
            yield break;
        }

        yield return "cases:";
        yield return "  design: " + Braces(
            Key("load", plates.LoadKw, " kW"),
            primary ?? Key("primary", plates.PrimarySupplyC, " °C"),
            secondary,
            Key("available_dp", plates.AvailableDpKpa, " kPa"),
            Key("exchanger_dp", plates.ExchangerDpKpa, " kPa"));
        if (plates is { AreaM2: not null, KAvailableWm2K: not null } && primary is not null && secondary is not null)
        {
            yield return $"exchanger: {Braces(Key("area", plates.AreaM2, " m2"), Key("k_available", plates.KAvailableWm2K, " W/m2K"))}";
        }
    }

    private static string? Key(string key, double? value, string unit = "") => value is null ? null : $"{key}: {value:0.####}{unit}";

    private static string? Pair(string key, double? firstC, double? secondC) =>
        firstC is null || secondC is null ? null : $"{key}: {firstC:0.##}/{secondC:0.##} °C";

    private static string? Braces(params string?[] keys) =>
        keys.OfType<string>().ToList() is { Count: > 0 } given ? $"{{ {string.Join(", ", given)} }}" : null;
}
