using SubstationAgent.Field.Points;

namespace SubstationAgent.Field.Polling.Modbus;

/// <summary>Whether a device is the one that its map describes. A register that must hold a given value must also exist.</summary>
/// <param name="receivedAs">The quality of the last request for a point.</param>
internal sealed class IdentityCheck(IReadOnlyList<PointCondition> conditions, Func<string, Quality> receivedAs, Func<string, double?> valueOf)
{
    private bool wasConfirmed;

    /// <summary>How the device contradicts its map; null if it does not.</summary>
    public Message? Contradiction { get; private set; }

    /// <summary>The device has answered for every register, if only with an exception.</summary>
    public bool IsAnswered => conditions.All(condition => receivedAs(condition.Point) is Quality.Good or Quality.DeviceError);

    /// <summary>Why no value counts yet, if a register that names the device has never come.</summary>
    public Message? Awaited => Unproven(Quality.NoReply) is { } lost ? Messages.ReadingProblems.IdentityAwaited(lost.Point) : null;

    public bool Uses(string point) => conditions.Any(condition => condition.Point == point);

    /// <summary>While a register gets no reply, the last verdict stands.</summary>
    public void Update()
    {
        if (conditions.FirstOrDefault(Fails) is { } failed)
        {
            Contradiction = valueOf(failed.Point) is { } value
                ? Messages.ReadingProblems.IdentityDiffers(failed.Point, value, failed.Describe())
                : Messages.ReadingProblems.IdentityHasNoValue(failed.Point, failed.Describe());
            wasConfirmed = false;
        }
        else if (Unproven(Quality.DeviceError) is { } refused)
        {
            Contradiction = Messages.ReadingProblems.IdentityRefused(refused.Point, refused.Describe());
        }
        else if (IsAnswered)
        {
            Contradiction = null;
            wasConfirmed = true;
        }
    }

    private bool Fails(PointCondition condition) =>
        receivedAs(condition.Point) == Quality.Good && !(valueOf(condition.Point) is { } value && condition.HoldsFor(value));

    private PointCondition? Unproven(Quality quality) =>
        wasConfirmed ? null : conditions.FirstOrDefault(condition => condition.Is.Count > 0 && receivedAs(condition.Point) == quality);
}
