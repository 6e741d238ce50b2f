using SubstationAgent.Design.Remedies;
using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Diagnostics.Review.Valves;

/// <summary>The names that each criterion goes by: its kind of finding, its figure in JSON, and its figure in words.</summary>
internal static class CheckWords
{
    private static readonly Dictionary<Criterion, (FindingKind Kind, string Key, Message Label, string Unit)> Names = new()
    {
        [Criterion.Capacity] = (FindingKinds.UndersizedValve, "kvs", Messages.ValveCriteria.Kvs, ""),
        [Criterion.Oversize] = (FindingKinds.OversizedValve, "kvs", Messages.ValveCriteria.Kvs, ""),
        [Criterion.DesignAuthority] = (FindingKinds.LowAuthority, "design_authority", Messages.ValveCriteria.DesignAuthority, ""),
        [Criterion.HydraulicAuthority] = (FindingKinds.LowAuthority, "hydraulic_authority", Messages.ValveCriteria.HydraulicAuthority, ""),
        [Criterion.LeastFlow] = (FindingKinds.BelowRangeability, "min_controllable_flow_m3h", Messages.ValveCriteria.LeastFlow, "m³/h"),
        [Criterion.Cavitation] = (FindingKinds.Cavitation, "throttled_dp_kpa", Messages.ValveCriteria.ThrottledDp, "kPa"),
        [Criterion.CoilGain] = (FindingKinds.HighGain, "highest_gain", Messages.ValveCriteria.HighestGain, ""),
        [Criterion.LeastAirHeating] = (FindingKinds.BelowRangeability, "least_stable_heating_k", Messages.ValveCriteria.LeastAirHeating, "K"),
        [Criterion.PairShare] = (FindingKinds.ParallelSplit, "small_valve_share_pct", Messages.ValveCriteria.PairShare, "%"),
        [Criterion.PairGap] = (FindingKinds.ParallelGap, "large_valve_least_kv", Messages.ValveCriteria.PairGap, ""),
        [Criterion.SingleValve] = (FindingKinds.ParallelValvesAdvised, "kvs", Messages.ValveCriteria.SingleValve, ""),
    };

    public static FindingKind Kind(Criterion criterion) => Names[criterion].Kind;

    public static string Key(Criterion criterion) => Names[criterion].Key;

    /// <summary>A side is null where the question does not arise, as that of a single valve's size with a pair.</summary>
    public static BeforeAfter BeforeAndAfter(ValveCheck question, ValveCheck? before, ValveCheck? after) => new(
        Messages.ValveCriteria.InCase(Label(question), question.Case.Case.Label, Limit(after ?? question)),
        before is null ? Cells.Missing : Value(before),
        after is null ? Cells.Missing : Value(after));

    public static Message Label(ValveCheck check) => Names[check.Criterion].Label;

    private static Message Value(ValveCheck check) => Cells.Amount(check.Value, Names[check.Criterion].Unit);

    private static Message Limit(ValveCheck check) =>
        check.Criterion is Criterion.Capacity or Criterion.DesignAuthority or Criterion.HydraulicAuthority
            ? Messages.Figures.AtLeast(Cells.Amount(check.Limit, Names[check.Criterion].Unit))
            : Messages.Figures.AtMost(Cells.Amount(check.Limit, Names[check.Criterion].Unit));
}
