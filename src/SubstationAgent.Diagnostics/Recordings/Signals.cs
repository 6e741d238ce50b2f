using System.Text.Json;

namespace SubstationAgent.Diagnostics.Recordings;

/// <summary>The signals' public names and units.</summary>
public static class Signals
{
    public static readonly IReadOnlyList<Signal> All = Enum.GetValues<Signal>();

    public static readonly IReadOnlyList<string> Names =
        [.. All.Select(signal => JsonNamingPolicy.SnakeCaseLower.ConvertName(signal.ToString()))];

    /// <summary>What instruments give, and a site file maps under `signals`.</summary>
    public static readonly IReadOnlyList<Signal> Measured = [.. All.Where(signal => !signal.IsState())];

    /// <summary>The state of a controller or a test: no instrument gives it, and it has no mean.</summary>
    public static bool IsState(this Signal signal) =>
        signal is Signal.MotorOpening or Signal.MotorClosing or Signal.Activity or Signal.CommandDoubt or Signal.MeterShare or Signal.MeterShareDoubt;

    public static bool IsCounter(this Signal signal) => signal is Signal.Energy or Signal.Volume;

    public static string Name(this Signal signal) => Names[(int)signal];

    /// <summary>What a sentence calls it.</summary>
    public static Message Words(this Signal signal) => signal switch
    {
        Signal.PrimarySupply => Messages.SignalNames.PrimarySupply,
        Signal.PrimaryReturn => Messages.SignalNames.PrimaryReturn,
        Signal.SecondarySupply => Messages.SignalNames.SecondarySupply,
        Signal.SecondaryReturn => Messages.SignalNames.SecondaryReturn,
        Signal.Setpoint => Messages.SignalNames.Setpoint,
        Signal.Outdoor => Messages.SignalNames.Outdoor,
        Signal.PrimaryFlow => Messages.SignalNames.PrimaryFlow,
        Signal.SecondaryFlow => Messages.SignalNames.SecondaryFlow,
        Signal.Power => Messages.SignalNames.Power,
        Signal.Command => Messages.SignalNames.Command,
        Signal.Position => Messages.SignalNames.Position,
        Signal.ValveDp => Messages.SignalNames.ValveDp,
        Signal.AvailableDp => Messages.SignalNames.AvailableDp,
        Signal.Storage => Messages.SignalNames.Storage,
        Signal.Energy => Messages.SignalNames.Energy,
        Signal.Volume => Messages.SignalNames.Volume,
        Signal.MotorOpening => Messages.SignalNames.MotorOpening,
        Signal.MotorClosing => Messages.SignalNames.MotorClosing,
        Signal.Activity => Messages.SignalNames.Activity,
        Signal.CommandDoubt => Messages.HandNotes.DoubtSignal,
        Signal.MeterShare => Messages.SharedMeter.ShareSignal,
        Signal.MeterShareDoubt => Messages.SharedMeter.ShareDoubtSignal,
        _ => throw new ArgumentOutOfRangeException(nameof(signal)),
    };

    public static Signal? Find(string name) => All.Where(signal => signal.Name() == name).Cast<Signal?>().FirstOrDefault();

    public static string Unit(this Signal signal) => signal switch
    {
        Signal.PrimaryFlow or Signal.SecondaryFlow or Signal.MeterShare or Signal.MeterShareDoubt => "m³/h",
        Signal.Power => "kW",
        Signal.Command or Signal.Position or Signal.CommandDoubt => "%",
        Signal.ValveDp or Signal.AvailableDp => "kPa",
        Signal.Energy => "kWh",
        Signal.Volume => "m³",
        _ when signal.IsState() => "",
        _ => "°C",
    };
}
