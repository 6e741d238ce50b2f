using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Review;
using SubstationAgent.Field.Circuits;

namespace SubstationAgent.Service.Assessment;

/// <summary>The verdict on one circuit, with the design review and the tests that it rests on.</summary>
public sealed record CircuitAssessment(Circuit Circuit, Worksheet Review, IReadOnlyList<TestResult> Tests, Verdict Verdict)
{
    public string Name => Circuit.Name;

    /// <summary>Null where there is nothing to do.</summary>
    public Recommendation? Recommendation { get; init; }

    /// <summary>Its valve was measured to be too coarse for its least load, which no tuning cures.</summary>
    public bool NeedsFinerValve { get; init; }
}
