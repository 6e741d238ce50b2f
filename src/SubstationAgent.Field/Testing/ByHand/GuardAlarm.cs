using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Field.Safety;

namespace SubstationAgent.Field.Testing.ByHand;

/// <summary>Sees a guard coming early enough for a person to read the alarm, reach the controller and close the valve.</summary>
internal sealed class GuardAlarm(HandPreflight test)
{
    // To notice the alarm and act on it.
    private const double ReactionS = 8;

    // A temperature that climbs back to where it began is steep, and no danger.
    private const double RecoveringK = 2;
    private readonly Dictionary<Signal, SignalTrail> trails = test.Sensors.Guards.ToDictionary(guard => guard.Signal, _ => new SignalTrail());

    // The temperature runs on while the motor closes and the warm water reaches the sensor.
    private readonly double aheadS = ReactionS + (test.IsHotWater ? 6 : 40);

    public SignalTrail Supply => trails[Signal.SecondarySupply];

    /// <summary>A guard that has tripped or soon will; null if there is none.</summary>
    public Guard? Threatened { get; private set; }

    /// <summary>Otherwise nobody knows better than the controller what helps.</summary>
    public bool ClosingHelps { get; private set; }

    public void Observe(double nowS, GuardedSample sample)
    {
        foreach (var (signal, trail) in trails)
        {
            trail.Add(nowS, sample[signal]);
        }

        Threatened = sample.Tripped ?? test.Sensors.Guards.FirstOrDefault(guard => guard.IsTemperature && IsNear(guard, sample[guard.Signal]));
        var cools = sample[Signal.PrimarySupply] < sample[Signal.SecondarySupply] && test.Circuit.Design.Service is null;
        ClosingHelps = !cools && Threatened is { } threatened && IsTooHigh(threatened, sample[threatened.Signal]);
    }

    private static bool IsTooHigh(Guard guard, double value) =>
        guard.Signal is Signal.SecondarySupply or Signal.SecondaryReturn or Signal.PrimaryReturn or Signal.Storage or Signal.PrimaryFlow or Signal.Power
        && guard.Max is { } max && !(value - guard.Min < max - value);

    private bool IsNear(Guard guard, double value)
    {
        const double SpansAhead = 4;
        var coming = value + (SpansAhead * trails[guard.Signal].RiseOver(aheadS / SpansAhead));
        var isRecovering = guard.Excess(value) < guard.Excess(test.Start[guard.Signal]) - RecoveringK;
        return guard.Excess(value) > -guard.Margin || (!isRecovering && guard.Excess(coming) > -guard.Margin);
    }
}
