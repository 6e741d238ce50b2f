using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Points;

namespace SubstationAgent.Service.Monitoring;

/// <summary>
/// Signals whose device answers but gives no value, as with a broken wire. The rules skip what is missing,
/// so without this a site that has lost its main sensor would look healthy.
/// </summary>
/// <param name="circuit">Null for the shared heat meter.</param>
internal sealed class LostSignals(string? circuit, IEnumerable<Signal> mapped)
{
    private const double LostAfterS = 60;

    // Longer, so that a loose wire is one finding and not many.
    private const double BackAfterS = 600;

    // One spoiled poll on a noisy bus leaves nothing unknown.
    private const double UnreadAfterS = 10;

    private readonly Dictionary<Signal, double> readAtS = mapped.ToDictionary(signal => signal, _ => double.NegativeInfinity);
    private readonly Dictionary<Signal, Loss> losses = [];
    private volatile Finding[] findings = [];

    public IReadOnlyList<Finding> Findings => findings;

    /// <summary>Signals whose loss is no finding here, since it would come once for each circuit.</summary>
    public IReadOnlyCollection<Signal> ReportedElsewhere { get; init; } = [];

    /// <summary>The signals that give no value now, for whatever reason.</summary>
    public IReadOnlyList<Signal> Unread { get; private set; } = [.. mapped];

    /// <summary>A device that does not answer has its own finding, and changes nothing here.</summary>
    public void Note(double nowS, CircuitSample sample)
    {
        var faulty = sample.Missing.Where(missing => missing.Value is Quality.Invalid or Quality.OutOfRange or Quality.DeviceError);
        foreach (var (signal, why) in faulty.Where(missing => !ReportedElsewhere.Contains(missing.Key)))
        {
            var loss = losses.GetValueOrDefault(signal) ?? new(nowS, nowS, null);
            losses[signal] = new(loss.FirstS, nowS, loss.Finding ?? (nowS - loss.FirstS >= LostAfterS ? Describe(signal, why) : null));
        }

        foreach (var signal in sample.Values.Keys.Where(readAtS.ContainsKey))
        {
            readAtS[signal] = nowS;
            if (losses.TryGetValue(signal, out var loss) && (loss.Finding is null || nowS - loss.LastS >= BackAfterS))
            {
                losses.Remove(signal);
            }
        }

        Unread = [.. readAtS.Where(read => nowS - read.Value > UnreadAfterS).Select(read => read.Key)];
        findings = [.. losses.Values.Select(loss => loss.Finding).OfType<Finding>()];
    }

    private Finding Describe(Signal signal, Quality why) => new(
        FindingKinds.SensorFault,
        Severity.Warning,
        circuit,
        Messages.LostSignals.Found(signal.Words()),
        Messages.LostSignals.Advice)
    {
        Subject = signal.Name(),
        Evidence = new Facts { ["signals"] = FactValue.List([signal], one => one.Name()), ["quality"] = why },
    };

    private sealed record Loss(double FirstS, double LastS, Finding? Finding);
}
