using System.Text.Json.Serialization;

namespace SubstationAgent.Diagnostics.Recordings;

/// <summary>How a circuit's controller is set, and what it can be set to. Each is null where it is not known.</summary>
public sealed record ControllerSettings
{
    /// <summary>Kp times Xp, where Kp is in per cent of stroke for a kelvin. That is usual, but Samson does not state it.</summary>
    public const double UsualKpTimesXp = 100;

    /// <summary>The error that moves the valve through its whole stroke.</summary>
    public double? XpK { get; init; }

    /// <summary>The gain, for a controller that takes it in place of Xp.</summary>
    public double? Kp { get; init; }

    public double? TnS { get; init; }

    public double? RunTimeS { get; init; }

    /// <summary>Its whole width: within half of it on either side of the set point, the valve rests.</summary>
    public double? NeutralZoneK { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Dial? XpDial { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Dial? KpDial { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Dial? TnDial { get; init; }

    /// <summary>Xp, or what Kp is taken to amount to.</summary>
    [JsonIgnore]
    public double? BandK => XpK ?? UsualKpTimesXp / Kp;
}
