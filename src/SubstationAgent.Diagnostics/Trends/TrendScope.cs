using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using static SubstationAgent.Diagnostics.Recordings.Signal;

namespace SubstationAgent.Diagnostics.Trends;

/// <summary>What watching a circuit could find, given the time and the weather. It needs no recording.</summary>
public static class TrendScope
{
    // Any value that is possible for every signal: only their presence counts.
    private const double Placeholder = 50;

    /// <param name="context">Its meter is shared only if the circuit's part of the flow cannot be worked out.</param>
    public static IEnumerable<FindingKind> Of(CircuitContext context, IEnumerable<Signal> signals)
    {
        var trend = new Trend(new(null, [0, 1], signals.ToDictionary(signal => signal, _ => new[] { Placeholder, Placeholder })), context);
        return FindingKinds.All.Where(kind =>
            kind.Rule?.Invoke() is { } rule && rule.AppliesTo(trend) && rule.Needs.Any(trend.Has) && HasTheRest(kind, trend));
    }

    // What a rule asks for beyond its signals before it can clear a circuit.
    private static bool HasTheRest(FindingKind kind, Trend trend)
    {
        var (design, hasFlow) = (trend.Design, trend.Operation.HasValveFlow);
        var hasStroke = trend.Has(Command) || trend.Has(Position);
        var hasPressure = trend.Has(ValveDp) || trend.Has(AvailableDp) || design.DpRegulatorKpa is not null;
        var knowsOpenFlow = hasFlow && double.IsFinite(trend.Hydraulics.OpenFlowM3h);
        var isHotWater = design.Service == CircuitService.HotWater;
        (FindingKind Kind, bool IsMet)[] conditions =
        [
            (FindingKinds.ValveStuck, hasFlow || trend.Has(Command)),
            (FindingKinds.ValveLeak, hasFlow || trend.Has(SecondaryReturn)),
            (FindingKinds.NoCirculation, trend.Has(SecondaryFlow) || trend.Has(SecondaryReturn) || (hasFlow && !isHotWater)),
            (FindingKinds.LowDifferentialPressure, trend.Has(AvailableDp) || knowsOpenFlow),
            (FindingKinds.BelowRangeability, hasFlow),
            (FindingKinds.Fouling, design.Exchanger is not null && !trend.Operation.Flow.IsShared),
            (FindingKinds.KvsMismatch, hasFlow && hasPressure && design.Valve?.KvAt(100) is not null),
            (FindingKinds.UndersizedValve, knowsOpenFlow),
            (FindingKinds.OversizedValve, hasStroke || knowsOpenFlow || (hasFlow && hasPressure && design.Valve?.Kvs is not null)),
            (FindingKinds.OverstatedLoad, design.Cases.Any(known => known.OutdoorC is not null)),
            (FindingKinds.HotWaterLimits, isHotWater),
        ];
        return Array.TrueForAll(conditions, condition => condition.Kind != kind || condition.IsMet);
    }
}
