using SubstationAgent.Field.Safety;

namespace SubstationAgent.Field.Testing.ByHand;

/// <summary>Looks for proof that the controller is in charge again. The person's word alone is none.</summary>
/// <param name="isLeftLow">The last move closed the valve, so the temperature cannot come back by itself.</param>
internal sealed class ControllerReturn(HandPreflight test, HandWatch watch, TestClock clock, bool isLeftLow)
{
    // A person may start the motor once or twice more; a controller keeps on.
    private const int LeastStarts = 3;
    private const double LeastTravelPct = 2;
    private const double LeastRiseK = 1;
    private const double ClearRiseK = 3;
    private double lowestC = double.PositiveInfinity;
    private double offAtS = clock.NowS;
    private double? answeredAtS;
    private double travelAtAnswerPct;

    /// <summary>It was seen to move the valve, or to bring the temperature back.</summary>
    public bool IsSeen { get; private set; }

    /// <summary>The person says so, and the temperature has stayed at the set point, where the controller has nothing to do.</summary>
    public bool IsLikely { get; private set; }

    public void Observe()
    {
        var (nowS, supplyC, motor) = (clock.NowS, watch.Alarm.Supply.Now, watch.Motor);
        if (watch.IsAnswered && answeredAtS is null)
        {
            (answeredAtS, travelAtAnswerPct, offAtS) = (nowS, motor.TravelPct, nowS);
        }

        var isBlind = watch.Sample.Lost is not null;
        lowestC = Math.Min(lowestC, supplyC);
        offAtS = !isBlind && Math.Abs(supplyC - watch.TargetC) <= test.BandK ? offAtS : nowS;
        var (riseK, lackK) = (supplyC - lowestC, watch.TargetC - lowestC);
        var isBack = lackK > test.BandK && riseK >= LeastRiseK && supplyC >= watch.TargetC - test.BandK;

        // Hot water also rises part of the way when a tap shuts.
        var isOnItsWay = !test.IsHotWater && riseK >= Math.Max(ClearRiseK, lackK / 3);
        var hasMoved = motor.Starts >= LeastStarts || (answeredAtS is not null && motor.TravelPct - travelAtAnswerPct >= LeastTravelPct);
        IsSeen = hasMoved || (isLeftLow && !isBlind && (isBack || isOnItsWay));
        IsLikely = answeredAtS is not null && nowS - offAtS >= 2 * test.CalmS;
    }
}
