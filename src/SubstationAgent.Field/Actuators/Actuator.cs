using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Safety;

namespace SubstationAgent.Field.Actuators;

/// <summary>Moves a valve that has been taken over. No method waits for the travel, so the caller can watch the guards meanwhile.</summary>
internal abstract class Actuator(double strokeS)
{
    public const double AssumedStrokeS = 60;

    public double StrokeS => strokeS;

    /// <summary>Where the valve was last sent. NaN until it has been.</summary>
    public double CommandPct { get; protected set; } = double.NaN;

    /// <summary>
    /// Where the valve should be by now, going by its stroke time. NaN if its start is unknown and it has not yet arrived.
    /// </summary>
    public abstract double PositionPct { get; }

    public abstract bool IsMoving { get; }

    /// <summary>When <see cref="TendAsync"/> is next needed on time.</summary>
    public virtual double DueAtS => double.PositiveInfinity;

    public static double StrokeSOf(Circuit circuit) => circuit.Context.StrokeTimeS ?? AssumedStrokeS;

    public static Actuator For(Circuit circuit, IFieldDevices plant, WriteGate gate, TestClock clock, double startPct) =>
        circuit.Drive!.Motor is { } motor
        ? new ThreePointActuator(motor, plant, gate, clock, StrokeSOf(circuit), startPct)
        : new PositioningActuator(
            circuit.Drive.Output!,
            new(plant, gate, clock, circuit.Drive.Output!.Point, mayPulse: false),
            clock,
            StrokeSOf(circuit),
            startPct);

    /// <summary>Sets the outputs so that the valve stays at this position when it is switched over.</summary>
    public abstract Task PresetAsync(double positionPct);

    public abstract Task SendAsync(double positionPct, string purpose, WritePriority priority);

    public abstract Task TendAsync();

    /// <summary>Tells the actuator what its feedback shows.</summary>
    public virtual void Observe(double feedbackPct)
    {
    }
}
