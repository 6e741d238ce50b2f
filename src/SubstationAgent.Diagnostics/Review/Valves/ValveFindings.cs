using SubstationAgent.Design.Remedies;
using SubstationAgent.Design.Valves;
using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Diagnostics.Review.Valves;

/// <summary>A finding for each check that the installed valve fails, ending in its remedy. A derived case with no remedy is a note.</summary>
internal static class ValveFindings
{
    // Source D of docs/developers/design-model.md lets Kvs fall short by a fifth at most.
    private const double LeastTolerableCapacity = 0.8;

    public static IEnumerable<Finding> Of(RemedySearch search, Valve? plate) => search.Installed.Failures.Select(check =>
    {
        var remedy = RemedyAdvice.For(search, check, plate);
        var isMerelyNoted = check.Case.Case.Derivation is not null && !RemedyAdvice.Cures(search, check);
        var point = check.Point;
        var evidence = new Facts
        {
            ["kvs"] = point.Design.Valve!.Kvs,
            ["primary_flow_m3h"] = point.Duty.FlowM3h,
            ["kv_required"] = point.KvRequired,
            ["available_dp_kpa"] = point.AvailableDpKpa,
            [CheckWords.Key(check.Criterion)] = check.Value,
            ["limit"] = check.Limit,
            ["at_actual_point"] = check.IsAtActualPoint,
            ["remedy"] = remedy.Evidence,
        };
        var message = Message.Join(
            Fault(check),
            check.IsAtActualPoint ? Messages.ValveReview.AtActualReturn(point.Duty.PrimaryReturnC) : null,
            check.Case.Case.Derivation is null ? null : Messages.ValveReview.CaseIsDerived);
        var finding = new Finding(CheckWords.Kind(check.Criterion), SeverityOf(check), point.Design.Name, message, remedy.Advice)
        {
            Changes = remedy.Changes,
            Case = check.Case.Name,
            CaseLabel = check.Case.Case.Label,
            Subject = check.Criterion == Criterion.LeastAirHeating ? "air" : null,
            Evidence = evidence,
        };
        return isMerelyNoted ? finding with { Severity = Severity.Info, Advice = Messages.ValveRemedies.OnlyWatch, Changes = null } : finding;
    });

    private static Severity SeverityOf(ValveCheck check) => check.Criterion switch
    {
        _ when check.IsAdvisory => Severity.Info,
        Criterion.Capacity when check.Value < LeastTolerableCapacity * check.Limit => Severity.Critical,
        _ => Severity.Warning,
    };

    private static Message Fault(ValveCheck check)
    {
        var point = check.Point;
        var (value, limit, flowM3h) = (check.Value, check.Limit, point.Duty.FlowM3h);
        return check.Criterion switch
        {
            Criterion.Capacity when point.IsSizedByRange && value < point.KvRange!.Low =>
                Messages.ValveReview.BelowKvRange(point.KvRange.Low, point.KvRange.High, value, point.ValveDpKpa),
            Criterion.Capacity => Messages.ValveReview.TooSmall(flowM3h, limit, point.LeftForValveKpa, value),
            Criterion.Oversize when point.IsSizedByRange =>
                Messages.ValveReview.AboveKvRange(point.KvRange?.Low, point.KvRange?.High, value),
            Criterion.Oversize => Messages.ValveReview.TooLarge(point.KvRequired, value),
            Criterion.DesignAuthority => Messages.ValveReview.DesignAuthority(flowM3h, point.ValveDpKpa, point.AvailableDpKpa, value, limit),
            Criterion.HydraulicAuthority => Messages.ValveReview.HydraulicAuthority(point.ValveDpKpa, point.CircuitDpKpa, value, limit),
            Criterion.LeastFlow => Messages.ValveReview.LeastFlow(flowM3h, point.ShutDpKpa, value),
            Criterion.Cavitation => Messages.ValveReview.Cavitation(value, limit, point.MinInletPressureKpa),
            Criterion.CoilGain => Messages.ValveReview.CoilGain(value, limit),
            Criterion.LeastAirHeating => Messages.ValveReview.LeastAirHeating(limit, value),
            Criterion.PairShare => Messages.ValveReview.PairShare(value, limit),
            Criterion.PairGap => Messages.ValveReview.PairGap(value, limit),
            _ => Messages.ValveReview.SingleValve(point.Duty.PrimarySupplyC, limit, value),
        };
    }
}
