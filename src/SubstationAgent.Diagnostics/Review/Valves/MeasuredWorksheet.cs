using SubstationAgent.Design.Circuits;
using SubstationAgent.Design.Remedies;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Review.Cases;

namespace SubstationAgent.Diagnostics.Review.Valves;

/// <summary>The design's cases once more, with the valve that a sweep found in place of the nameplate's.</summary>
public static class MeasuredWorksheet
{
    /// <summary>How the subject of each of its findings begins.</summary>
    public const string SubjectPrefix = "measured-";

    internal static Worksheet? Of(CircuitDesign nameplate, IReadOnlyList<SolvedCase> designCases, Measured measured)
    {
        var (design, cases) = measured.Apply(nameplate, designCases);
        if (cases.Count == 0 || design.Valve?.Kvs is null)
        {
            return null;
        }

        var search = new RemedySearch(design, cases);
        var title = measured.Source is { } source ? Messages.MeasuredReview.TitleWith(source) : Messages.MeasuredReview.Title;
        var chart = RangeChart.Of(design, cases) is { } drawn ? drawn with { Title = Messages.MeasuredReview.Chart } : null;
        return new(Messages.MeasuredReview.Verdict(ValveWorksheet.Verdict(search)))
        {
            Results = ContractJson.ToObject(new MeasuredFigures(
                measured.Source, measured.Kvs, measured.Rangeability, CaseFigures.Of(design, cases), ValveWorksheet.BestRemedy(search))),

            // These rest on measurements, so by the contract they carry no case.
            Findings = [.. ValveFindings.Of(search, nameplate.Valve).Select(finding => finding with
            {
                Case = null,
                CaseLabel = null,
                Subject = $"{SubjectPrefix}{finding.Case}{(finding.Subject is null ? "" : "-" + finding.Subject)}",
                Message = Messages.MeasuredReview.Finding(title, finding.CaseLabel!, finding.Message),
                Proof = chart,
            })],
            Tables = [CaseTable.OfValve(design, cases, search.Installed.Checks) with { Title = title }],
            Charts = chart is null ? [] : [chart],
            Assumptions = (measured.Kvs, measured.Rangeability) switch
            {
                (null, _) => [Messages.MeasuredReview.NameplateKvs],
                (_, null) => [Messages.MeasuredReview.NameplateRangeability],
                _ => [],
            },
        };
    }
}
