using SubstationAgent.Diagnostics.Trends.JetPumps;
using SubstationAgent.Diagnostics.Trends.Rules;
using static SubstationAgent.Texts.Messages;

namespace SubstationAgent.Diagnostics.Results;

// A list of consequences names kinds that are declared after it, and is not called before all are.
#pragma warning disable CS8601

/// <summary>The catalogue: every kind of finding, declared once. docs/reference/findings.md is held against it.</summary>
public static class FindingKinds
{
    private static readonly OrderedDictionary<string, FindingKind> Declared = [];

    // Ordinary operation. Its rules run in this order, and a fault explains only those below it.
    public static FindingKind WrongUnit { get; } = Declare(new("wrong-unit", Headlines.WrongUnit)
    {
        Rank = 55,
        Rule = () => new WrongUnitRule(),
    });

    public static FindingKind SensorFault { get; } = Declare(new("sensor-fault", Headlines.SensorFault)
    {
        Rank = 60,
        Rule = () => new SensorFaultRule(),
    });

    public static FindingKind ValveStuck { get; } = Declare(new("valve-stuck", Headlines.ValveStuck)
    {
        Rank = 50,
        EndsATest = true,
        Rule = () => new ValveStuckRule(),
        Consequences = () =>
        [
            ValveLeak, LowDifferentialPressure, KvsMismatch, UndersizedValve, OversizedValve, HotWaterLimits, PoorCooling, SetpointMissed, NoReserve,
        ],
    });

    public static FindingKind ValveLeak { get; } = Declare(new("valve-leak", Headlines.ValveLeak)
    {
        Rank = 140,
        Rule = () => new ValveLeakRule(),
        Consequences = () => [KvsMismatch, OversizedValve, HotWaterLimits, PoorCooling, SetpointMissed],
    });

    public static FindingKind NoCirculation { get; } = Declare(new("no-circulation", Headlines.NoCirculation)
    {
        Rank = 40,
        EndsATest = true,
        Rule = () => new NoCirculationRule(),
        Consequences = () =>
            [LowDifferentialPressure, BelowRangeability, Hunting, Fouling, UndersizedValve, OversizedValve, HotWaterLimits, PoorCooling, SetpointMissed],
    });

    public static FindingKind MixingRatio { get; } = Declare(new("mixing-ratio", Headlines.MixingRatio)
    {
        Rank = 90,
        Rule = () => new MixingRatioRule(),
        Consequences = () => [PoorCooling, SetpointMissed],
    });

    public static FindingKind WornNozzle { get; } = Declare(new("worn-nozzle", Headlines.WornNozzle)
    {
        Rank = 70,
        Rule = () => new NozzleRule(NozzleState.Worn),
        Consequences = () => [PoorCooling, SetpointMissed],
    });

    public static FindingKind CloggedNozzle { get; } = Declare(new("clogged-nozzle", Headlines.CloggedNozzle)
    {
        Rank = 80,
        Rule = () => new NozzleRule(NozzleState.Clogged),
        Consequences = () => [PoorCooling, SetpointMissed],
    });

    public static FindingKind LowDifferentialPressure { get; } = Declare(new("low-differential-pressure", Headlines.LowDifferentialPressure)
    {
        Rank = 120,
        UnsureHeadline = Headlines.TooLittleFlow,
        Rule = () => new LowDifferentialPressureRule(),
        Consequences = () => [KvsMismatch, UndersizedValve, HotWaterLimits, SetpointMissed, NoReserve],
    });

    public static FindingKind BelowRangeability { get; } = Declare(new("below-rangeability", Headlines.BelowRangeability)
    {
        Rank = 130,
        IsCuredBySize = true,
        Rule = () => new BelowRangeabilityRule(),
        Consequences = () => [OversizedValve, HotWaterLimits, PoorCooling],
    });

    public static FindingKind Hunting { get; } = Declare(new("hunting", Headlines.Hunting)
    {
        Rank = 170,
        Rule = () => new HuntingRule(),
        Consequences = () => [UndersizedValve, OversizedValve, HotWaterLimits, PoorCooling, SetpointMissed],
    });

    public static FindingKind Fouling { get; } = Declare(new("fouling", Headlines.Fouling)
    {
        Rank = 160,
        Rule = () => new FoulingRule(),
        Consequences = () => [UndersizedValve, HotWaterLimits, PoorCooling, SetpointMissed, NoReserve],
    });

    public static FindingKind KvsMismatch { get; } = Declare(new("kvs-mismatch", Headlines.KvsMismatch)
    {
        Rank = 180,
        Rule = () => new KvsMismatchRule(),
    });

    public static FindingKind UndersizedValve { get; } = Declare(new("undersized-valve", Headlines.UndersizedValve)
    {
        Rank = 150,
        IsCuredBySize = true,
        Rule = () => new UndersizedValveRule(),
        Consequences = () => [HotWaterLimits, SetpointMissed, NoReserve],
    });

    public static FindingKind OversizedValve { get; } = Declare(new("oversized-valve", Headlines.OversizedValve)
    {
        Rank = 190,
        IsCuredBySize = true,
        Rule = () => new OversizedValveRule(),
    });

    public static FindingKind OverstatedLoad { get; } = Declare(new("overstated-load", Headlines.OverstatedLoad)
    {
        Rule = () => new OverstatedLoadRule(),
    });

    public static FindingKind HotWaterLimits { get; } = Declare(new("hot-water-limits", Headlines.HotWaterLimits)
    {
        Rank = 220,
        Rule = () => new HotWaterLimitsRule(),
        Consequences = () => [SetpointMissed],
    });

    public static FindingKind PoorCooling { get; } = Declare(new("poor-cooling", Headlines.PoorCooling)
    {
        Rank = 240,
        Rule = () => new PoorCoolingRule(),
        Consequences = () => [SetpointMissed],
    });

    public static FindingKind SetpointMissed { get; } = Declare(new("setpoint-missed", Headlines.SetpointMissed)
    {
        Rank = 230,
        Rule = () => new SetpointMissedRule(),
    });

    public static FindingKind NoReserve { get; } = Declare(new("no-reserve", Headlines.NoReserve)
    {
        Rank = 250,
        Rule = () => new NoReserveRule(),
    });

    // The design review.
    public static FindingKind WrongBores { get; } = Declare(new("wrong-bores", Headlines.WrongBores) { Rank = 100 });

    public static FindingKind NarrowBore { get; } = Declare(new("narrow-bore", Headlines.NarrowBore) { Rank = 110 });

    public static FindingKind LowAuthority { get; } = Declare(new("low-authority", Headlines.LowAuthority) { Rank = 210, IsCuredBySize = true });

    public static FindingKind ExcessSurfaceMargin { get; } = Declare(new("excess-surface-margin", Headlines.ExcessSurfaceMargin) { Rank = 290 });

    public static FindingKind Cavitation { get; } = Declare(new("cavitation", Headlines.Cavitation) { IsCuredBySize = true });

    public static FindingKind HighGain { get; } = Declare(new("high-gain", Headlines.HighGain) { IsCuredBySize = true });

    public static FindingKind ParallelSplit { get; } = Declare(new("parallel-split", Headlines.ParallelSplit) { IsCuredBySize = true });

    public static FindingKind ParallelGap { get; } = Declare(new("parallel-gap", Headlines.ParallelGap) { IsCuredBySize = true });

    public static FindingKind ParallelValvesAdvised { get; } =
        Declare(new("parallel-valves-advised", Headlines.ParallelValvesAdvised) { IsCuredBySize = true });

    public static FindingKind FlowLimit { get; } = Declare(new("flow-limit", Headlines.FlowLimit));

    public static FindingKind UndersizedExchanger { get; } = Declare(new("undersized-exchanger", Headlines.UndersizedExchanger));

    public static FindingKind LowReynolds { get; } = Declare(new("low-reynolds", Headlines.LowReynolds));

    public static FindingKind ColdCirculation { get; } = Declare(new("cold-circulation", Headlines.ColdCirculation));

    public static FindingKind CirculationVelocity { get; } = Declare(new("circulation-velocity", Headlines.CirculationVelocity));

    public static FindingKind WaterQuality { get; } = Declare(new("water-quality", Headlines.WaterQuality));

    // The calculators of the building side.
    public static FindingKind PipeLoss { get; } = Declare(new("pipe-loss", Headlines.PipeLoss));

    public static FindingKind PipeVelocity { get; } = Declare(new("pipe-velocity", Headlines.PipeVelocity));

    public static FindingKind UndersizedPump { get; } = Declare(new("undersized-pump", Headlines.UndersizedPump));

    public static FindingKind OversizedPump { get; } = Declare(new("oversized-pump", Headlines.OversizedPump));

    // The evaluation of a valve test.
    public static FindingKind WrongDirection { get; } = Declare(new("wrong-direction", Headlines.WrongDirection) { Rank = 30, EndsATest = true });

    public static FindingKind Hysteresis { get; } = Declare(new("hysteresis", Headlines.Hysteresis) { Rank = 200 });

    public static FindingKind PoorTuning { get; } = Declare(new("poor-tuning", SetpointResult.PoorTuning)
    {
        Rank = 175,
        Consequences = () => [HotWaterLimits, SetpointMissed],
    });

    public static FindingKind PoorModelFit { get; } = Declare(new("poor-model-fit", Headlines.PoorModelFit) { IsLasting = false });

    public static FindingKind CharacteristicMismatch { get; } = Declare(new("characteristic-mismatch", Headlines.CharacteristicMismatch));

    public static FindingKind StrokeTimeMismatch { get; } = Declare(new("stroke-time-mismatch", Headlines.StrokeTimeMismatch));

    public static FindingKind ValveChanged { get; } = Declare(new("valve-changed", Headlines.ValveChanged));

    // How a test went.
    public static FindingKind HandBackUnconfirmed { get; } = Declare(new("hand-back-unconfirmed", Headlines.HandBackUnconfirmed)
    {
        Rank = 10,
        IsLasting = false,
    });

    public static FindingKind ValveTaken { get; } = Declare(new("valve-taken", Headlines.ValveTaken) { Rank = 15 });

    public static FindingKind LeftInManual { get; } = Declare(new("left-in-manual", Messages.HandNotes.Headline) { Rank = 16 });

    public static FindingKind GuardBreach { get; } = Declare(new("guard-breach", Headlines.GuardBreach) { Rank = 20 });

    public static FindingKind GuardTripped { get; } = Declare(new("guard-tripped", Headlines.GuardTripped) { Rank = 250, EndsATest = true });

    public static FindingKind TestAborted { get; } = Declare(new("test-aborted", Headlines.TestAborted) { Rank = 260, EndsATest = true });

    public static FindingKind TestLimited { get; } = Declare(new("test-limited", Headlines.TestLimited) { Rank = 280, IsLasting = false });

    public static FindingKind SharedOutput { get; } = Declare(new("shared-output", Headlines.SharedOutput));

    // Devices.
    public static FindingKind DeviceUnreachable { get; } = Declare(new("device-unreachable", Headlines.DeviceUnreachable));

    public static FindingKind WrongDevice { get; } = Declare(new("wrong-device", Headlines.WrongDevice));

    public static FindingKind BusErrors { get; } = Declare(new("bus-errors", Headlines.BusErrors));

    public static FindingKind MeterStatus { get; } = Declare(new("meter-status", Headlines.MeterStatus));

    public static FindingKind MeterReadSlowly { get; } = Declare(new("meter-read-slowly", Headlines.MeterReadSlowly));

    // The box, its buses and its uplink.
    public static FindingKind DiskFull { get; } = Declare(new("disk-full", BoxHeadlines.DiskFull));

    public static FindingKind StorageFailed { get; } = Declare(new("storage-failed", BoxHeadlines.StorageFailed));

    public static FindingKind DatabaseDamaged { get; } = Declare(new("database-damaged", BoxHeadlines.DatabaseDamaged));

    public static FindingKind StorageCap { get; } = Declare(new("storage-cap", BoxHeadlines.StorageCap));

    public static FindingKind ClockUnset { get; } = Declare(new("clock-unset", BoxHeadlines.ClockUnset));

    public static FindingKind ClockJump { get; } = Declare(new("clock-jump", BoxHeadlines.ClockJump));

    public static FindingKind UplinkRefused { get; } = Declare(new("uplink-refused", BoxHeadlines.UplinkRefused));

    public static FindingKind UplinkDown { get; } = Declare(new("uplink-down", BoxHeadlines.UplinkDown));

    public static FindingKind TopicDenied { get; } = Declare(new("topic-denied", BoxHeadlines.TopicDenied));

    public static FindingKind MessagesSetAside { get; } = Declare(new("messages-set-aside", BoxHeadlines.MessagesSetAside));

    public static FindingKind AgentFault { get; } = Declare(new("agent-fault", Headlines.AgentFault) { Rank = 270 });

    public static IReadOnlyList<FindingKind> All => Declared.Values;

    /// <summary>A code that this version does not know, as in what a newer one stored, is its own headline.</summary>
    public static FindingKind Of(string code) =>
        Declared.GetValueOrDefault(code) ?? new(code, Message.Verbatim($"{Sentence.Capitalised(code.Replace('-', ' '))}."));

    private static FindingKind Declare(FindingKind kind)
    {
        Declared.Add(kind.Code, kind);
        return kind;
    }
}
