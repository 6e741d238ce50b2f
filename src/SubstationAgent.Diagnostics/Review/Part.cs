using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using SubstationAgent.Design.Circuits;
using SubstationAgent.Design.Valves;
using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Diagnostics.Review;

/// <summary>Something that a remedy needs and the circuit does not have yet.</summary>
/// <param name="Kvs">Null for a valve that has to be sized on site.</param>
public sealed record Part(
    PartKind Kind,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? Kvs = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Characteristic? Characteristic = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? Rangeability = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? DpKpa = null)
{
    /// <summary>What the remedy among a finding's evidence needs. Empty if it has none.</summary>
    public static IReadOnlyList<Part> For(Finding finding) => finding.Evidence["remedy"] switch
    {
        JsonObject searched when searched["parts"] is JsonArray parts => [.. parts.OfType<JsonObject>().Select(Read)],
        JsonObject sized when sized.ContainsKey("kv_required") => [new(PartKind.Valve, (double?)sized["kvs"])],
        _ => [],
    };

    internal static IEnumerable<Part> Between(CircuitDesign before, CircuitDesign after)
    {
        foreach (var valve in ValvesOf(after).Where(valve => !ValvesOf(before).Contains(valve)))
        {
            yield return new(PartKind.Valve, valve.Kvs, valve.Characteristic, valve.Rangeability);
        }

        if (before.DpRegulatorKpa is null && after.DpRegulatorKpa is { } kpa)
        {
            yield return new(PartKind.DpRegulator, DpKpa: kpa);
        }
    }

    internal Facts ToFacts() =>
        new() { ["kind"] = Kind, ["kvs"] = Kvs, ["characteristic"] = Characteristic, ["rangeability"] = Rangeability, ["dp_kpa"] = DpKpa };

    private static Valve[] ValvesOf(CircuitDesign design) =>
        design.Valve switch { { Pair: { } pair } => [pair.Small, pair.Large], { } single => [single], _ => [] };

    private static Part Read(JsonObject part) => new(
        ChoiceNames.Find<PartKind>((string?)part["kind"]) ?? PartKind.Valve,
        (double?)part["kvs"],
        ChoiceNames.Find<Characteristic>((string?)part["characteristic"]),
        (double?)part["rangeability"],
        (double?)part["dp_kpa"]);
}
