using SubstationAgent.Cli;
using SubstationAgent.Diagnostics.Advising;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Substations;
using SubstationAgent.Import;

namespace SubstationAgent.Commands.Analyze;

/// <summary>An analysis in words: how the files were read, then the result of one circuit or of each.</summary>
internal static class AnalysisPrinter
{
    public static void Analysis(this Terminal terminal, AnalysisResult analysis)
    {
        foreach (var (index, file) in analysis.Files.Index())
        {
            if (index > 0)
            {
                terminal.Line();
            }

            terminal.Understood(file);
        }

        var result = analysis.Result;
        foreach (var circuit in result.Findings.Ranked().Select(finding => finding.Circuit).Distinct())
        {
            terminal.Recommendation(circuit, Recommendations.For(circuit, result.Findings));
        }

        if (analysis.Substation is not { } substation || result.Circuit is not null)
        {
            terminal.Heading($"Result of the {ContractJson.Name(result.Kind)}: {CountOf(result.Findings)}");
            terminal.Evaluation(WithVolume(result, analysis.Substation?.Circuits[result.Circuit!]));
            return;
        }

        terminal.Heading($"Result for the whole substation: {CountOf(result.Findings)}");
        terminal.Evaluation(result);
        foreach (var (name, circuit) in substation.Circuits)
        {
            terminal.Heading($"Circuit {name}");
            terminal.Evaluation(WithVolume(circuit.Evaluation, circuit) with { Findings = [] });
        }
    }

    private static Evaluation WithVolume(Evaluation evaluation, CircuitEvaluation? circuit) => circuit?.VolumeM3 is { Value: not null } volume
        ? evaluation with { Summary = [.. evaluation.Summary, new(Messages.CircuitFigures.Volume, volume.Describe("m³"))] }
        : evaluation;

    private static string CountOf(IReadOnlyList<Finding> findings) =>
        findings.Count == 0 ? "no findings in what could be checked" : Figure.Count(findings.Count, "finding");
}
