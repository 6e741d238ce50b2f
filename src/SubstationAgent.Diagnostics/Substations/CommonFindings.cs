using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Trends;
using SubstationAgent.Diagnostics.Trends.Evidence;

namespace SubstationAgent.Diagnostics.Substations;

/// <summary>Turns what several circuits suffer from together into one finding for the site.</summary>
internal static class CommonFindings
{
    public static SubstationEvaluation Gather(Evaluation meter, Dictionary<string, CircuitEvaluation> circuits, RecordedSubstation substation)
    {
        var all = circuits.Values.SelectMany(circuit => circuit.Evaluation.Findings).ToList();
        var lifted = circuits.Count > 1 ? all.FindAll(IsCommon) : [];
        var common = meter.Findings.Concat(lifted.OrderByDescending(finding => (finding.Severity, finding.Confidence)).Select(ForTheSite))
            .DistinctBy(finding => finding.Id).ToList();
        var causes = common.FindAll(finding => finding.Cause == Neighbours.CommonSupply && finding.Severity >= Severity.Warning);
        var own = circuits.ToDictionary(circuit => circuit.Key, circuit => circuit.Value with
        {
            Evaluation = circuit.Value.Evaluation with { Findings = [.. circuit.Value.Evaluation.Findings.Except(lifted).Where(IsUnexplained)] },
        });
        return new(meter with { Findings = common }, own);

        bool IsCommon(Finding finding)
        {
            if (finding.Kind == FindingKinds.SensorFault)
            {
                // With no subject, it is the whole log that is at fault.
                return finding.Subject is null || IsOfACommonSensor(finding, substation);
            }

            var starved = all.Count(other => other.Kind == FindingKinds.LowDifferentialPressure);
            return finding.Cause == Neighbours.CommonSupply || (finding.Kind == FindingKinds.LowDifferentialPressure && starved > 1);
        }

        bool IsUnexplained(Finding finding) => !Consequences.Absorb(causes, finding);
    }

    private static Finding ForTheSite(Finding finding)
    {
        finding.Evidence["seen_on"] = finding.Circuit;
        return finding with { Circuit = null, Cause = finding.Kind == FindingKinds.SensorFault ? finding.Cause : Neighbours.CommonSupply };
    }

    private static bool IsOfACommonSensor(Finding finding, RecordedSubstation substation)
    {
        var signal = new Signal?[] { Signal.Outdoor, Signal.PrimarySupply }.FirstOrDefault(one => one?.Name() == finding.Subject);
        var columns = substation.Circuits.ToDictionary(circuit => circuit.Name, circuit => signal is null ? null : circuit.Recording[signal.Value]);
        return columns[finding.Circuit!] is { } column && columns.Values.Count(other => other.AsSpan().SequenceEqual(column)) > 1;
    }
}
