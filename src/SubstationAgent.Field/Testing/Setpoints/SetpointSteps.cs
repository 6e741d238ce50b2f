using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Safety;

namespace SubstationAgent.Field.Testing.Setpoints;

/// <summary>How far and for how long a circuit's set point is moved.</summary>
/// <param name="StartC">The set point as it was found.</param>
internal sealed record SetpointSteps(Circuit Circuit, double StartC, double? DwellS)
{
    /// <summary>Down and back, then up and back.</summary>
    public const int Count = 4;

    /// <summary>Legionella grow in water below this, so a step leaves it there for <see cref="LongestCoolS"/> at most.</summary>
    public const double CoolC = 50;

    public const double LongestCoolS = 120;

    public const double LowestHotWaterC = 45;

    /// <summary>A smaller change of the set point may be the weather's.</summary>
    public const double ShownK = 0.3;

    // Ten times a sensor's noise and drift, and still little to a resident.
    private const double UsualStepK = 5;

    // The ECL's factory settings.
    private const double UsualNeutralZoneK = 3;

    // Water cannot cool below the rooms that it heats.
    private const double LowestHeatingC = 20;

    // A loop that needs tuning may pass its new set point by half of the step.
    private const double WithOvershoot = 1.5;

    public bool IsHotWater => Circuit.Design.Service == CircuitService.HotWater;

    public double NeutralZoneK => Circuit.Context.Controller.NeutralZoneK ?? UsualNeutralZoneK;

    /// <summary>A smaller step would hardly leave the neutral zone.</summary>
    public double LeastK => Math.Max(3, NeutralZoneK + 1);

    public double WantedK => Math.Max(UsualStepK, 2 * NeutralZoneK);

    /// <summary>The set point is never raised beyond this.</summary>
    public double CeilingC => Guard?.Max - Guard?.Margin ?? double.PositiveInfinity;

    public double RoomBelowK => Math.Min(
        StartC - (IsHotWater ? LowestHotWaterC : LowestHeatingC),
        (StartC - Guard?.Min - Guard?.Margin) / WithOvershoot ?? double.PositiveInfinity);

    /// <summary>Hot water is kept from going cool where a smaller step will do.</summary>
    public double DownK => Math.Min(RoomBelowK, IsHotWater ? Math.Clamp(StartC - CoolC, LeastK, WantedK) : WantedK);

    /// <summary>How long the loop is watched before the first step: six run times show a hunt.</summary>
    public double QuietS => Math.Min(DwellS ?? double.PositiveInfinity, Math.Clamp(6 * RunTimeS, 10, IsHotWater ? 60 : 120));

    /// <summary>The flow of each step must show in two readings of the meter.</summary>
    public double ShortestHoldS => DwellS ?? Math.Min(LongestHoldS, Math.Max(2 * QuietS, 2.5 * (Circuit.Context.MeterRefreshS ?? 0)));

    /// <summary>So that the whole test stays within 15 minutes on hot water and 35 on heating.</summary>
    public double LongestHoldS => DwellS ?? (QuietS * (IsHotWater ? 3.1 : 3.85));

    /// <summary>How long the controller gets to show a new setting in its set point.</summary>
    public double FollowS => Math.Clamp(QuietS / 2, 5, 30);

    /// <summary>A controller may lead its set point to a new value along a ramp. On hot water that must not keep it cool for long.</summary>
    public double LongestMoveS => Math.Max(2 * FollowS, IsHotWater ? Math.Min(LongestCoolS, LongestHoldS) : LongestHoldS);

    public double ExpectedS => QuietS + (Count * (ShortestHoldS + LongestHoldS) / 2);

    /// <summary>The holds, two trial writes and a last watch. What a ramp adds comes off the holds that the agent chooses.</summary>
    public double LongestS => DwellS is { } dwellS
        ? QuietS + (2 * FollowS) + LongestMoveS + (Count * Math.Max(LongestMoveS, dwellS))
        : QuietS + (3 * FollowS) + (Count * LongestHoldS);

    private Guard? Guard => Circuit.Guards.FirstOrDefault(guard => guard.Signal == Signal.SecondarySupply);

    private double RunTimeS => Circuit.Design.Valve?.StrokeTimeS ?? Circuit.Context.Controller.RunTimeS ?? double.PositiveInfinity;

    /// <param name="hottestC">The most that the supply has reached so far, in a hunt or an overshoot.</param>
    public double RoomAboveK(double hottestC) => (CeilingC - Math.Max(StartC, hottestC)) / WithOvershoot;
}
