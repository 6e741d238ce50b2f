using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.ValveTests.Leaks;
using SubstationAgent.Diagnostics.ValveTests.Sweeps;
using SubstationAgent.Field.Tests.Testing.Benches;
using SubstationAgent.Simulator.Instruments;

namespace SubstationAgent.Benchmarks.Valves;

internal sealed class SharedMeterBenchmark()
    : Benchmark("shared-meter", "Sweeps and leak tests behind one meter, without and with the circuit's share [PLANTS [FIRST SEED]]")
{
    private const double SensorErrorK = 0.3;

    public override Task RunAsync(string[] arguments)
    {
        int Argument(int index, int usual) => index < arguments.Length ? int.Parse(arguments[index], CultureInfo.InvariantCulture) : usual;
        var seeds = Enumerable.Range(Argument(1, 7000), Argument(0, 10)).ToList();
        Console.WriteLine("Each figure: values given, intervals or bounds that miss the truth, and the median distance to their further end.");
        foreach (var circuit in new[] { "heating", "dhw" })
        {
            foreach (var (kind, byHand) in new[] { (TestKind.Leak, false), (TestKind.Leak, true), (TestKind.Sweep, false), (TestKind.Sweep, true) })
            {
                var figures = seeds.SelectMany(seed => Run(circuit, kind, byHand, seed)).ToList();
                foreach (var named in figures.GroupBy(figure => figure.Name))
                {
                    var (without, with) = (Score(named.Where(one => !one.HasShare)), Score(named.Where(one => one.HasShare)));
                    Console.WriteLine($"{circuit,-8} {kind,-6} {(byHand ? "by hand" : "driven"),-8} {named.Key,-14} without {without}  with {with}");
                }
            }
        }

        return Task.CompletedTask;
    }

    private static string Score(IEnumerable<Compared> figures)
    {
        var all = figures.ToList();
        var reach = all.Where(one => one.Estimate.High is not null)
            .Select(one => Math.Max(Math.Abs(one.Estimate.High!.Value - one.Truth), one.Truth - (one.Estimate.Low ?? 0))).Median();
        var missed = all.Count(one => !OrdinaryTrial.Holds(one.Estimate, one.Truth));
        return $"{all.Count(one => one.Estimate.Value is not null),2} of {all.Count,2}, {missed,2} miss, {reach,6:F2}";
    }

    private static IEnumerable<Compared> Run(string circuit, TestKind kind, bool byHand, int seed)
    {
        var random = new Random(seed);
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        var plant = OrdinaryTrial.Plant(circuit) with { Seed = seed, StartHour = Between(8, 20), OutdoorC = Between(-15, 5), WarmUpS = 900 };
        plant = plant with
        {
            Circuits = [.. plant.Circuits.Select(one => one with
            {
                Sensors = one.Sensors with { Offset = (PlantSignal.PrimaryReturn, Normal.Sample(random, 0, SensorErrorK)) },
                Valve = one.Name == circuit ? one.Valve with { LeakagePct = seed % 2 == 0 ? 0 : Between(0.5, 3) } : one.Valve,
            })],
        };
        using var bench = new Bench(plant, Wiring.Blind with { ByHand = byHand, MixIsSeen = true });
        _ = new Person(bench, seed);
        var outcome = bench.Run(bench.Request(kind) with { ByHand = byHand });
        if (outcome.Recording is not { } recording || outcome.Findings.Any(finding => finding.Kind.EndsATest))
        {
            yield break;
        }

        var plain = new Recording(recording.Start, recording.TimeS, recording.Columns.Where(column => column.Key < Signal.MeterShare).ToDictionary());
        var valve = bench.Truth.Setup.Valve;
        foreach (var hasShare in new[] { false, true })
        {
            switch (bench.Evaluate(kind, outcome with { Recording = hasShare ? recording : plain }).Valve)
            {
                case Leakage leak:
                    yield return new("leakage_pct", hasShare, leak.LeakagePct, valve.LeakagePct);
                    break;
                case SweepResults sweep:
                    yield return new("kvs", hasShare, sweep.Kvs, valve.Kvs);
                    yield return new("opening_pct", hasShare, sweep.OpeningPct, valve.OpeningPct + (valve.BacklashPct / 2));
                    yield return new("rangeability", hasShare, sweep.Rangeability, valve.Rangeability);
                    yield return new("leakage_pct", hasShare, sweep.LeakagePct, valve.LeakagePct);
                    break;
            }
        }
    }

    private sealed record Compared(string Name, bool HasShare, Estimate Estimate, double Truth);
}
