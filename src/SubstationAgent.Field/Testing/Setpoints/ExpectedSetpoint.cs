namespace SubstationAgent.Field.Testing.Setpoints;

/// <summary>What the set point may do while nothing but the test moves it: stand still, or go one way and no further than it was sent.</summary>
internal sealed class ExpectedSetpoint
{
    // The weather moves a heating curve by less within one step; a schedule or a limiter, by more.
    private const double DriftK = 1.5;
    private readonly double fromC;
    private readonly int way;
    private readonly double? furthestK;
    private double reachedK;

    private ExpectedSetpoint(double fromC, int way, double? furthestK) => (this.fromC, this.way, this.furthestK) = (fromC, way, furthestK);

    public static ExpectedSetpoint HeldAt(double setpointC) => new(setpointC, way: 0, furthestK: null);

    public static ExpectedSetpoint OnItsWay(double fromC, double toC, double toleranceK) =>
        new(fromC, Math.Sign(toC - fromC), Math.Abs(toC - fromC) + toleranceK);

    /// <summary>A trial has yet to show whether the set point goes down, and how far. Once it has set out, it must not turn back.</summary>
    public static ExpectedSetpoint OnTrial(double fromC) => new(fromC, way: -1, furthestK: null);

    /// <summary>Takes the next reading. False if something else has moved the set point.</summary>
    public bool Follow(double setpointC)
    {
        if (way == 0)
        {
            return Math.Abs(setpointC - fromC) <= DriftK;
        }

        var goneK = way * (setpointC - fromC);
        reachedK = Math.Max(reachedK, goneK);
        var isWayKnown = furthestK is not null || reachedK >= SetpointSteps.ShownK;
        var hasTurned = isWayKnown && reachedK - goneK > DriftK;
        return !(hasTurned || goneK > furthestK);
    }
}
