using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Points;
using Labels = SubstationAgent.Texts.Messages.SchematicLabels;

namespace SubstationAgent.Web.Drawing;

/// <summary>Writes a signal on the schematic. One that is missing shows why, never a number; one that is not mapped shows nothing.</summary>
internal static class SchematicValues
{
    public static bool Has(this CircuitSample sample, Signal signal) => sample.Values.ContainsKey(signal) || sample.Missing.ContainsKey(signal);

    public static Markup Value(this CircuitSample sample, Signal signal, Message label, int x, int y)
    {
        if (sample.Values.TryGetValue(signal, out var value))
        {
            return Known(signal, label, Reading(signal, value), x, y);
        }

        return sample.Missing.TryGetValue(signal, out var quality)
            ? Labelled(signal, label, x, y, Markup.Of($"""font-size="12" font-style="italic" fill="#A4262C" class="missing">{Why(quality)}"""))
            : Markup.None;
    }

    /// <summary>The best that is known of the valve: where it is, where it is sent, or which way its motor runs.</summary>
    public static Markup Stroke(this CircuitSample sample, int x, int y)
    {
        if (sample.Values.ContainsKey(Signal.Position) || (sample.Has(Signal.Position) && !sample.Has(Signal.Command)))
        {
            return sample.Value(Signal.Position, Labels.Valve, x, y);
        }

        if (sample.Has(Signal.Command)
            || !sample.Values.TryGetValue(Signal.MotorOpening, out var opening) || !sample.Values.TryGetValue(Signal.MotorClosing, out var closing))
        {
            return sample.Value(Signal.Command, Labels.Command, x, y);
        }

        var motion = (opening - closing) switch { > 0 => Labels.Opening, < 0 => Labels.Closing, _ => Labels.Still };
        return Known(Signal.MotorOpening, Labels.Motor, motion, x, y);
    }

    private static Markup Known(Signal signal, Message label, Message reading, int x, int y) =>
        Labelled(signal, label, x, y, Markup.Of($"""font-size="14" font-weight="bold">{reading}"""));

    private static Markup Labelled(Signal signal, Message label, int x, int y, Markup shown) => Markup.Of($"""
        <text x="{x}" y="{y}" font-size="11" fill="#5A6875">{label}</text><text x="{x}" y="{y + 16}" data-signal="{signal.Name()}" {shown}</text>
        """);

    private static Message Why(Quality quality) => quality switch
    {
        Quality.NotRead => Labels.NotRead,
        Quality.NoReply => Labels.NoReply,
        Quality.Stale => Labels.Stale,
        Quality.OutOfRange => Labels.OutOfRange,
        Quality.DeviceError => Labels.DeviceError,
        _ => Labels.Invalid,
    };

    // Adding zero turns -0.0 into 0.0.
    private static Message Reading(Signal signal, double value) => signal.Unit() switch
    {
        "°C" => Labels.Reading(Math.Round(value, 1) + 0.0, signal.Unit()),
        "m³/h" => Messages.Figures.WithUnit(Math.Round(value, 3) + 0.0, signal.Unit()),
        _ => Messages.Figures.WithUnit(Math.Round(value, 1) + 0.0, signal.Unit()),
    };
}
