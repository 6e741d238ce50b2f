using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Trends;

namespace SubstationAgent.Diagnostics.Substations;

/// <summary>What a whole substation's recording shows.</summary>
/// <param name="Common">What concerns all circuits, such as a strainer or the meter's sensors. Its findings have no circuit.</param>
public sealed record SubstationEvaluation(Evaluation Common, IReadOnlyDictionary<string, CircuitEvaluation> Circuits)
{
    /// <summary>Of the whole substation.</summary>
    public PrimaryWater Water { get; init; } = PrimaryWater.Unknown;
}
