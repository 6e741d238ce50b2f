using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.ValveTests.Deadbands;
using SubstationAgent.Diagnostics.ValveTests.Leaks;
using SubstationAgent.Diagnostics.ValveTests.Setpoints;
using SubstationAgent.Diagnostics.ValveTests.Steps;
using SubstationAgent.Diagnostics.ValveTests.Strokes;
using SubstationAgent.Diagnostics.ValveTests.Sweeps;

namespace SubstationAgent.Diagnostics.ValveTests;

/// <summary>A valve test's <c>results</c>. Each kind of test has a record of its own.</summary>
public abstract record ValveResults
{
    /// <summary>Null where there was no earlier test to compare with.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public FirstTest? FirstTest { get; init; }

    /// <summary>How the controller was set during the test. Null where that is not known.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ControllerSettings? Controller { get; init; }

    /// <summary>Null where nothing was evaluated, or a newer release stored what this one cannot read. The test itself still opens.</summary>
    internal static ValveResults? Stored(TestKind kind, JsonObject results)
    {
        try
        {
            return kind switch
            {
                _ when results.Count == 0 => null,
                TestKind.Step => results.Deserialize<StepResults>(ContractJson.Options),
                TestKind.Sweep => results.Deserialize<SweepResults>(ContractJson.Options),
                TestKind.Deadband => results.Deserialize<DeadbandResults>(ContractJson.Options),
                TestKind.Stroke => results.Deserialize<StrokeResults>(ContractJson.Options),
                TestKind.Leak => results.Deserialize<Leakage>(ContractJson.Options),
                TestKind.Setpoint => results.Deserialize<SetpointResults>(ContractJson.Options),
                _ => null,
            };
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>The same kind of results, with every figure missing for this reason.</summary>
    internal abstract ValveResults Withheld(Message reason);

    internal JsonObject ToJson() => JsonSerializer.SerializeToNode(this, GetType(), ContractJson.Options)!.AsObject();
}
