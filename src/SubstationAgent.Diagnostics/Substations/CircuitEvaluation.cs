using SubstationAgent.Diagnostics.Advising;
using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Diagnostics.Substations;

/// <summary>What a substation's recording shows of one circuit.</summary>
/// <param name="VolumeM3">Its own primary volume over the recording.</param>
/// <param name="FlowM3h">Its own primary flow in the last row.</param>
public sealed record CircuitEvaluation(Evaluation Evaluation, Estimate VolumeM3, Estimate FlowM3h)
{
    public Recommendation? Recommendation => Evaluation.Findings is [var any, ..] ? Recommendations.For(any.Circuit, Evaluation.Findings) : null;
}
