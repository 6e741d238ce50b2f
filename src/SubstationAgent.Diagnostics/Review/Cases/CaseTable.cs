using SubstationAgent.Design.Circuits;
using SubstationAgent.Design.Remedies;
using SubstationAgent.Diagnostics.Review.Valves;
using static SubstationAgent.Texts.Messages;

namespace SubstationAgent.Diagnostics.Review.Cases;

/// <summary>A circuit's worksheet, a column for each case. A row that no case has a figure for is left out.</summary>
internal sealed class CaseTable(CircuitDesign design, IReadOnlyList<SolvedCase> cases)
{
    private static readonly Row[] DutyRows =
    [
        new(CaseRows.Load, (solved, _) => WorksheetCells.FourDigits(solved.Case.LoadKw)),
        new(CaseRows.Primary, (_, point) => Pair(point.Duty.PrimarySupplyC, point.Duty.PrimaryReturnC)),
        new(CaseRows.Secondary, (solved, _) => Pair(solved.Case.SecondaryReturnC, solved.Case.SecondarySupplyC)),
        new(CaseRows.Air, (solved, _) => Pair(solved.Case.AirInC, solved.Case.AirOutC)),
        new(CaseRows.SurfaceMargin, (_, point) => Number(point.Duty.SurfaceMarginPct)),
        new(CaseRows.PrimaryFlow, (_, point) => Number(point.Duty.FlowM3h)),
        new(CaseRows.ValveFlow, (_, point) => point.FlowM3h != point.Duty.FlowM3h ? Number(point.FlowM3h) : null),
        new(CaseRows.AvailableDp, (_, point) => Number(point.AvailableDpKpa)),
        new(CaseRows.Losses, (_, point) => Rounded(point.Duty.LossKpa, 2)),
        new(CaseRows.KvRequired, (_, point) => Number(point.KvRequired)),
        new(CaseRows.KvRange, (solved, point) =>
            IsSizedByRange(solved, point) ? WorksheetCells.Range(point.KvRange!.Low, Cells.Number(point.KvRange.High)) : null),
    ];

    private static readonly Row[] ValveRows =
    [
        new(CaseRows.ValveDp, (_, point) => Rounded(point.ValveDpKpa, 2)),
        new(CaseRows.DesignAuthority, (_, point) => Authority(point.DesignAuthority), IsSizedByPressure),
        new(CaseRows.HydraulicAuthority, (_, point) => Authority(point.HydraulicAuthority), IsSizedByRange),
        new(CaseRows.Stroke, (_, point) => Rounded(point.StrokePct, 0)),
        new(CaseRows.LeastFlow, (_, point) => Number(point.MinControllableFlowM3h)),
        new(CaseRows.UsableRangeability, (_, point) => point.UsableRangeability is { } ratio ? WorksheetCells.TwoDigits(ratio) : null),
        new(CaseRows.CavitationDp, (_, point) => Number(point.CavitationDpKpa)),
        new(CaseRows.LeastInletPressure, (_, point) => Number(point.MinInletPressureKpa)),
    ];

    private static readonly Row[] ActualRows =
    [
        new(CaseRows.ActualReturn, (_, point) => Number(point.Duty.PrimaryReturnC)),
        new(CaseRows.ActualFlow, (_, point) => Number(point.Duty.FlowM3h)),
        new(CaseRows.ActualKvRequired, (_, point) => Number(point.KvRequired)),
        new(CaseRows.ActualDesignAuthority, (_, point) => Authority(point.DesignAuthority), IsSizedByPressure),
    ];

    private readonly List<IReadOnlyList<Message>> filled = [];
    private bool hasUnjudged;

    public static WorksheetTable Of(CircuitDesign design, IReadOnlyList<SolvedCase> cases, IReadOnlyList<ValveCheck> checks)
    {
        var table = new CaseTable(design, cases);
        table.Fill([.. DutyRows, .. ValveRows], solved => solved.Specified);
        table.Fill(ActualRows, solved => solved.Actual);
        return table.Finish(checks);
    }

    /// <summary>Only the rows that depend on the valve.</summary>
    public static WorksheetTable OfValve(CircuitDesign design, IReadOnlyList<SolvedCase> cases, IReadOnlyList<ValveCheck> checks)
    {
        var table = new CaseTable(design, cases);
        table.Fill(ValveRows, solved => solved.Specified);
        return table.Finish(checks);
    }

    private static Message? Verdict(List<ValveCheck> checks)
    {
        if (checks.Count == 0)
        {
            return null;
        }

        var failed = checks.Where(check => check.Fails).Select(check => CheckWords.Label(check)).Distinct().ToList();
        if (failed.Count > 0)
        {
            return CaseRows.Fails(failed);
        }

        return checks.Exists(check => check.IsMarginalAuthority) ? CaseRows.Marginal : CaseRows.Passes;
    }

    private static bool IsSizedByRange(SolvedCase solved, ValvePoint point) => solved.IsFullLoad && point.IsSizedByRange;

    private static bool IsSizedByPressure(SolvedCase solved, ValvePoint point) => solved.IsFullLoad && !point.IsSizedByRange;

    private static Message? Authority(double? authority) => authority is null ? null : WorksheetCells.Hundredths(authority);

    private static Message? Number(double? value) => value is null ? null : Cells.Number(value);

    private static Message? Rounded(double? value, int decimals) => value is { } known ? Cells.Number(Math.Round(known, decimals)) : null;

    private static Message? Pair(double? inC, double? outC) => inC is null ? null : WorksheetCells.Temperatures(inC, outC);

    private void Fill(Row[] rows, Func<SolvedCase, Duty?> duty)
    {
        foreach (var row in rows)
        {
            Add(row.Label, solved => duty(solved) is { } at ? Cell(row, solved, ValvePoint.At(design, at)) : null);
        }
    }

    private Message? Cell(Row row, SolvedCase solved, ValvePoint point)
    {
        var cell = row.Cell(solved, point);
        if (cell is null || row.IsJudged is null || row.IsJudged(solved, point))
        {
            return cell;
        }

        hasUnjudged = true;
        return CaseRows.NotJudged(cell);
    }

    private void Add(Message label, Func<SolvedCase, Message?> cellOf)
    {
        var cells = cases.Select(cellOf).ToList();
        if (cells.Exists(cell => cell is not null))
        {
            filled.Add([label, .. cells.Select(cell => cell ?? Cells.Missing)]);
        }
    }

    private WorksheetTable Finish(IReadOnlyList<ValveCheck> checks)
    {
        Add(CaseRows.Valve, solved => Verdict([.. checks.Where(check => check.Case.Name == solved.Name)]));
        var headers = cases.Select(solved => solved.Case.Derivation is null ? solved.Case.Label : CaseRows.Derived(solved.Case.Label));
        return new([Message.None, .. headers], filled) { Note = hasUnjudged ? CaseRows.NotJudgedNote : null };
    }

    /// <param name="IsJudged">For an authority, whether it is the one judged in its case.</param>
    private sealed record Row(Message Label, Func<SolvedCase, ValvePoint, Message?> Cell, Func<SolvedCase, ValvePoint, bool>? IsJudged = null);
}
