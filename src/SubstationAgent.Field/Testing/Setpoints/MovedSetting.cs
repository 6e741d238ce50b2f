using SubstationAgent.Field.Points;
using SubstationAgent.Field.Safety;
using SubstationAgent.Field.Safety.Records;
using SubstationAgent.Field.Testing.Watching;

namespace SubstationAgent.Field.Testing.Setpoints;

/// <summary>A controller's `adjust` during a test. Each value is on disk before it is written, to tell it from a person's.</summary>
internal sealed class MovedSetting(SetpointPreflight test, IFieldDevices plant, WriteGate gate, HeldValves heldValves, HeldValveRecord declared)
{
    // Settings may be stored in flash. Of a test's eight writes, one is kept for the hand-back.
    public const int MostWrites = 7;

    // As far as the weather may have moved the set point since the test began.
    private const double PresentWithinK = 1.5;
    private readonly PointId point = test.Adjust.Id;
    private int writes;

    /// <summary>The intent, with the values that are the test's by now.</summary>
    public HeldValveRecord Record { get; private set; } = declared;

    public bool WasWritten => writes > 0;

    /// <summary>How far it stands from the original, in its own unit.</summary>
    public double Offset { get; private set; }

    /// <summary>Set once it has shown a value that is not the test's.</summary>
    public LeftSetting? Left { get; private set; }

    /// <exception cref="TestAbortedException">If it is somebody else's by now, or cannot be noted.</exception>
    /// <exception cref="FieldException">If the write is not confirmed.</exception>
    public async Task MoveAsync(double offset, string purpose)
    {
        await CheckAsync();
        if (!WasWritten && test.Adjust.TakeOver.Count > 0)
        {
            await TakeOverAsync();
        }

        // The controller may round it either way, and the agent may die before it has seen which.
        var value = test.Original + offset;
        var meant = Math.Round(value, 6);
        Note(Record.Ours?.With(Math.Floor(meant)).With(Math.Ceiling(meant)));
        await WriteAsync(new(point, value), purpose);
        Offset = offset;
        Note(Record.Ours is null ? null : new(value, value));
    }

    /// <exception cref="TestAbortedException">If somebody has changed it.</exception>
    /// <exception cref="FieldException">If it cannot be read.</exception>
    public async Task CheckAsync()
    {
        if (test.IsRemote && !WasWritten)
        {
            return;
        }

        foreach (var expected in SetpointPreflight.AsOutput(test.Adjust).Switches.Select(plant.EffectOf).Append(new(point, test.Original + Offset)))
        {
            var reading = await plant.ReadTwiceAsync(expected.Point);
            var value = reading.Value ?? throw new FieldException(Messages.WriteProblems.NoReadBack(expected.Point.ToString(), reading.Trouble()));
            if (!plant.Shows(reading, expected.Value))
            {
                throw Changed(expected.Point, value);
            }
        }
    }

    private TestAbortedException Changed(PointId changed, double value)
    {
        Left = test.IsRemote ? null : new(point, value, test.Original);
        var reason = Messages.SetpointAborts.Changed(changed.ToString(), value);
        return new(Message.Join(reason, test.IsRemote ? null : Messages.SetpointAborts.TheirsStays)) { WasAsked = true };
    }

    // Neither rounding nor a clamp takes a value beyond the span from the old one to the new.
    private async Task CheckUnconfirmedAsync()
    {
        if (Record.Ours is { } ours && await plant.ReadTwiceAsync(point) is { Value: { } value } reading && !plant.Shows(reading, ours.Nearest(value)))
        {
            throw Changed(point, value);
        }
    }

    // Whatever the register holds counts from the take-over on, and goes on counting if the bus is lost just then.
    private async Task TakeOverAsync()
    {
        var isPresent = Math.Abs((await plant.ReadTwiceAsync(point)).Value - test.Original ?? double.NaN) <= PresentWithinK;
        if (!isPresent)
        {
            await WriteAsync(new(point, test.Original), "replace an old set point before it counts");
        }

        foreach (var takeOver in test.Adjust.TakeOver)
        {
            await WriteAsync(takeOver, "take the set point over");
        }
    }

    // One lost frame is no fault, so a write is sent once more while there are writes to spare.
    private async Task WriteAsync(PointWrite write, string purpose)
    {
        if (writes >= MostWrites)
        {
            throw new TestAbortedException(Messages.SetpointAborts.OutOfWrites);
        }

        try
        {
            writes++;
            await gate.WriteOnceAsync(write, purpose);
        }
        catch (FieldException) when (writes < MostWrites)
        {
            await CheckUnconfirmedAsync();
            writes++;
            await gate.WriteOnceAsync(write, purpose);
        }
    }

    private void Note(OwnValues? ours)
    {
        if (ours == Record.Ours)
        {
            return;
        }

        var record = Record with { Ours = ours };
        try
        {
            heldValves.Amend(record.Ours);
            Record = record;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The hand-back of this process must still know what it has written.
            Record = WasWritten ? record : Record;
            throw new TestAbortedException(Messages.SetpointAborts.CannotNote(error.Message));
        }
    }
}
