using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.ValveTests;
using SubstationAgent.Field.Tests.Testing.Benches;
using SubstationAgent.Simulator.Plants;

namespace SubstationAgent.Benchmarks.Setpoints;

/// <summary>A set-point test as the agent plans and drives it, with the temperatures read in tenths of a degree.</summary>
/// <param name="Evaluation">Null if the test was refused, or failed and left nothing to go by.</param>
/// <param name="GainKPerPct">The true one, as a mean over the test.</param>
internal sealed record DrivenTest(TestStatus Status, Evaluation? Evaluation, Message? Reason, double DurationS, double GainKPerPct)
{
    private const double GainEveryS = 5;

    public static DrivenTest Of(PlantSetup setup, string name, double adjustFactor)
    {
        var wiring = new Wiring { Without = [Signal.Position, Signal.Command, Signal.ValveDp, Signal.AvailableDp], ThroughSetpoint = true };
        using var bench = new Bench(setup with { Circuits = [.. setup.Circuits.OrderBy(circuit => circuit.Name == name)] }, wiring);
        bench.Bus.AdjustFactor = adjustFactor;
        List<double> gains = [];
        NoteGain();
        var outcome = bench.Run(TestKind.Setpoint);
        var evaluation = outcome.Recording is null
            ? new()
            : ValveTestEvaluator.Evaluate(TestKind.Setpoint, InTenths(outcome.Recording), bench.Circuit.Context);
        var result = new TestResult("benchmark", TestKind.Setpoint, outcome.Status, evaluation)
        {
            Findings = [.. outcome.Findings, .. evaluation.Findings],
        };
        return new(outcome.Status, result.IsUnsound ? null : evaluation, outcome.Reason, bench.Time.NowS, gains.Average());

        void NoteGain()
        {
            var circuit = bench.Truth;
            var stemPct = Math.Clamp(circuit.StemPct, circuit.Setup.Valve.OpeningPct + 0.01, 99);
            gains.Add(circuit.SettledSupplyC(stemPct + 1) - circuit.SettledSupplyC(stemPct));
            bench.Time.At(bench.Time.NowS + GainEveryS, NoteGain);
        }
    }

    private static Recording InTenths(Recording recording) => new(recording.Start, recording.TimeS, recording.Columns.ToDictionary(
        column => column.Key,
        column => Array.ConvertAll(column.Value, value => Math.Round(value, column.Key.Unit() == "°C" ? 1 : 3))));
}
