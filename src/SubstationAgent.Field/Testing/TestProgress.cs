using SubstationAgent.Field.Testing.ByHand;

namespace SubstationAgent.Field.Testing;

/// <summary>Where a running test stands.</summary>
/// <param name="LevelPct">The position asked of the valve; null while it is unknown or the controller's.</param>
/// <param name="Fraction">From 0 to 1; it never falls.</param>
/// <param name="Values">The latest sample, by signal name.</param>
public sealed record TestProgress(
    TestPhase Phase, double? LevelPct, double Fraction, double ElapsedS, double TimeLeftS, IReadOnlyDictionary<string, double> Values)
{
    /// <summary>What the person is to do now; null while there is nothing.</summary>
    public HandPrompt? Prompt { get; init; }
}
