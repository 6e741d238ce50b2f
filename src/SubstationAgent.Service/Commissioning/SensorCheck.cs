using MathNet.Numerics.Statistics;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Points;

namespace SubstationAgent.Service.Commissioning;

/// <summary>Watches the plant briefly, and says of each signal whether it is alive, plausible and on the right pipe.</summary>
internal static class SensorCheck
{
    private const int Samples = 6;
    private static readonly TimeSpan Spacing = TimeSpan.FromSeconds(1);

    public static async Task<IReadOnlyList<SignalCheck>> RunAsync(
        IReadOnlyList<Circuit> circuits, IFieldDevices plant, TimeProvider clock, CancellationToken stop)
    {
        var seen = circuits.Select(_ => new List<CircuitSample>()).ToList();
        for (var round = 0; round < Samples; round++)
        {
            await Task.Delay(round == 0 ? TimeSpan.Zero : Spacing, clock, stop);
            foreach (var (circuit, samples) in circuits.Zip(seen))
            {
                samples.Add(CircuitSample.Take(circuit, plant));
            }
        }

        return [.. circuits.Zip(seen).SelectMany(pair => Judge(pair.First, pair.Second))];
    }

    public static IEnumerable<SignalCheck> Judge(Circuit circuit, IReadOnlyList<CircuitSample> samples)
    {
        var alone = circuit.Signals.ToDictionary(mapped => mapped.Key, mapped => Alone(circuit, mapped.Key, samples));
        var trusted = alone
            .Where(check => check.Value.State == SignalState.Good)
            .ToDictionary(check => check.Key, check => check.Value.Value!.Value);
        foreach (var (signal, state, note) in PipeOrder.Judge(circuit, trusted).Where(remark => alone[remark.Signal].State == SignalState.Good))
        {
            alone[signal] = alone[signal] with { State = state, Note = note };
        }

        return alone.Values;
    }

    public static IEnumerable<Finding> Findings(IEnumerable<SignalCheck> checks, DateTimeOffset since) =>
        from check in checks
        where check.State != SignalState.Good
        let signal = Signals.Find(check.Signal)?.Words() ?? Message.Verbatim(check.Signal)
        let message = Messages.VisitSensors.Finding(signal, check.Point, check.Note ?? Message.None)
        select new Finding(FindingKinds.SensorFault, Severity.Warning, check.Circuit, message, Advice(check.State))
        {
            Subject = check.Signal,
            Since = since,
            Evidence = ContractJson.ToObject(check),
        };

    private static Message Advice(SignalState state) => state switch
    {
        SignalState.Missing => Messages.VisitSensors.MissingAdvice,
        SignalState.Implausible => Messages.VisitSensors.ImplausibleAdvice,
        _ => Messages.VisitSensors.WrongPipeAdvice,
    };

    private static SignalCheck Alone(Circuit circuit, Signal signal, IReadOnlyList<CircuitSample> samples)
    {
        var values = samples.Where(sample => sample.Values.ContainsKey(signal)).Select(sample => sample.Values[signal]).ToList();
        var unit = signal.Unit();
        double? median = values.Count == 0 ? null : values.Median();
        var check = new SignalCheck(circuit.Name, signal.Name(), circuit.Signals[signal].ToString(), median, unit, SignalState.Good);
        if (2 * values.Count <= samples.Count)
        {
            var missed = samples.Count - values.Count;
            var note = samples.Last(sample => sample.Missing.ContainsKey(signal)).Missing[signal] == Quality.NoReply
                ? Messages.VisitSensors.NoAnswer(missed, samples.Count)
                : Messages.VisitSensors.NoValue(missed, samples.Count);
            return check with { Value = null, State = SignalState.Missing, Note = note };
        }

        var (least, most) = PlausibleRange(signal);
        return values.FindAll(value => value < least || value > most) is [var odd, ..]
            ? check with { State = SignalState.Implausible, Note = Messages.VisitSensors.OutOfRange(odd, least, most, unit) }
            : check;
    }

    // Wider than any working substation, so what lies outside is a wrong type, scale or unit. A primary 0 °C is an unwired input.
    private static (double Least, double Most) PlausibleRange(Signal signal) => signal switch
    {
        Signal.Outdoor => (-60, 60),
        Signal.Command or Signal.Position => (-5, 105),
        Signal.PrimaryFlow or Signal.SecondaryFlow => (-0.05, 5000),
        Signal.Power => (-1e5, 1e5),
        Signal.Energy or Signal.Volume => (0, 1e12),
        Signal.ValveDp or Signal.AvailableDp => (-10, 2500),
        Signal.PrimarySupply or Signal.PrimaryReturn => (0.05, 200),
        _ => (-20, 150),
    };
}
