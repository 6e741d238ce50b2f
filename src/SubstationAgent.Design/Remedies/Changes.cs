using SubstationAgent.Design.Circuits;
using SubstationAgent.Design.Valves;

namespace SubstationAgent.Design.Remedies;

/// <summary>Every change worth trying on a circuit, with its effort.</summary>
internal static class Changes
{
    private const double TurnRegulator = 1;
    private const double NewValve = 2;
    private const double NewRegulator = 3;
    private const double SecondValve = 4;
    private const double OtherCharacteristic = 0.15;
    private const double OtherSize = 0.2;
    private const int MostPartners = 6;

    private static readonly double[] SetPointsKpa = [400, 300, 250, 200, 175, 150, 125, 100, 90, 80, 70, 60, 50, 40, 30];

    // 200:1 is made, but by few: it comes after everything that any supplier stocks.
    private static readonly (double Ratio, double Effort)[] Rangeabilities = [(50, 0), (100, 0.1), (200, 8)];

    public static IEnumerable<(CircuitDesign Design, double Effort)> Of(CircuitDesign design, IReadOnlyList<SolvedCase> cases)
    {
        // Where the full load is unknown, nothing may take capacity away.
        var sizing = ValveJudge.SizingCase(design, cases);
        var neededKv = cases.SelectMany(solved => solved.Duties).Max(duty => ValvePoint.At(design, duty).KvRequired);
        if ((sizing is null ? Math.Max(design.Valve?.Kvs ?? 0, neededKv ?? 0) : neededKv) is not ({ } kv and > 0))
        {
            return [];
        }

        // A pair adds two sizes and a lower pressure takes a larger valve, so the span is wide; the checks decide.
        var (leastKvs, mostKvs) = (sizing is null ? 0.97 * kv : 0.4 * kv, Math.Max(6 * kv, KvsSeries.Sizes[0]));
        var valves = Valves(design, leastKvs, mostKvs, hasCoil: sizing?.Case.AirInC is not null).ToList();
        return from regulator in Regulators(design, sizing is null ? [] : cases)
               from valve in valves
               where regulator.Effort + valve.Effort > 0
               select (design with { Valve = valve.Valve, DpRegulatorKpa = regulator.Kpa }, regulator.Effort + valve.Effort);
    }

    private static IEnumerable<(double? Kpa, double Effort)> Regulators(CircuitDesign design, IReadOnlyList<SolvedCase> cases)
    {
        var mostKpa = design.Hydraulics.HasThreeWayValve() ? null : cases.Max(solved => solved.Specified.NetworkDpKpa ?? design.DpRegulatorKpa);
        return SetPointsKpa.Where(kpa => kpa < mostKpa && kpa != design.DpRegulatorKpa)
            .OrderBy(kpa => Math.Abs(kpa - (design.DpRegulatorKpa ?? mostKpa!.Value)))
            .Select(kpa => ((double?)kpa, design.DpRegulatorKpa is null ? NewRegulator : TurnRegulator))
            .Prepend((design.DpRegulatorKpa, 0));
    }

    private static IEnumerable<(Valve Valve, double Effort)> Valves(CircuitDesign design, double leastKvs, double mostKvs, bool hasCoil)
    {
        var installed = design.Valve ?? new();
        if (installed.Kvs is not null)
        {
            yield return (installed, 0);
        }

        var pattern = (installed.Pair?.Large ?? installed) with { Points = null };
        var shape = pattern.Characteristic is null or Characteristic.Table ? Characteristic.EqualPercentage : pattern.Characteristic.Value;
        var otherShape = shape == Characteristic.Linear ? Characteristic.EqualPercentage : Characteristic.Linear;
        Characteristic[] shapes = hasCoil ? [shape, otherShape] : [shape];

        // A replacement is never coarser than the valve it replaces.
        var ratios = pattern.Rangeability is { } present and > Valve.UsualRangeability
            ? Rangeabilities.Where(next => next.Ratio >= Math.Min(present, 200) * 0.9)
            : Rangeabilities;
        var choices = from kvs in KvsSeries.Sizes from one in shapes from ratio in ratios select (kvs, one, ratio);
        foreach (var (kvs, characteristic, (ratio, ratioEffort)) in choices)
        {
            var valve = pattern with { Kvs = kvs, Characteristic = characteristic, Rangeability = ratio };
            var effort = NewValve + (ratio <= pattern.Rangeability ? 0 : ratioEffort)
                + (characteristic == shape ? 0 : OtherCharacteristic) + (kvs == KvsSeries.Nearest(installed.Kvs ?? kvs) ? 0 : OtherSize);
            if (kvs >= leastKvs && kvs <= mostKvs)
            {
                yield return (valve, effort);
            }

            var partners = KvsSeries.Sizes
                .Where(size => size < kvs && size + kvs >= leastKvs && size + kvs <= mostKvs)
                .Reverse()
                .Take(MostPartners);
            foreach (var smallKvs in design.Hydraulics.HasThreeWayValve() ? [] : partners)
            {
                yield return (new ValvePair(valve with { Kvs = smallKvs }, valve).AsOne(), effort + SecondValve);
            }
        }
    }
}
