using SubstationAgent.Cli;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Trends;
using SubstationAgent.Import;
using SubstationAgent.Telemetry.Fleet;
using SubstationAgent.Telemetry.Reports;

namespace SubstationAgent.Commands.Fleet;

/// <summary>The row of a site that has no box: what `analyze` makes of its export.</summary>
internal static class ExportedSite
{
    public static FleetSite Analyse(string id, string path, AnalysisRequest request, DateTimeOffset now, CancellationToken stop)
    {
        var site = new FleetSite(id, FleetSite.FileStatus);
        try
        {
            var options = request.Options with { DisplayName = Path.GetFileName(path) };
            return Fill(site, FileAnalysis.Run(request with { Paths = [path], Options = options }, now, stop));
        }
        catch (Exception error) when (!stop.IsCancellationRequested)
        {
            // Not even a fault of the program's own may cost the other thousand sites their rows.
            var problem = Failures.IsExpected(error) ? error.Message : $"{Path.GetFileName(path)}: The analysis failed: {error.Message}";
            return site with { Problem = Message.Verbatim(problem) };
        }
    }

    private static FleetSite Fill(FleetSite site, AnalysisResult analysis)
    {
        var result = analysis.Result;
        List<FleetFinding> findings = [.. result.Findings.OrderByDescending(finding => finding.Severity).Select(FleetFinding.Of)];
        return site with
        {
            Severity = findings.Max(finding => finding.Severity),
            BelowRangeabilityPct = analysis.Substation?.Circuits.Values.Max(circuit => circuit.Evaluation.Totals.BelowRangeabilityPct),
            Water = analysis.Substation?.Water ?? PrimaryWater.Unknown,
            WaterGap = analysis.Substation is null ? Messages.FleetGaps.HoldsATest : Doubt(result),
            LastHeard = result.Ended,
            Findings = findings,
            Actions =
            [
                .. SiteAction.List(result.Findings)
                    .Select(action => new FleetAction(findings.First(finding => finding.Id == action.Finding), action.Action, action.Parts)),
            ],
            Notes = [.. Notes(analysis.Understood)],
        };
    }

    private static Message? Doubt(TestResult result) =>
        result.Findings.Any(finding => finding.Kind == FindingKinds.SensorFault) ? Messages.FleetGaps.SensorInDoubt : null;

    private static IEnumerable<Message> Notes(Understanding file) =>
    [
        .. file.Columns.Where(column => column.UnitAssumed).Select(column => Messages.FleetGaps.UnitAssumed(column.Column, column.Unit)),
        .. file.LeftOut.Select(rows => Messages.FleetGaps.RowsLeftOut(rows.Rows, rows.Reason)),
    ];
}
