using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using SubstationAgent.Diagnostics.ValveTests;

namespace SubstationAgent.Diagnostics.Results;

/// <summary>An evaluation with how its test went: what `test` and `analyze` print.</summary>
public sealed record TestResult : Evaluation, IJsonOnDeserialized
{
    public TestResult()
    {
    }

    [SetsRequiredMembers]
    public TestResult(string id, TestKind kind, TestStatus status, Evaluation evaluation)
        : base(evaluation)
    {
        Id = id;
        Kind = kind;
        Status = status;
    }

    [JsonPropertyOrder(-1)]
    public required string Id { get; init; }

    [JsonPropertyOrder(-1)]
    public TestKind Kind { get; init; }

    [JsonPropertyOrder(-1)]
    public TestStatus Status { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Message? Reason { get; init; }

    /// <summary>Null where no valve was taken over.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? HandedBack { get; init; }

    public string? Circuit { get; init; }

    public DateTimeOffset? Started { get; init; }

    public DateTimeOffset? Ended { get; init; }

    /// <summary>The plant ended it, and not a person.</summary>
    [JsonIgnore]
    public bool HasFailed => Status == TestStatus.Aborted && Findings.Any(finding => finding.Kind.EndsATest);

    /// <summary>A failed test's recording shows the fault and not the loop, unless it was the loop's own hunting that tripped a guard.</summary>
    [JsonIgnore]
    public bool IsUnsound => HasFailed && !(Kind == TestKind.Setpoint
        && Findings.Any(finding => finding.Kind == FindingKinds.Hunting)
        && Findings.All(finding => !finding.Kind.EndsATest || finding.Kind == FindingKinds.GuardTripped));

    /// <summary>A guard that the loop's own hunting tripped has the same remedy as the hunt, in place of a rule of thumb.</summary>
    public TestResult WithOneRemedy()
    {
        if (Kind != TestKind.Setpoint || Findings.FirstOrDefault(finding => finding.Kind == FindingKinds.Hunting) is not { } hunt)
        {
            return this;
        }

        return this with { Findings = [.. Findings.Select(one => one.Kind == FindingKinds.GuardTripped ? one with { Advice = hunt.Advice } : one)] };
    }

    /// <summary>Nothing may be estimated from a recording that is unsound.</summary>
    public TestResult WithoutUnsoundEstimates()
    {
        if (!IsUnsound)
        {
            return this;
        }

        var withheld = Valve?.Withheld(Messages.Figures.TestAborted);
        return this with { Valve = withheld, Results = withheld?.ToJson() ?? [], Summary = [], Skipped = [], Charts = [] };
    }

    // Only the kind says which record the results are.
    void IJsonOnDeserialized.OnDeserialized() => Valve = ValveResults.Stored(Kind, Results);
}
