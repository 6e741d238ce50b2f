namespace SubstationAgent.Field.Testing.ByHand;

/// <summary>The one thing that the person is to do now, and then confirm.</summary>
public sealed record HandPrompt(HandAction Action, Message Text)
{
    /// <summary>Counts up from 1. A confirmation names it, so that a double tap cannot skip a step.</summary>
    public int Number { get; init; }

    /// <summary>The plant is in danger, or soon will be.</summary>
    public bool IsAlarm { get; init; }

    /// <summary>How long to run a 3-point motor.</summary>
    public double? RunS { get; init; }

    /// <summary>The position to set.</summary>
    public double? ToPct { get; init; }

    /// <summary>How far to move, where the position is not known.</summary>
    public double? ByPct { get; init; }
}
