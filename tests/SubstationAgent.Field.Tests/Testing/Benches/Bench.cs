using Microsoft.Extensions.Logging.Abstractions;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.ValveTests;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Testing;
using SubstationAgent.Simulator.Control;
using SubstationAgent.Simulator.Instruments;
using SubstationAgent.Simulator.Plants;

namespace SubstationAgent.Field.Tests.Testing.Benches;

/// <summary>The test runner on a simulated plant, in simulated time. It tests the last circuit.</summary>
internal sealed class Bench : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly IReadOnlyList<Circuit> circuits;
    private readonly Circuit? meter;

    public Bench(PlantSetup setup, Wiring? wiring = null)
    {
        wiring ??= new();
        Plant = new(setup);
        Bus = new(Plant, Time);
        circuits = [.. setup.Circuits.Select(circuit => wiring.CircuitOf(circuit, setup) with { IsBehindMeter = setup.SharedMeter })];
        meter = wiring.MeterOf(setup);
        foreach (var point in Bus.Points.Values.Where(point => wiring.Pulses && point.Id.Point is "relay" or "open" or "close").ToList())
        {
            Bus.Points[point.Id] = point with { LongestPulse = TimeSpan.FromMinutes(50) };
        }

        (Runner, StartPct, StartC) = (NewRunner(), Actuator.PositionPct, SupplyC);
    }

    public VirtualTime Time { get; } = new();

    public SimulatedPlant Plant { get; }

    public SimulatedBus Bus { get; }

    public TestRunner Runner { get; private set; }

    public TestStop Stop { get; } = new();

    public double StartPct { get; }

    public double StartC { get; }

    public Circuit Circuit => circuits[^1];

    public SimulatedCircuit Truth
    {
        get
        {
            Plant.AdvanceTo(Time.NowS);
            return Plant.Circuits[^1];
        }
    }

    public SimulatedActuator Actuator => Truth.Actuator;

    public double SupplyC => Truth.Truth(PlantSignal.SecondarySupply);

    public string IntentPath => folder["held-valve.json"];

    public string LogPath => folder["writes.jsonl"];

    /// <summary>The positions written to an analog actuator, in order.</summary>
    public List<double> Levels => [.. Bus.Writes.Where(write => write.Point == "volts").Select(write => Math.Round(10 * write.Value, 1))];

    public double ReleasedAtS => Bus.Writes.Last(write => write is { Point: "relay", Value: 0 }).AtS;

    public TestRequest Request(TestKind kind, double[]? levels = null, double? dwellS = null) =>
        new("t1", Circuit.Name, kind, "Mari", "commissioning") { LevelsPct = levels, DwellS = dwellS };

    public TestPlan Plan(TestRequest request) => Time.Run(() => Runner.PlanAsync(request));

    /// <summary>Null if the agent crashed meanwhile.</summary>
    public TestOutcome Run(TestRequest request, Action<TestProgress>? progress = null) =>
        Time.Run(() => Runner.RunAsync(request, progress, Stop));

    public TestOutcome Run(TestKind kind, double[]? levels = null, double? dwellS = null) => Run(Request(kind, levels, dwellS));

    public Evaluation Evaluate(TestKind kind, TestOutcome outcome) =>
        ValveTestEvaluator.Evaluate(kind, outcome.Recording!, Circuit.Context);

    public void Change(Func<CircuitSetup, CircuitSetup> change) => Plant.Setup = Plant.Setup.WithCircuit(change, Truth.Setup.Name);

    /// <summary>
    /// Ends the agent where it stands, and starts a new one. The old lock file goes, as the kernel would drop a dead process's lock.
    /// </summary>
    public void Crash()
    {
        Time.Kill();
        File.Delete(folder["test.lock"]);
        Runner = NewRunner();
    }

    public TestRunner NewRunner() => new(Bus, wiring: null, circuits, folder.Path, Time, NullLogger.Instance) { SharedMeter = meter };

    /// <summary>Runs the service's part for this long: it hands back whatever is left held.</summary>
    public void Serve(double seconds) => Time.Run(async () =>
    {
        using var end = new CancellationTokenSource();
        Time.At(Time.NowS + seconds, end.Cancel);
        await Runner.KeepHandingBackAsync("the service", end.Token);
        return true;
    });

    public void Dispose() => folder.Dispose();
}
