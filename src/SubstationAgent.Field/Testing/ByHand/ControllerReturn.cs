namespace SubstationAgent.Field.Testing.ByHand;

/// <summary>
/// Looks for proof that the controller is in charge again. The person's word alone is none; nor is anything before it, which may be their hand.
/// </summary>
/// <param name="isLeftLow">The last move closed the valve, so only the controller can open it.</param>
internal sealed class ControllerReturn(HandPreflight test, HandWatch watch, bool isLeftLow)
{
    // A person may start the motor once or twice more; a controller keeps on.
    private const int LeastStarts = 3;

    // More than a feedback's noise spans.
    private const double LeastOpeningPct = 3;
    private const double LeastRiseK = 1;
    private const double ClearRiseK = 3;
    private double lowestC = double.PositiveInfinity;
    private double lowestPct = double.PositiveInfinity;
    private double offAtS;
    private double? backAtS;
    private int? startsAtAnswer;

    /// <summary>It was seen to move the valve, or to bring the temperature back.</summary>
    public bool IsSeen { get; private set; }

    /// <summary>The temperature has stayed at the set point, where automatic and manual look the same.</summary>
    public bool HasNothingToDo { get; private set; }

    public void Observe(double nowS)
    {
        var (supplyC, motor) = (watch.Alarm.Supply.Now, watch.Motor);
        lowestC = Math.Min(lowestC, supplyC);
        if (startsAtAnswer is null && !watch.IsAnswered)
        {
            offAtS = nowS;
            return;
        }

        offAtS = startsAtAnswer is not null && IsAtTarget(supplyC) ? offAtS : nowS;
        startsAtAnswer ??= motor.Starts;
        lowestPct = Math.Min(lowestPct, motor.PositionPct);
        var hasOpened = motor.PositionPct - lowestPct >= LeastOpeningPct;
        IsSeen = motor.Starts - startsAtAnswer >= LeastStarts || (isLeftLow && (hasOpened || HasWarmed(nowS, supplyC)));

        // Behind a closed valve the temperature may only be slow to fall.
        HasNothingToDo = nowS - offAtS >= (isLeftLow ? 6 : 2) * test.CalmS;
    }

    private bool IsAtTarget(double supplyC) => watch.Sample.Lost is null && Math.Abs(supplyC - watch.TargetC) <= test.BandK;

    private bool HasWarmed(double nowS, double supplyC)
    {
        if (watch.Sample.Lost is not null)
        {
            return false;
        }

        var (riseK, lackK) = (supplyC - lowestC, watch.TargetC - lowestC);
        var isBack = lackK > test.BandK && riseK >= LeastRiseK && supplyC >= watch.TargetC - test.BandK;
        if (!test.IsHotWater)
        {
            return isBack || riseK >= Math.Max(ClearRiseK, lackK / 3);
        }

        // Hot water also rises when a tap shuts, but then goes on past its set point and stays there.
        backAtS ??= isBack ? nowS : null;
        return nowS - backAtS >= test.CalmS && IsAtTarget(supplyC);
    }
}
