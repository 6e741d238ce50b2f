using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Substations;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Safety;

namespace SubstationAgent.Field.Testing.Running;

/// <summary>
/// Logs all circuits behind a shared meter during a test, for the tested one's share. It takes what is polled anyway, so no guard waits for it.
/// </summary>
internal sealed class MeterLog(Circuit? meter, IReadOnlyList<Circuit> circuits, IFieldDevices plant, TestClock clock)
{
    private const double EveryS = 2;

    // An older return may belong to the level before.
    private const double SlowestPollS = 15;
    private readonly List<Circuit> behind = [.. circuits.Where(circuit => circuit.IsBehindMeter)];

    public async Task<TestOutcome> AlongsideAsync(TestRequest request, Func<Task<TestOutcome>> run)
    {
        var isOfFlow = request.Kind is TestKind.Sweep or TestKind.Leak && behind.Exists(circuit => circuit.Name == request.Circuit);
        if (meter is null || !isOfFlow || !behind.Append(meter).All(HasOwnReturn))
        {
            return await run();
        }

        var logs = behind.Append(meter).Select(circuit => (Circuit: circuit, Rows: new RecordingBuilder(clock.Started))).ToList();
        var test = run();
        Message? trouble = null;
        try
        {
            while (await Task.WhenAny(test, clock.DelayAsync(EveryS)) != test)
            {
                var nowS = clock.NowS;
                logs.ForEach(log => log.Rows.Add(nowS, Sample(log.Circuit)));
            }

            if (await test is { Recording: { } recording } outcome)
            {
                var recorded = logs[..^1].ConvertAll(log => new RecordedCircuit(log.Rows.Build(), log.Circuit.Context, IsBehindMeter: true));
                var meanwhile = new RecordedSubstation(logs[^1].Rows.Build(), recorded);
                return outcome with { Recording = TestShare.AddTo(recording, meanwhile, request.Circuit) };
            }
        }
        catch (Exception error) when (!test.IsFaulted)
        {
            // The test must run to its hand-back, and keep its recording, whatever becomes of the share.
            trouble = Messages.SharedMeter.NoShare(error.Message);
        }

        var plain = await test;
        return trouble is null ? plain : plain with { Assumptions = [.. plain.Assumptions, trouble] };
    }

    private bool HasOwnReturn(Circuit circuit) => circuit.Signals.TryGetValue(Signal.PrimaryReturn, out var point)
        && !IsTheMeters(circuit, Signal.PrimaryReturn) && plant.Describe(point).Poll.TotalSeconds <= SlowestPollS;

    private bool IsTheMeters(Circuit circuit, Signal signal) =>
        !ReferenceEquals(circuit, meter) && meter!.Signals.TryGetValue(signal, out var point) && circuit.Signals.GetValueOrDefault(signal) == point;

    private Dictionary<Signal, double> Sample(Circuit circuit) =>
        CircuitSample.Take(circuit, plant).Values.Where(value => !IsTheMeters(circuit, value.Key)).ToDictionary();
}
