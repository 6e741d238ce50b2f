using System.Text.RegularExpressions;
using nietras.SeparatedValues;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Telemetry.Fleet;

namespace SubstationAgent.Commands.Fleet;

/// <summary>The ranking as a spreadsheet takes it.</summary>
internal static partial class FleetCsv
{
    private static readonly string[] Columns =
    [
        "rank", "id", "status", "severity", "below_rangeability_pct", "excess_volume_m3", "last_heard", "findings", "advice", "problem",
        "name", "fault", "action", "parts", "return_c", "period_s", "excess_m3_per_day", "excess_cost", "currency", "missing",
    ];

    public static void Write(TextWriter output, FleetResult fleet)
    {
        using var csv = Sep.New(',').Writer(options => options with { Escape = true }).To(output, leaveOpen: true);
        csv.Header.Add(Columns);
        foreach (var (index, site) in fleet.Sites.Index())
        {
            using var row = csv.NewRow();
            row[Columns].Set(
            [
                $"{index + 1}",
                Text(site.Id),
                site.Status,
                site.Severity is { } severity ? ContractJson.Name(severity) : "",
                $"{site.BelowRangeabilityPct:0.###}",
                $"{site.ExcessVolumeM3:0.###}",
                site.LastHeard is { } time ? ContractJson.Time(time) : "",
                Text(string.Join(' ', site.Findings.Select(finding => finding.Code).Distinct())),
                Text(string.Join(" | ", Advice(site))),
                Text(site.Problem),
                Text(site.Name),
                Text(site.Fault),
                Text(site.Action),
                Text(string.Join(" | ", site.Actions.SelectMany(action => action.Parts).Select(PartsList.Describe))),
                $"{site.ReturnC:0.#}",
                $"{site.PeriodS:0}",
                $"{site.ExcessM3PerDay:0.###}",
                $"{site.ExcessCost:0.##}",
                Text(fleet.Price?.Currency),
                Text(string.Join(" | ", site.Missing.Select(gap => $"{gap.Key}: {gap.Value}"))),
            ]);
        }
    }

    /// <summary>What the warnings and critical findings ask for, each once.</summary>
    private static IEnumerable<string> Advice(FleetSite site) => site.Findings
        .Where(finding => finding is { Advice: not null, Severity: not Severity.Info })
        .Select(finding => $"{finding.Circuit ?? "whole site"}: {finding.Advice}")
        .Distinct();

    // Any box in the fleet writes these, and a spreadsheet would run a cell that starts like a formula.
    private static string Text(string? text) => FormulaStart().Replace(ControlCode().Replace(text ?? "", " "), "'");

    // Where the decimal mark is a comma, a spreadsheet starts a new cell at each semicolon.
    [GeneratedRegex("""(?<=^|;)(?=[\s"]*[-=+@])""")]
    private static partial Regex FormulaStart();

    [GeneratedRegex(@"\p{Cc}")]
    private static partial Regex ControlCode();
}
