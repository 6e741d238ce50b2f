using System.Text.Json.Nodes;
using SubstationAgent.Diagnostics.Advising;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Substations;

namespace SubstationAgent.Import;

/// <summary>The evaluation of one or more files, with how they were read.</summary>
/// <param name="Result">Of one circuit or, where it names none, the findings of all.</param>
/// <param name="Substation">Null for a valve test.</param>
public sealed record AnalysisResult(TestResult Result, IReadOnlyList<Understanding> Files, SubstationEvaluation? Substation)
{
    public Understanding Understood => Files[0];

    /// <summary>The shape that `test` prints, with "circuits", "recommendation" and "understood" added.</summary>
    public JsonObject ToJson()
    {
        var json = ContractJson.ToObject(Result);
        if (Substation is { } substation)
        {
            var shown = substation.Circuits.Where(circuit => Result.Circuit is null || circuit.Key == Result.Circuit);
            json["circuits"] = ContractJson.ToNode(shown.ToDictionary(circuit => circuit.Key, circuit => CircuitFigures.Of(circuit.Value)));
            if (Result.Circuit is null)
            {
                json["skipped"] = ContractJson.ToNode(SkippedOfAll(substation));
            }
        }

        json["recommendation"] = ContractJson.ToNode(Recommendations.For(Result.Circuit, Result.Findings));
        json["understood"] = ContractJson.ToNode(Understood);
        if (Files.Count > 1)
        {
            json["further_files"] = ContractJson.ToNode(Files.Skip(1).ToList());
        }

        return json;
    }

    private static List<SkippedIn> SkippedOfAll(SubstationEvaluation substation) =>
    [
        .. substation.Common.Skipped.Select(check => new SkippedIn(check.Code, check.Reason, null)),
        .. substation.Circuits.SelectMany(
            circuit => circuit.Value.Evaluation.Skipped, (circuit, check) => new SkippedIn(check.Code, check.Reason, circuit.Key)),
    ];

    internal sealed record SkippedIn(string Code, Message Reason, string? Circuit);

    internal sealed record CircuitFigures(
        Estimate VolumeM3, Recommendation? Recommendation, JsonObject Results, IReadOnlyList<SummaryRow> Summary, IReadOnlyList<Message> Assumptions)
    {
        public static CircuitFigures Of(CircuitEvaluation circuit) =>
            new(circuit.VolumeM3, circuit.Recommendation, circuit.Evaluation.Results, circuit.Evaluation.Summary, circuit.Evaluation.Assumptions);
    }
}
