using System.Text.Json.Serialization;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Diagnostics.ValveTests.Setpoints;

/// <summary>A controller's settings, and how the fitted loop does with them over the whole range of load.</summary>
public sealed record Tuning(double XpK, double TnS, double MeanErrorK, bool Hunts)
{
    /// <summary>Null unless the controller takes it in place of Xp.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Kp { get; init; }

    internal Message Behaviour => Hunts ? Messages.SetpointResult.HuntsAtSomeLoads : Messages.SetpointResult.SteadyAtAllLoads;

    internal static Tuning Of(ControllerSettings settings, Replay replay) =>
        new(Math.Round(settings.BandK!.Value, 1), settings.TnS!.Value, Math.Round(replay.MeanErrorK, 2), replay.Hunts) { Kp = settings.Kp };

    internal ControllerSettings ToSettings() => new() { XpK = XpK, Kp = Kp, TnS = TnS };

    internal Message Describe() => Messages.SetpointResult.OnModel(ToSettings().Describe()!, Behaviour, MeanErrorK);
}
