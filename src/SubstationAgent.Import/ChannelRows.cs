using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Substations;
using SubstationAgent.Import.Columns;

namespace SubstationAgent.Import;

/// <summary>All that was read, on common rows that start at second 0.</summary>
internal sealed record ChannelRows(DateTimeOffset? Start, double[] TimeS, IReadOnlyDictionary<Channel, double[]> Values)
{
    /// <summary>The columns that gave the values.</summary>
    public IReadOnlyList<SignalSource> Sources { get; init; } = [];

    /// <param name="circuit">Null for the heat meter.</param>
    public Recording Of(string? circuit) => new(Start, TimeS, Values
        .Where(column => column.Key.Circuit == circuit && column.Key.Signal is not null)
        .ToDictionary(column => column.Key.Signal!.Value, column => column.Value));

    /// <summary>With the controller's settings as they last stood.</summary>
    public CircuitContext ContextOf(CircuitLayout circuit) => Values
        .Where(column => column.Key.Circuit == circuit.Name && column.Key.Setting is not null)
        .Aggregate(
            circuit.Context with { FlowCounter = FlowCounterOf(circuit) },
            (context, column) => column.Key.Setting!.Apply(context, column.Value.LastOrDefault(double.IsFinite, double.NaN)));

    // The rules take the flow before the power, and the circuit's own before the meter's.
    private FlowCounter? FlowCounterOf(CircuitLayout circuit)
    {
        var used = Sources.Where(source => source.Signal is Signal.PrimaryFlow or Signal.Power)
            .Where(source => source.Channel.Circuit is null || source.Channel.Circuit == circuit.Name)
            .OrderBy(source => source.Signal == Signal.Power).ThenBy(source => source.Channel.Circuit is null).ThenBy(source => source.IsImplied)
            .FirstOrDefault();
        return used is { Counter: { } counter } ? new(counter, used.CounterStep) : null;
    }
}
