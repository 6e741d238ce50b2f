using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Trends;
using SubstationAgent.Diagnostics.Trends.Evidence;
using static SubstationAgent.Diagnostics.Recordings.Signal;

namespace SubstationAgent.Diagnostics.Substations;

/// <summary>
/// Diagnoses all circuits of a substation together. It checks the sensors, works out what each circuit is doing and what it takes of the
/// meter's flow, runs the rules on each, and gathers what they have in common.
/// </summary>
public static class SubstationEvaluator
{
    public static SubstationEvaluation Evaluate(RecordedSubstation recorded)
    {
        var substation = MeterSignals.Sort(recorded);
        var circuits = substation.Circuits.ToDictionary(circuit => circuit, circuit => TrendEvaluator.CheckSensors(circuit.Recording, circuit.Context));
        var behind = substation.Circuits.Where(circuit => circuit.IsBehindMeter).ToList();
        var meter = substation.Meter is { } recording ? TrendEvaluator.CheckSensors(recording, MeterSignals.Context(behind, recorded.Meter)) : null;
        var shares = meter is { Trend.All.Count: >= Rows.Least } && meter.Trend.Has(PrimaryFlow)
            ? behind.Zip(FlowSplit.Of(meter.Trend, behind.ConvertAll(circuit => circuits[circuit].Trend))).ToDictionary()
            : [];
        var calls = HotWaterCalls([.. circuits.Values.Select(circuit => circuit.Trend)]);
        var evaluations = substation.Circuits.ToDictionary(circuit => circuit.Name, circuit =>
        {
            var share = shares.GetValueOrDefault(circuit);
            var trend = circuits[circuit].Trend.Among(new(circuit.IsBehindMeter ? meter?.Trend : null, share, calls));
            var evaluation = TrendEvaluator.Evaluate(circuits[circuit] with { Trend = trend });
            return new CircuitEvaluation(evaluation, OwnFlow.VolumeM3(trend, share), OwnFlow.LastM3h(trend, share));
        });

        // The meter's return is judged only where some circuit's own is missing, so that one hot return gives one finding.
        var judgesReturn = behind.Exists(circuit => !circuits[circuit].Trend.Has(PrimaryReturn));
        var common = meter is null ? new() : TrendEvaluator.Evaluate(meter, kind => judgesReturn && kind == FindingKinds.PoorCooling);
        var metered = substation.Circuits.Where(circuit => meter is null || !circuit.IsBehindMeter).Select(circuit => circuits[circuit]).Append(meter);
        return CommonFindings.Gather(WithoutCircuit(common, evaluations.Values), evaluations, substation) with
        {
            Water = PrimaryWater.Together([.. metered.OfType<CheckedTrend>().Select(one => PrimaryWater.Of(one.Trend))]),
        };
    }

    private static bool[]? HotWaterCalls(List<Trend> circuits)
    {
        var hotWater = circuits.FindAll(circuit => circuit.Operation.MayBeHotWater && circuit.Has(SecondarySupply));
        if (hotWater.Count == 0 || circuits.Count == 1)
        {
            return null;
        }

        var calls = new bool[hotWater[0].Count];
        foreach (var activities in hotWater.Select(circuit => circuit.Operation.Activities))
        {
            for (var row = 0; row < calls.Length; row++)
            {
                calls[row] |= activities.CallsForPriority(row);
            }
        }

        return calls;
    }

    private static Evaluation WithoutCircuit(Evaluation meter, IEnumerable<CircuitEvaluation> circuits)
    {
        var isTraced = circuits.SelectMany(circuit => circuit.Evaluation.Findings).Any(finding => finding.Severity >= Severity.Warning
            && (finding.Kind == FindingKinds.PoorCooling || finding.Kind.Explains(FindingKinds.PoorCooling)));
        var untraced = meter.Findings.Where(finding => !isTraced || finding.Kind != FindingKinds.PoorCooling);
        return meter with { Findings = [.. untraced.Select(finding => finding with { Circuit = null })] };
    }
}
