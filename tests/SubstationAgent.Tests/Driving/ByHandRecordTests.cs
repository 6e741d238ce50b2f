using System.Text.Json.Nodes;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.ValveTests;
using SubstationAgent.Field.Testing.ByHand;
using SubstationAgent.Service.Sites;
using SubstationAgent.Simulator.Instruments;
using SubstationAgent.Simulator.Plants;
using SubstationAgent.Simulator.Scenarios;
using SubstationAgent.Telemetry;
using TestResult = SubstationAgent.Diagnostics.Results.TestResult;

namespace SubstationAgent.Tests.Driving;

public sealed class ByHandRecordTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly string site;

    public ByHandRecordTests() => site = folder.Write("site.yaml", """
        format: 1
        site: { id: s1 }
        circuits: { heating: { service: radiators, valve: { kvs: 4, stroke_time: 90 s } } }
        """);

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(TestKind.Step, "gain_k_per_pct", 200, new[] { 70, 60, 70, 60 })]
    [InlineData(TestKind.Sweep, "kvs", 40, new[] { 0, 8, 13, 20, 30, 40, 50, 60, 72, 85, 100, 60, 30, 13, 0 })]
    public async Task An_export_is_evaluated_as_the_test_was(TestKind kind, string figure, double holdS, int[] levels)
    {
        var recording = Record(levels, holdS);
        var evaluation = ValveTestEvaluator.Evaluate(kind, recording, SiteFile.Load(site).Circuits[0].Context);
        var result = new TestResult("t1", kind, TestStatus.Completed, evaluation);
        using (var store = Store.Open(folder["data"], new(), TimeProvider.System))
        {
            store.Tests.Save(result with { Circuit = "heating" }, recording);
        }

        await Invocation.Run("export", site, "--test", "latest", "--out", folder["test.csv"]);
        var again = await Invocation.Run("analyze", folder["test.csv"], "--site", site, "--as", ContractJson.Name(kind), "--json");

        var first = JsonNode.Parse(ContractJson.Write(result))["results"][figure];
        Assert.True(first["value"] is not null, first.ToJsonString());
        Assert.True(again.Json["results"][figure]["value"] is not null, again.Output);
        Assert.All(["value", "low", "high"], end => Assert.Equal((double)first[end], (double)again.Json["results"][figure][end], 0.01));
        Assert.Contains(Messages.HandNotes.Moved.ToString(), again.Json["assumptions"].AsArray().Select(line => (string)line));
    }

    [Theory]
    [InlineData(null, true)]
    [InlineData(true, false)]
    public async Task Only_a_test_that_hands_the_valve_back_clears_left_in_manual(bool? handedBack, bool stays)
    {
        var now = DateTimeOffset.UtcNow;
        var first = new TestResult("t1", TestKind.Step, TestStatus.Completed, new()) { Circuit = "heating", Started = now.AddHours(-2), Ended = now };
        using (var store = Store.Open(folder["data"], new(), TimeProvider.System))
        {
            store.Tests.Save(first with { Status = TestStatus.Aborted, HandedBack = false, Findings = [HandFindings.LeftInManual("heating")] }, null);
            store.Tests.Save(first with { Id = "t2", Status = TestStatus.Aborted, Started = now.AddHours(-1), HandedBack = handedBack }, null);
        }

        var report = await Invocation.Run("report", site, "--out", folder["report.html"], "--json");

        Assert.Equal(stays, report.Json.ToJsonString().Contains("left-in-manual", StringComparison.Ordinal));
    }

    private static Recording Record(int[] levels, double holdS)
    {
        var plant = new SimulatedPlant(Presets.Radiators);
        var rows = new RecordingBuilder(DateTimeOffset.UnixEpoch);
        var circuit = plant.Circuit;
        circuit.HandPct = levels[0];
        plant.Advance(900);
        foreach (var level in levels)
        {
            circuit.HandPct = level;
            while (Math.Abs(circuit.Actuator.PositionPct - level) > 0.5)
            {
                Row(circuit.Actuator.PositionPct, HandMotion.MovingPct);
            }

            for (var second = 0; second < holdS; second++)
            {
                Row(level, level == 0 ? 0 : 2);
            }
        }

        return rows.Build();

        void Row(double pct, double doubtPct)
        {
            rows.Add(plant.Seconds - 900, new Dictionary<Signal, double>
            {
                [Signal.Command] = pct,
                [Signal.CommandDoubt] = doubtPct,
                [Signal.SecondarySupply] = circuit.Read(PlantSignal.SecondarySupply).Value,
                [Signal.PrimaryFlow] = plant.Meter.FlowM3h,
                [Signal.ValveDp] = circuit.Truth(PlantSignal.ValveDp),
            });
            plant.Advance(1);
        }
    }
}
