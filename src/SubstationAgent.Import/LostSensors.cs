using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Import;

/// <summary>Lost-value markers are taken out before the sensor checks see them, so a sensor that shows little else is reported here.</summary>
internal static class LostSensors
{
    // A logger misses a reading now and then; a fifth is a fault. The project's own choice.
    private const double LeastShare = 0.2;

    /// <param name="circuit">Null for the common heat meter.</param>
    public static Evaluation AddTo(Evaluation evaluation, string? circuit, IEnumerable<UnderstoodColumn> columns)
    {
        var lost =
            from signal in columns.GroupBy(column => column.Signal)
            let share = signal.Sum(column => (double)column.Markers) / signal.Sum(column => (double)column.Markers + column.Values)
            where share >= LeastShare && !evaluation.Findings.Any(other => other.Kind == FindingKinds.SensorFault && other.Subject == signal.Key)
            select Describe(circuit, signal.Key, 100 * share);
        return evaluation with { Findings = [.. evaluation.Findings, .. lost] };
    }

    // A controller's setting has no plain name.
    private static Message Words(string signal) => Signals.Find(signal)?.Words() ?? Message.Verbatim(signal);

    private static Finding Describe(string? circuit, string signal, double lostPct) =>
        new(FindingKinds.SensorFault, Severity.Warning, circuit, Messages.LostMarkers.Found(Words(signal), lostPct), Messages.LostMarkers.Advice)
        {
            Subject = signal,
            Evidence = new Facts { ["signal"] = signal, ["lost_pct"] = lostPct },
        };
}
