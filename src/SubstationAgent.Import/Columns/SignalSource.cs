using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Input.Quantities;
using static SubstationAgent.Diagnostics.Recordings.Signal;

namespace SubstationAgent.Import.Columns;

/// <summary>The column that a signal is read from, and its unit there.</summary>
internal sealed record SignalSource(Channel Channel, Column Column, Unit Unit, bool UnitAssumed, ChosenBy ChosenBy)
{
    /// <summary>The file, the user or the site file gives the unit.</summary>
    public bool UnitIsKnown { get; init; }

    /// <summary>Set where the column holds a controller's own numbers for its modes.</summary>
    public IReadOnlyDictionary<double, Activity>? ModeCodes { get; init; }

    /// <summary>Set where the column holds this counter, whose rate is wanted.</summary>
    public Signal? Counter { get; init; }

    /// <summary>That counter's resolution, once it has been read; null if it never moved.</summary>
    public double? CounterStep { get; init; }

    /// <summary>Nobody asked for this rate, but the file has only its counter.</summary>
    public bool IsImplied { get; init; }

    /// <summary>What the column's own numbers are.</summary>
    public Channel Written => Counter is null ? Channel : Channel with { Signal = Counter };

    public Signal? Signal => Channel.Signal;

    public bool IsWaterTemperature => Signal is PrimarySupply or PrimaryReturn or SecondarySupply or SecondaryReturn or Storage;

    public bool IsTemperature => IsWaterTemperature || Signal is Setpoint or Outdoor;

    public bool IsStroke => Signal is Command or Position;

    /// <summary>A finite value of the file as its channel holds it; NaN for a mode that says nothing.</summary>
    public double Convert(double value)
    {
        if (ModeCodes is null)
        {
            return Unit.ToBase(value);
        }

        return ModeCodes.TryGetValue(value, out var activity) ? (int)activity : double.NaN;
    }

    /// <summary>The flag that takes this column, ready to paste.</summary>
    public static string Flag(Channel channel, Column column, string? unit = null) =>
        Pasteable("--map", $"{channel.Name}={column.Label}{(unit is null ? "" : ":" + unit)}");

    public static string Pasteable(string flag, string value) =>
        value.All(letter => char.IsAsciiLetterOrDigit(letter) || "_=:./-+".Contains(letter, StringComparison.Ordinal))
            ? $"{flag} {value}"
            : $"{flag} \"{value}\"";
}
