using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Actuators;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Safety;
using SubstationAgent.Field.Testing.Learning;
using SubstationAgent.Field.Testing.Limits;

namespace SubstationAgent.Field.Testing.ByHand;

/// <summary>A test by hand that has passed its checks.</summary>
internal sealed record HandPreflight(TestRequest Request, Circuit Circuit, GuardSensors Sensors, GuardedSample Start)
{
    public const int LevelsDown = 3;

    // A finger errs by some tenths of a second, so a shorter run would be mostly error.
    private const double ShortestStepS = 2;
    private const double UsualStepPct = 10;
    private const double UsualNeutralZoneK = 2;
    private const double MoveS = 15;
    private const double LongestTestS = 2 * 3600;
    private static readonly double[] SweepPct = [4, 8, 13, 20, 30, 40, 50, 60, 72, 85, 100];

    public bool IsHotWater => Circuit.Design.Service == CircuitService.HotWater;

    public double? StrokeS => Circuit.Context.StrokeTimeS;

    /// <summary>What shows the valve's position, if anything does. Our own idle output shows nothing.</summary>
    public Signal? Gauge => new[] { Signal.Position, Signal.Command }.Cast<Signal?>().FirstOrDefault(signal =>
        Start[signal!.Value] is >= 0 and <= 100 && Circuit.Signals[signal.Value] != Circuit.Drive?.Output?.Point);

    /// <summary>The whole stroke's time if moves are asked for in seconds; null if in per cent.</summary>
    public double? RunTimeS => IsThreePoint && !Request.InPercent && Gauge != Signal.Command ? StrokeS : null;

    public double StepPct => RunTimeS is { } runS ? 100 * Math.Max(ShortestStepS, Math.Round(runS * UsualStepPct / 100)) / runS : UsualStepPct;

    /// <summary>An odd number, so that the valve ends below where it began and the controller has something to put right.</summary>
    public int Steps => IsHotWater ? 5 : 3;

    /// <summary>The time over which the temperature must stand still to count as settled.</summary>
    public double CalmS => IsHotWater ? 15 : 75;

    /// <summary>Within this of its set point, a controller may leave the temperature alone.</summary>
    public double BandK => 0.5 + (Math.Max(UsualNeutralZoneK, Circuit.Context.Controller.NeutralZoneK ?? 0) / 2);

    public double ClearlyLowK => BandK + 1;

    public double LongestHoldS => IsHotWater ? 120 : 600;

    public double RefreshS => Circuit.Context.MeterRefreshS ?? FlowMeter.SlowRefreshS;

    public PlantStart Plant => new(Circuit, Start, Gauge is { } gauge ? Start[gauge] : double.NaN, null);

    public HotWaterLimit? HotWater => Request.Kind == TestKind.Sweep ? HotWaterLimit.For(Plant, Request) : null;

    public double CeilingPct => HotWater?.PaperPct ?? 100;

    public IReadOnlyList<double> LevelsUp => [.. SweepPct.Where(pct => pct < CeilingPct), CeilingPct];

    public double GuardC => Sensors.Guards.First(guard => guard.Signal == Signal.SecondarySupply).Max!.Value;

    public int Moves => Request.Kind switch
    {
        TestKind.Step => Steps,
        TestKind.Sweep => LevelsUp.Count + LevelsDown + 2,
        _ => 1,
    };

    public double LevelS => MoveS + (Request.DwellS ?? Request.Kind switch
    {
        TestKind.Step => 4 * CalmS,
        TestKind.Sweep => Math.Max(CalmS, 3 * RefreshS),
        _ => 5 * RefreshS,
    });

    /// <summary>How long the controller usually needs to bring the temperature back.</summary>
    public double ClosingS => 3 * CalmS;

    public double ExpectedS => ((Moves + 1) * LevelS) + ClosingS;

    public double LongestS => Math.Max(1.5 * ExpectedS, Math.Min(LongestTestS, (Moves + 3) * (LongestHoldS + (4 * RefreshS))));

    private bool IsThreePoint => Circuit.Context.Controller.RunTimeS is not null || Circuit.Drive?.Type == ActuatorType.ThreePoint
        || Circuit.Signals.ContainsKey(Signal.MotorOpening);

    public TestPlan ToPlan() => new(Request.Circuit, Request.Kind)
    {
        ByHand = true,
        InSeconds = RunTimeS is not null,
        Steps = [Messages.HandPlan.Manual, .. PlannedMoves(), Messages.HandPlan.Automatic],
        Guards = [.. Sensors.Guards.Select(guard => Messages.GuardWords.WithValue(guard.Describe(), guard.Amount(Start[guard.Signal])))],
        ExpectedS = Math.Ceiling(ExpectedS),
        LongestS = Math.Ceiling(LongestS),
        FailSafe = Messages.HandPlan.YouAreTheGuard,
        Warnings = [.. Warnings()],
        NoDrawsWouldAllowMore = CeilingPct < 100,
    };

    private Message[] PlannedMoves() => Request.Kind switch
    {
        TestKind.Step when RunTimeS is { } runS => [Messages.HandPlan.StepsBySeconds(Steps, runS * StepPct / 100)],
        TestKind.Step => [Messages.HandPlan.StepsByPercent(Steps, StepPct)],
        TestKind.Sweep => [Messages.HandPlan.Shut, Messages.HandPlan.Up(LevelsUp.Count), Messages.HandPlan.Down],
        _ => [Messages.HandPlan.Shut],
    };

    private IEnumerable<Message> Warnings()
    {
        if (IsHotWater)
        {
            yield return Request.NoDrawsConfirmed ? Messages.PlanWarnings.NoDrawsConfirmed : Messages.HandPlan.TapsShut;
        }

        if (CeilingPct < 100)
        {
            yield return HotWater!.Describe(CeilingPct);
        }

        if (Request.Kind == TestKind.Leak && Circuit.Context.MeterIsShared)
        {
            yield return Messages.HandPlan.SharedLeak;
        }
    }
}
