using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Charts;
using SubstationAgent.Diagnostics.Recordings;

namespace SubstationAgent.Web.Drawing;

/// <summary>A legend calls a signal by a shorter name than a sentence does.</summary>
internal static class SignalLabels
{
    private static readonly Dictionary<string, Message> ByName = Signals.All.ToDictionary(signal => Identity.Of(signal.Words()), Of);

    /// <summary>A series that is not a signal keeps its name.</summary>
    public static Message Of(ChartSeries series) => ByName.GetValueOrDefault(Identity.Of(series.Name), series.Name);

    /// <summary>Hot water has names of its own for the building's side.</summary>
    public static Message Of(ChartSeries series, CircuitService? service) => Of(series) switch
    {
        var label when service != CircuitService.HotWater => label,
        var label when label == Messages.SignalLabels.SecondarySupply => Messages.SignalLabels.HotWater,
        var label when label == Messages.SignalLabels.SecondaryReturn => Messages.SignalLabels.Circulation,
        var label => label,
    };

    public static Message Of(Signal signal) => signal switch
    {
        Signal.PrimarySupply => Messages.SignalLabels.PrimarySupply,
        Signal.PrimaryReturn => Messages.SignalLabels.PrimaryReturn,
        Signal.SecondarySupply => Messages.SignalLabels.SecondarySupply,
        Signal.SecondaryReturn => Messages.SignalLabels.SecondaryReturn,
        Signal.Setpoint => Messages.SignalLabels.Setpoint,
        Signal.Outdoor => Messages.SignalLabels.Outdoor,
        Signal.PrimaryFlow => Messages.SignalLabels.PrimaryFlow,
        Signal.SecondaryFlow => Messages.SignalLabels.SecondaryFlow,
        Signal.Power => Messages.SignalLabels.Power,
        Signal.Command => Messages.SignalLabels.Command,
        Signal.Position => Messages.SignalLabels.Position,
        Signal.ValveDp => Messages.SignalLabels.ValveDp,
        Signal.AvailableDp => Messages.SignalLabels.AvailableDp,
        Signal.Storage => Messages.SignalLabels.Storage,
        _ => signal.Words(),
    };
}
