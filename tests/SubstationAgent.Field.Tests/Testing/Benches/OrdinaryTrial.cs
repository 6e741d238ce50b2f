using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.ValveTests;
using SubstationAgent.Diagnostics.ValveTests.Leaks;
using SubstationAgent.Diagnostics.ValveTests.Steps;
using SubstationAgent.Diagnostics.ValveTests.Sweeps;
using SubstationAgent.Field.Testing;
using SubstationAgent.Simulator.Plants;
using SubstationAgent.Simulator.Scenarios;

namespace SubstationAgent.Field.Tests.Testing.Benches;

/// <summary>One test on the ordinary substation, at any hour and with its draws, beside the truth of each estimate.</summary>
internal sealed record OrdinaryTrial(TestOutcome Outcome, double Seconds, double PeakC, List<(string Name, Estimate Estimate, double Truth)> Figures)
{
    /// <summary>The bench tests the last circuit.</summary>
    public static PlantSetup Plant(string circuit) =>
        Presets.Ordinary with { Circuits = [.. Presets.Ordinary.Circuits.OrderBy(one => one.Name == circuit)] };

    public static OrdinaryTrial Run(string circuit, TestKind kind, Wiring wiring, int seed, bool inPercent = false)
    {
        var random = new Random(seed);
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        var plant = (Plant(circuit) with { Seed = seed, StartHour = Between(8, 20), OutdoorC = Between(-15, 5), WarmUpS = 900 }).WithCircuit(
            one => one with { Valve = one.Valve with { OpeningPct = Between(1, 12), BacklashPct = Between(0, 2) } }, circuit);
        using var bench = new Bench(plant, wiring);

        // The motor is not quite as quick as the site file says.
        var strokeS = bench.Truth.Setup.Actuator.OpenTimeS * (wiring.ByHand ? Between(0.95, 1.05) : 1);
        bench.Change(one => one with { Actuator = one.Actuator with { OpenTimeS = strokeS, CloseTimeS = strokeS } });
        var gains = new List<double>();
        _ = new Person(bench, seed)
        {
            Skips = prompt =>
            {
                // Each closing step's own gain, at the load of that moment.
                var (truth, stepPct) = (bench.Truth, prompt.ByPct ?? (100 * prompt.RunS / strokeS) ?? 0);
                var gain = (truth.SettledSupplyC(truth.StemPct) - truth.SettledSupplyC(truth.StemPct - stepPct)) / stepPct;
                gains.AddRange(prompt.Action == Field.Testing.ByHand.HandAction.Close ? [gain] : []);
                return false;
            },
        };
        var outcome = bench.Run(bench.Request(kind) with { ByHand = wiring.ByHand, InPercent = inPercent });
        var hasFailed = outcome.Recording is null || outcome.Findings.Any(finding => finding.Kind.EndsATest);
        var results = hasFailed ? null : bench.Evaluate(kind, outcome).Valve;
        return new(outcome, bench.Time.NowS, bench.Truth.PeakOutletC, Compare(results, bench.Truth.Setup, gains.DefaultIfEmpty().Average()));
    }

    public static bool Holds(Estimate estimate, double truth) => !(estimate.Low > truth) && !(estimate.High < truth);

    private static List<(string, Estimate, double)> Compare(ValveResults? results, CircuitSetup truth, double gain) => results switch
    {
        StepResults step =>
        [
            ("gain", step.GainKPerPct, gain),
            ("time constant", step.TimeConstantS, truth.ThermalLagS),

            // A first-order model counts the sensor's short lag as dead time.
            ("dead time", step.DeadTimeS, truth.DeadTimeS + truth.Sensors.LagS),
        ],
        SweepResults sweep =>
        [
            ("kvs", sweep.Kvs, truth.Valve.Kvs),
            ("authority", sweep.HydraulicAuthority, truth.HydraulicAuthority),
            ("rangeability", sweep.Rangeability, truth.Valve.Rangeability),
            ("opening", sweep.OpeningPct, truth.Valve.OpeningPct + (truth.Valve.BacklashPct / 2)),
            ("hysteresis", sweep.HysteresisPct, truth.Valve.BacklashPct),
            ("leakage", sweep.LeakagePct, truth.Valve.LeakagePct),
        ],
        Leakage leak => [("leakage", leak.LeakagePct, truth.Valve.LeakagePct)],
        _ => [],
    };
}
