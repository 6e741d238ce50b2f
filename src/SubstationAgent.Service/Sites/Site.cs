using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Substations;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Polling;
using SubstationAgent.Input;
using SubstationAgent.Telemetry;

namespace SubstationAgent.Service.Sites;

/// <summary>A site file that has been read and found free of mistakes.</summary>
public sealed record Site(string File, string Id, string Name, TimeZoneInfo TimeZone, string DataDir)
{
    public required FieldSettings Field { get; init; }

    public required IReadOnlyList<Circuit> Circuits { get; init; }

    /// <summary>Of the page and the report.</summary>
    public Language Language { get; init; } = Language.English;

    /// <summary>Null where no meter measures the circuits together.</summary>
    public HeatMeter? HeatMeter { get; init; }

    public required TelemetrySettings Telemetry { get; init; }

    /// <summary>Null for no page.</summary>
    public WebSettings? Web { get; init; }

    /// <summary>The heat meter as a source of signals; null unless it has points, and several circuits share it.</summary>
    public Circuit? SharedMeter => HeatMeter is { Signals.Count: > 0 } meter && Circuits.Count(circuit => circuit.IsBehindMeter) > 1
        ? new(new(new(SubstationLayout.MeterName)) { MeterIsShared = true }, meter.Signals, null) { IsBehindMeter = true }
        : null;

    /// <summary>Those of a circuit's signals that are the shared heat meter's.</summary>
    public IReadOnlyList<Signal> SharedSignals(Circuit circuit) =>
        circuit.IsBehindMeter && SharedMeter is { } meter ? [.. circuit.Signals.Intersect(meter.Signals).Select(mapped => mapped.Key)] : [];

    public Message LocalTime(DateTimeOffset? time) =>
        time is { } known ? Messages.Figures.Moment(TimeZoneInfo.ConvertTime(known, TimeZone)) : Message.Verbatim("–");

    /// <summary>The named circuit; the name may be left out where the site has only one.</summary>
    public Circuit Circuit(string? name)
    {
        var names = Circuits.Select(circuit => circuit.Name).ToList();
        return (name, Circuits) switch
        {
            (_, []) => throw InputException.In(File, null, "The site has no circuits.", "Add one under 'circuits'."),
            (null, [var only]) => only,
            (null, _) => throw InputException.In(
                File, null, "The site has several circuits.", $"Name one with --circuit: {string.Join(", ", names)}."),
            _ => Circuits.FirstOrDefault(circuit => circuit.Name == name)
                ?? throw InputException.In(File, null, $"There is no circuit '{name}'.", Suggestion.For(name, names)),
        };
    }
}
