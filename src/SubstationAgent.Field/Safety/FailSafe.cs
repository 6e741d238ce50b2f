using SubstationAgent.Field.Actuators;
using SubstationAgent.Field.Points;

namespace SubstationAgent.Field.Safety;

/// <summary>What the hardware does by itself if the agent dies while it holds the valve.</summary>
/// <param name="LetsGo">Nothing stays under the dead agent's last command.</param>
/// <param name="Arm">Writes that switch watchdogs on for the test.</param>
/// <param name="Disarm">Writes that put their settings back.</param>
internal sealed record FailSafe(bool LetsGo, Message Description, IReadOnlyList<PointWrite> Arm, IReadOnlyList<PointWrite> Disarm)
{
    private const double HoldingPulseS = 20;

    /// <summary>What a device's own supervision would do if somebody switched it on; null if there is none, or it is on.</summary>
    public Message? Unused { get; private init; }

    /// <summary>The length of the renewed pulse that holds this write; null if it must be held by a plain one.</summary>
    public static double? PulseS(IFieldDevices plant, PointWrite write) =>
        write.Value == 1 && plant.Describe(write.Point).LongestPulse is { TotalSeconds: >= 2 and var longest }
            ? Math.Min(longest, HoldingPulseS)
            : null;

    /// <summary>Only reads.</summary>
    public static async Task<FailSafe> FindAsync(IFieldDevices plant, DriveSettings drive)
    {
        var (effects, arm, disarm, covered) = (new List<Message>(), new List<PointWrite>(), new List<PointWrite>(), new HashSet<PointId>());
        var switches = drive.Switches;
        Message? unused = null;
        foreach (var point in switches.Select(write => write.Point).Union(drive.Outputs))
        {
            if (switches.FirstOrDefault(write => write.Point == point) is { } held && PulseS(plant, held) is { } pulseS)
            {
                covered.Add(point);
                effects.Add(Messages.FailSafes.HeldByPulses(point.ToString(), pulseS));
            }
            else if (drive.Motor is not null && drive.Outputs.Contains(point) && plant.Describe(point).LongestPulse is not null)
            {
                covered.Add(point);
                effects.Add(Messages.FailSafes.MotorOnPulses);
            }
            else if (plant.Describe(point).Watchdog is { } watchdog && await ArmAsync(plant, watchdog, arm, disarm) is { } timeoutS)
            {
                covered.Add(point);
                effects.Add(Messages.FailSafes.Watchdog(timeoutS, point.Device, watchdog.Effect.TrimEnd('.')));
            }
            else if (plant.Describe(point).Watchdog is { ArmedWhen.Count: > 0, TimeoutPoint: null } off)
            {
                unused = Messages.SetpointSafety.SupervisionWould(point.Device, off.Timeout.TotalSeconds, off.Effect.TrimEnd('.'));
            }
        }

        // A watchdog on the output alone moves the valve, but leaves the controller cut off by a relay in another device.
        var letsGo = switches.Count == 0
            ? drive.Outputs.All(covered.Contains)
            : switches.All(write => covered.Contains(write.Point)
                || drive.Outputs.Any(output => covered.Contains(output) && plant.Describe(output).TakeOver.Contains(write)));
        var acts = Message.Join(effects.Distinct());
        var description = letsGo ? Message.Join(Messages.FailSafes.LetsGo, acts) : Message.Join(Messages.FailSafes.Missing, acts, unused);
        return new(letsGo, description, arm, disarm) { Unused = unused };
    }

    /// <summary>The watchdog's timeout if it is on or can be switched on. One that the bus cannot tell of does not count.</summary>
    private static async Task<double?> ArmAsync(IFieldDevices plant, Watchdog watchdog, List<PointWrite> arm, List<PointWrite> disarm)
    {
        var changes = new List<(PointWrite Wanted, double Found)>();
        foreach (var wanted in watchdog.ArmedWhen.Except(arm))
        {
            var reading = await plant.ReadTwiceAsync(wanted.Point);
            if (reading.Value is not { } found)
            {
                return null;
            }

            changes.AddRange(plant.Shows(reading, wanted.Value) ? [] : [(wanted, found)]);
        }

        var timeoutS = watchdog.TimeoutPoint is { } point ? (await plant.ReadTwiceAsync(point)).Value : watchdog.Timeout.TotalSeconds;
        if (watchdog.ArmedWhen.Count == 0 || timeoutS is not > 0 || (changes.Count > 0 && !watchdog.CanArm))
        {
            return null;
        }

        arm.AddRange(changes.Select(change => change.Wanted));
        disarm.InsertRange(0, changes.Select(change => change.Wanted with { Value = change.Found }).Reverse());
        return timeoutS;
    }
}
