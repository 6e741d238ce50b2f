using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Substations;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Service.Sites;

namespace SubstationAgent.Web.Drawing;

/// <summary>A substation's values, each where it is measured.</summary>
/// <param name="Meter">The heat meter's signals; null if none is read.</param>
internal sealed record SchematicPlant(CircuitSample? Meter, IReadOnlyList<SchematicCircuit> Circuits)
{
    /// <summary>The meter measures more than one circuit, even if only one is drawn.</summary>
    public bool MeterIsShared { get; init; } = Circuits.Count(circuit => circuit.IsBehindMeter) > 1;

    public bool MeterIsInSupply { get; init; }

    /// <summary>Takes from each circuit what it only borrows, so that a total is never drawn as one circuit's.</summary>
    /// <param name="look">Gives the sample of a circuit, and of the site's <see cref="Site.SharedMeter"/>.</param>
    public static SchematicPlant Of(Site site, Func<Circuit, CircuitSample> look)
    {
        var samples = site.Circuits.Select(circuit => (Circuit: circuit, Sample: look(circuit))).ToList();
        var lent = samples.Select(one => Part(one.Sample, signal => IsTheMeters(site, one.Circuit, signal)));
        var readings = site.SharedMeter is { } shared ? lent.Prepend(look(shared)) : lent;
        var circuits = samples.ConvertAll(one => Own(site, one.Circuit, one.Sample));
        return new(readings.FirstOrDefault(sample => sample.Values.Count + sample.Missing.Count > 0), circuits)
        {
            MeterIsShared = site.SharedMeter is not null || site.Circuits.Any(circuit => circuit.Context.MeterIsShared),
            MeterIsInSupply = site.Circuits.Any(circuit => IsTheMeters(site, circuit, Signal.PrimaryFlow) && circuit.Context.MeterIsInSupply),
        };
    }

    public SchematicPlant Only(string circuit) => this with { Circuits = [.. Circuits.Where(one => one.Design.Name == circuit)] };

    public static bool IsTheMeters(Site site, Circuit circuit, Signal signal)
    {
        if (circuit.Context.MeterIsShared && signal is Signal.PrimaryFlow or Signal.Power)
        {
            return true;
        }

        if (!circuit.IsBehindMeter || site.HeatMeter is not { } meter || !SubstationLayout.MeterSignals.Contains(signal))
        {
            return false;
        }

        // A flow or a power with no point is worked out from a counter.
        var counter = signal == Signal.Power ? Signal.Energy : Signal.Volume;
        var source = circuit.Signals.ContainsKey(signal) ? signal : counter;
        return circuit.Signals.TryGetValue(source, out var point) && meter.Signals.GetValueOrDefault(source) == point;
    }

    private static SchematicCircuit Own(Site site, Circuit circuit, CircuitSample sample) =>
        new(circuit.Design, Part(sample, signal => !IsTheMeters(site, circuit, signal)))
        {
            IsBehindMeter = circuit.IsBehindMeter || circuit.Context.MeterIsShared,
        };

    private static CircuitSample Part(CircuitSample sample, Func<Signal, bool> isWanted) =>
        new(sample.Values.Where(value => isWanted(value.Key)).ToDictionary(), sample.Missing.Where(why => isWanted(why.Key)).ToDictionary());
}
