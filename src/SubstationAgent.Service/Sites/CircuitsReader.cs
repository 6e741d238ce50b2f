using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Substations;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Input;
using SubstationAgent.Input.Quantities;
using SubstationAgent.Input.Yaml;

namespace SubstationAgent.Service.Sites;

/// <summary>Reads `circuits`: each one's design, signals, controller and drive, and the heat meter that they are behind.</summary>
internal static class CircuitsReader
{
    // The review searches for a remedy in every case of every circuit, so these bound its time.
    private const int MostCircuits = 100;
    private const int MostCases = 500;

    public static (HeatMeter? Meter, IReadOnlyList<Circuit> Circuits) Read(Section root, PointReferences points)
    {
        var sections = new List<Section>();
        var written = new List<Circuit>();
        foreach (var entry in Bounded(root["circuits"]))
        {
            TopicName.Check(entry, entry.Key);
            if (entry.Section() is { } section)
            {
                sections.Add(section);
                written.Add(ReadOwn(entry.Key, section, points));
            }
        }

        // A guard may rest on a signal that the heat meter lends, so the drives come last.
        var (meter, circuits) = HeatMeterReader.Read(root[SubstationLayout.MeterName], written, points);
        return (meter, [.. circuits.Zip(sections, (circuit, section) =>
        {
            var isWritten = section["actuator"]?.Section() is not null || circuit.Controller.Adjust is not null;
            var guards = GuardsReader.Read(section, circuit, mustBeMapped: isWritten);
            MeterPace.CheckGuards(section, circuit, isWritten ? guards : [], points.Field);
            return circuit with
            {
                Context = WithFlowMeter(circuit, circuits, meter, points),
                Drive = DriveReader.Read(section, circuit, guards, points),
                Controller = circuit.Controller with { Guards = guards },
            };
        })]);
    }

    private static Circuit ReadOwn(string name, Section section, PointReferences points)
    {
        var context = new CircuitContext(CircuitDesignReader.Read(name, section))
        {
            MeterIsInSupply = section["meter_side"]?.Choice(["return", "supply"]) == "supply",
        };
        var signals = SignalsReader.Read(section["signals"]?.Section(), Signals.Measured, points);
        return ControllerReader.AddTo(new(context, signals, null), section["controller"]?.Section(), points);
    }

    private static CircuitContext WithFlowMeter(Circuit circuit, List<Circuit> all, HeatMeter? heatMeter, PointReferences points)
    {
        if (!circuit.Signals.TryGetValue(Signal.PrimaryFlow, out var id))
        {
            bool Has(Signal signal) => circuit.Signals.ContainsKey(signal) || (circuit.IsBehindMeter && heatMeter!.Signals.ContainsKey(signal));
            var counter = new FlowCounter(Has(Signal.Volume) ? Signal.Volume : Signal.Energy);
            var isCounted = Has(Signal.Volume) || (Has(Signal.Energy) && !Has(Signal.Power));
            return isCounted ? circuit.Context with { MeterRefreshS = LiveRate.LongestSpan.TotalSeconds, FlowCounter = counter } : circuit.Context;
        }

        var meter = points.Field.Points[id];
        var isMappedTwice = all.Count(other => other.Signals.GetValueOrDefault(Signal.PrimaryFlow) == id) > 1;
        return circuit.Context with
        {
            MeterRefreshS = meter.Refresh?.TotalSeconds,
            MeterCutoffM3h = meter is { Cutoff: { } cutoff, Unit: { } unit } ? Dimensions.Flow.Find(unit)?.ToBase(cutoff) : null,
            MeterIsShared = circuit.Context.MeterIsShared || isMappedTwice,
        };
    }

    private static IReadOnlyList<Value> Bounded(Value? circuits)
    {
        var entries = circuits?.Entries() ?? [];
        var cases = entries
            .Where(entry => entry.IsSection)
            .Sum(entry => entry.Section()!["cases"] is { IsSection: true } known ? known.Entries().Count : 0);
        return entries.Count <= MostCircuits && cases <= MostCases ? entries : throw InputException.In(
            circuits!.File.Path, circuits.Line, $"There are {entries.Count} circuits with {cases} cases.",
            $"Give a site at most {MostCircuits} circuits, and {MostCases} cases in all.");
    }
}
