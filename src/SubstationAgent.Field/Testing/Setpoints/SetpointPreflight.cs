using SubstationAgent.Field.Actuators;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Safety;

namespace SubstationAgent.Field.Testing.Setpoints;

/// <summary>A set-point test that has passed its checks.</summary>
/// <param name="Original">The value of `adjust` that gives the present set point.</param>
internal sealed record SetpointPreflight(
    TestRequest Request, SetpointSteps Steps, PointInfo Adjust, double Original, GuardSensors Sensors, GuardedSample Start, FailSafe FailSafe)
{
    public Circuit Circuit => Steps.Circuit;

    /// <summary>It is a set point from the bus, which counts only between a take-over and a release. No setting of the owner's changes.</summary>
    public bool IsRemote => Adjust.Release.Count > 0;

    /// <summary>The point as an output, for the checks that every output gets.</summary>
    public static DriveSettings AsOutput(PointInfo adjust) =>
        new() { Type = ActuatorType.Bus, Output = new(adjust.Id, adjust.Min, adjust.Max), TakeOver = adjust.TakeOver, Release = adjust.Release };

    public TestPlan ToPlan() => new(Request.Circuit, Request.Kind)
    {
        Steps = [.. PlannedSteps()],
        Guards = [.. Sensors.Guards.Select(guard => Messages.GuardWords.WithValue(guard.Describe(), guard.Amount(Start[guard.Signal])))],
        ExpectedS = Math.Ceiling(Steps.ExpectedS),
        LongestS = Math.Ceiling(Steps.LongestS),
        HasFailSafe = LetsGo,
        FailSafe = LetsGo ? FailSafe.Description : Message.Join(Messages.SetpointPlan.NoFailSafe, FailSafe.Unused),
        Warnings = [.. Warnings()],
    };

    // A watchdog that is off stays off: arming it would be more writes to the controller's settings.
    private bool LetsGo => FailSafe is { LetsGo: true, Arm.Count: 0 };

    private IEnumerable<Message> PlannedSteps()
    {
        yield return Messages.SetpointPlan.Quiet(Steps.QuietS);
        yield return Messages.SetpointPlan.Down(Steps.StartC, Steps.DownK);
        yield return Messages.SetpointPlan.Up(Steps.WantedK);
        yield return Request.DwellS is { } dwellS ? Messages.SetpointPlan.HoldFor(dwellS) : Messages.SetpointPlan.Hold(Steps.LongestHoldS);
        yield return IsRemote ? Messages.SetpointPlan.Release : Messages.SetpointPlan.PutBack(Original);
        var withHandBack = MovedSetting.MostWrites + 1;
        yield return IsRemote ? Messages.SetpointSafety.WritesRemote : Messages.SetpointSafety.WritesSetting(Adjust.Id.ToString(), withHandBack);
    }

    private IEnumerable<Message> Warnings()
    {
        if (Steps.IsHotWater)
        {
            yield return Messages.PlanWarnings.HotWaterSwings;
        }

        if (Steps.IsHotWater && Steps.StartC - Steps.DownK < SetpointSteps.CoolC)
        {
            yield return Messages.SetpointPlan.Cool(SetpointSteps.CoolC, SetpointSteps.LongestCoolS);
        }
    }
}
