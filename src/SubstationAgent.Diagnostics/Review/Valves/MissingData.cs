using SubstationAgent.Design.Circuits;
using SubstationAgent.Design.Coils;
using SubstationAgent.Design.Remedies;
using SubstationAgent.Design.Valves;
using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Diagnostics.Review.Valves;

/// <summary>Why a figure of the valve's review is null, and what stands in for data that the file leaves out.</summary>
internal static class MissingData
{
    public static IEnumerable<Skipped> Skipped(CircuitDesign design, IReadOnlyList<SolvedCase> cases)
    {
        var points = Points(design, cases);
        (bool Applies, string Code, Message Reason)[] gaps =
        [
            (points.Exists(point => point.KvRequired is null), FindingKinds.UndersizedValve.Code, Messages.ValveReviewGaps.AddPressure),
            (design.Hydraulics is Hydraulics.Mixing or Hydraulics.Diverting && points.TrueForAll(point => point.KvRange is null), "kv-range",
                Messages.ValveReviewGaps.AddLoadLoss),
            (design.Valve?.Kvs is null, FindingKinds.LowAuthority.Code, Messages.ValveReviewGaps.AddKvs("valve: { kvs: … }")),
            (design.Valve?.Rangeability is null, FindingKinds.BelowRangeability.Code, Messages.ValveReviewGaps.AddRangeability),
            (design.Valve?.Kvs is not null && points.TrueForAll(point => point.HydraulicAuthority is null), "hydraulic-authority",
                design.Hydraulics == Hydraulics.Mixing ? Messages.ValveReviewGaps.AddPipework : Messages.ValveReviewGaps.AddLosses),
            (design.Exchanger is null && !design.Hydraulics.HasOwnPump() && design.Service != CircuitService.AirCoil,
                FindingKinds.ExcessSurfaceMargin.Code, Messages.ValveReviewGaps.AddExchanger),
            (design.Exchanger is not null && cases.Any(solved => solved.Actual is null), "actual-point", Messages.ValveReviewGaps.AddSecondary),
            (points.Exists(point => point is { IsDrivenByNetwork: true, CavitationDpKpa: null }),
                FindingKinds.Cavitation.Code, Messages.ValveReviewGaps.AddInletPressure),
            (design.Service == CircuitService.AirCoil
                && (ValveJudge.SizingCase(design, cases) is not { } sizing || CoilResponse.In(design, sizing) is null),
                FindingKinds.HighGain.Code, Messages.ValveReviewGaps.AddAir),
            (design.Service is null, "forgotten-cases", Messages.ValveReviewGaps.AddService),
        ];
        return gaps.Where(gap => gap.Applies).Select(gap => new Skipped(gap.Code, gap.Reason));
    }

    public static IEnumerable<Message> Assumptions(CircuitDesign design, IReadOnlyList<SolvedCase> cases)
    {
        var points = Points(design, cases);
        var scaled = cases.Where(solved => solved is { Case: { ExchangerDpKpa: null, PipeworkDpKpa: null }, Specified.LossKpa: > 0 })
            .Select(solved => solved.Case.Label).ToList();
        (bool Applies, Message Text)[] assumed =
        [
            (scaled.Count > 0, Messages.ValveReviewGaps.ScaledLosses(scaled)),
            (points.Exists(point => point is { IsDrivenByNetwork: true, Duty.LossKpa: null }), Messages.ValveReviewGaps.NoLosses),
            (points.Exists(point => point.Duty.NetworkDpKpa < design.DpRegulatorKpa), Messages.ValveReviewGaps.NetworkBelowRegulator),
            (design.Valve?.CavitationFactor is null && points.Exists(point => point.MinInletPressureKpa is not null),
                Messages.ValveReviewGaps.CavitationFactor(ValvePoint.UsualCavitationFactor)),
            (design.Hydraulics.HasConstantPrimaryFlow(), Messages.ValveReviewGaps.ConstantFlow),
            (design.Valve?.Characteristic == Characteristic.Split, Messages.SplitValves.BendAssumed),
        ];
        return assumed.Where(assumption => assumption.Applies).Select(assumption => assumption.Text);
    }

    private static List<ValvePoint> Points(CircuitDesign design, IReadOnlyList<SolvedCase> cases) =>
        [.. cases.Select(solved => ValvePoint.At(design, solved.Specified))];
}
