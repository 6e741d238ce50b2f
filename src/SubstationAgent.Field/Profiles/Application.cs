using SubstationAgent.Field.Points;

namespace SubstationAgent.Field.Profiles;

/// <summary>A plant that a controller can be set up for: an ECL's key, or a TROVIS's system.</summary>
/// <param name="When">What the controller shows while it runs this application.</param>
/// <param name="Sensors">What each sensor is, by point.</param>
public sealed record Application(
    string Name,
    string Title,
    IReadOnlyList<PointCondition> When,
    IReadOnlyDictionary<string, string> Sensors,
    IReadOnlyList<ApplicationCircuit> Circuits)
{
    public bool Fits(Func<string, double?> valueOf) =>
        When.Count > 0 && When.All(condition => valueOf(condition.Point) is { } value && condition.HoldsFor(value));
}
