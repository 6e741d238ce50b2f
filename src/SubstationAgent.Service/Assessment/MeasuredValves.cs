using SubstationAgent.Design.Valves;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Review;
using SubstationAgent.Diagnostics.ValveTests.Sweeps;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Telemetry;

namespace SubstationAgent.Service.Assessment;

/// <summary>Each circuit's valve as its latest completed sweep found it. A bound counts only where it rules out the nameplate.</summary>
public static class MeasuredValves
{
    public static Dictionary<string, Measured> From(Store store, IEnumerable<Circuit> circuits) => circuits
        .Select(circuit => (circuit.Name, Valve: Latest(store, circuit)))
        .Where(found => found.Valve is { Kvs: not null } or { Rangeability: not null })
        .ToDictionary(found => found.Name, found => found.Valve!);

    private static Measured? Latest(Store store, Circuit circuit) =>
        store.Tests.LatestCompleted(circuit.Name, TestKind.Sweep) is { Valve: SweepResults results } sweep
            ? From(sweep, results, circuit.Design.Valve)
            : null;

    private static Measured From(TestResult sweep, SweepResults results, Valve? nameplate) => new()
    {
        Kvs = ValueOf(results.Kvs, nameplate?.Kvs),
        Rangeability = ValueOf(results.Rangeability, nameplate?.Rangeability),
        Source = sweep.Ended is { } ended
            ? Messages.MeasuredReview.BySweepOn(sweep.Id, ended)
            : Messages.MeasuredReview.BySweep(sweep.Id),
    };

    private static double? ValueOf(Estimate? estimate, double? nameplate) => estimate switch
    {
        { Value: { } value } => value,
        { Low: { } low } when nameplate < low => low,
        { High: { } high } when nameplate > high => high,
        _ => null,
    };
}
