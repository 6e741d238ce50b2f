using System.Text.Json.Nodes;
using SubstationAgent.Design.Circuits;
using SubstationAgent.Design.Remedies;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Review.Cases;
using SubstationAgent.Diagnostics.Review.Exchangers;

namespace SubstationAgent.Diagnostics.Review.Valves;

/// <summary>Is this valve, on this exchanger, right in every case?</summary>
internal static class ValveWorksheet
{
    public static Worksheet Of(CircuitDesign design, ReviewedCases reviewed)
    {
        var cases = reviewed.Solved;
        if (cases.Count == 0)
        {
            return new(Messages.ValveReview.NoCases)
            {
                Results = new() { ["cases"] = ContractJson.ToNode(CaseFigures.Of(design, cases)) },
                Skipped = [new("design-review", Messages.ValveReviewGaps.AddCases(ExampleCase.For(design.Service)))],
            };
        }

        var search = new RemedySearch(design, cases);
        var chart = RangeChart.Of(search.HasValve ? design : search.Best?.Design ?? design, cases);
        List<Finding> others = [.. FlowLimitFindings.Of(design, cases), .. ExchangerFindings.Of(design, cases)];
        var alsoWrong = others.Where(finding => finding.Severity > Severity.Info).Select(finding => finding.Headline).Distinct();
        return new(Message.Join([Verdict(search), .. alsoWrong]))
        {
            Results = new()
            {
                ["cases"] = ContractJson.ToNode(CaseFigures.Of(design, cases)),
                ["remedy"] = BestRemedy(search),
            },
            Findings = [.. ValveFindings.Of(search, design.Valve).Select(finding => finding with { Proof = chart }), .. others],
            Tables = [CaseTable.Of(design, cases, search.Installed.Checks), .. ChosenValve(search, cases)],
            Formulas = [.. CaseFormulas.Of(design, cases)],
            Charts = chart is null ? [] : [chart],
            Skipped = [.. reviewed.Missing, .. MissingData.Skipped(design, cases)],
            Assumptions = [.. reviewed.Assumptions, .. MissingData.Assumptions(design, cases)],
        };
    }

    public static JsonObject? BestRemedy(RemedySearch search) =>
        search.TriedCount == 0 ? null : (JsonObject)RemedyAdvice.Evidence(search, search.Best);

    public static Message Verdict(RemedySearch search)
    {
        var installed = search.Installed;
        if (!search.HasValve)
        {
            return search.Best is null
                ? Messages.ValveReview.NoKvsNoChoice
                : Message.Join(Messages.ValveReview.NoKvs, RemedyAdvice.Overall(search, plate: null).Advice);
        }

        var valve = ChangeWords.Of(installed.Design.Valve!);
        if (installed.Checks.Count == 0)
        {
            return Messages.ValveReview.CannotJudge(valve);
        }

        var faults = installed.Failures.Where(check => !check.IsAdvisory).ToList();
        var headlines = faults.Select(check => CheckWords.Kind(check.Criterion).Headline).Distinct();
        return installed.PassesCases
            ? Messages.ValveReview.Passes(valve, installed.Checks.Select(check => check.Case.Case.Label).Distinct())
            : Message.Join([Messages.ValveReview.Fails(valve, faults.Select(check => check.Case.Case.Label).Distinct()), .. headlines]);
    }

    private static WorksheetTable[] ChosenValve(RemedySearch search, IReadOnlyList<SolvedCase> cases)
    {
        if (search is not { HasValve: false, Best: { } chosen })
        {
            return [];
        }

        var title = Messages.ValveReview.WithValve(ChangeWords.Of(chosen.Design.Valve!));
        return [CaseTable.OfValve(chosen.Design, cases, chosen.Checks) with { Title = title }];
    }
}
