using System.Text.Json.Serialization;
using SubstationAgent.Diagnostics.Charts;

namespace SubstationAgent.Diagnostics.Results;

/// <summary>The one thing to do on a circuit.</summary>
/// <param name="Action">One sentence of at most 25 words, which names what is fitted or set now.</param>
/// <param name="Why">A sentence or two.</param>
/// <param name="Findings">The ids of the circuit's findings, the one that it rests on first.</param>
public sealed record Recommendation(Message Action, Message Why, Confidence Confidence, IReadOnlyList<string> Findings)
{
    /// <summary>Empty where the action was not tried on a model.</summary>
    public IReadOnlyList<BeforeAfter> Changes { get; init; } = [];

    /// <summary>The chart that shows the trouble best.</summary>
    [JsonIgnore]
    public Chart? Proof { get; init; }
}
