using SubstationAgent.Diagnostics.Results;
using Words = SubstationAgent.Texts.Messages.FindingTopics;

namespace SubstationAgent.Service.Assessment.Scope;

/// <summary>A kind of finding in two or three words, for a list.</summary>
public sealed record Topic(string Code, Message Name)
{
    private static readonly Dictionary<FindingKind, Message> Names = new()
    {
        [FindingKinds.SensorFault] = Words.SensorFault,
        [FindingKinds.ValveStuck] = Words.ValveStuck,
        [FindingKinds.ValveLeak] = Words.ValveLeak,
        [FindingKinds.NoCirculation] = Words.NoCirculation,
        [FindingKinds.MixingRatio] = Words.MixingRatio,
        [FindingKinds.WornNozzle] = Words.WornNozzle,
        [FindingKinds.CloggedNozzle] = Words.CloggedNozzle,
        [FindingKinds.LowDifferentialPressure] = Words.LowDifferentialPressure,
        [FindingKinds.BelowRangeability] = Words.BelowRangeability,
        [FindingKinds.Hunting] = Words.Hunting,
        [FindingKinds.Fouling] = Words.Fouling,
        [FindingKinds.KvsMismatch] = Words.KvsMismatch,
        [FindingKinds.UndersizedValve] = Words.UndersizedValve,
        [FindingKinds.OversizedValve] = Words.OversizedValve,
        [FindingKinds.OverstatedLoad] = Words.OverstatedLoad,
        [FindingKinds.HotWaterLimits] = Words.HotWaterLimits,
        [FindingKinds.PoorCooling] = Words.PoorCooling,
        [FindingKinds.SetpointMissed] = Words.SetpointMissed,
        [FindingKinds.NoReserve] = Words.NoReserve,
        [FindingKinds.LowAuthority] = Words.LowAuthority,
        [FindingKinds.ExcessSurfaceMargin] = Words.ExcessSurfaceMargin,
        [FindingKinds.Hysteresis] = Words.Hysteresis,
    };

    /// <summary>Null for a kind that is about the readings and not the plant.</summary>
    public static Topic? Of(FindingKind kind) => Names.TryGetValue(kind, out var name) ? new(kind.Code, name) : null;
}
