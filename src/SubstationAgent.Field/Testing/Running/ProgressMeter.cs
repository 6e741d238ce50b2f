using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Field.Safety;
using SubstationAgent.Field.Testing.ByHand;

namespace SubstationAgent.Field.Testing.Running;

/// <summary>
/// Reports about once a second how far a test has come. Time left goes by the plan at first, and more and more by the pace so far.
/// </summary>
/// <param name="closingS">The time for recovery and the watch after the hand-back.</param>
internal sealed class ProgressMeter(
    Action<TestProgress>? report, CallbackQueue callbacks, TestClock clock, int plannedLevels, double plannedLevelS, double closingS)
{
    private double reportedAtS = double.NegativeInfinity;
    private double levelBeganS;
    private double phaseBeganS;
    private double fraction;
    private int levelsDone;
    private int levelsLeft = plannedLevels;

    public TestPhase Phase
    {
        get;
        set
        {
            (reportedAtS, phaseBeganS) = field == value ? (reportedAtS, phaseBeganS) : (double.NegativeInfinity, clock.NowS);
            field = value;
        }
    }

    /// <summary>A change is reported at once.</summary>
    public HandPrompt? Prompt
    {
        get;
        set
        {
            reportedAtS = field?.Number == value?.Number ? reportedAtS : double.NegativeInfinity;
            field = value;
        }
    }

    /// <summary>Corrects the number of levels to come, once the test knows better than the plan.</summary>
    public void Expect(int levels) => levelsLeft = levels;

    public void LevelDone() => (levelsDone, levelsLeft, levelBeganS) = (levelsDone + 1, Math.Max(1, levelsLeft - 1), clock.NowS);

    public void Report(double levelPct, GuardedSample sample)
    {
        var nowS = clock.NowS;
        if (report is null || nowS - reportedAtS < 1)
        {
            return;
        }

        var levelS = (plannedLevelS + levelBeganS) / (levelsDone + 1);
        var leftS = Phase switch
        {
            < TestPhase.Recovering => Math.Max(levelS / 10, levelS - (nowS - levelBeganS)) + ((levelsLeft - 1) * levelS) + closingS,
            TestPhase.Recovering => Math.Max(closingS / 2, closingS - (nowS - phaseBeganS)),
            _ => Math.Max(1, (closingS / 2) - (nowS - phaseBeganS)),
        };
        reportedAtS = nowS;
        fraction = Math.Max(fraction, nowS / (nowS + leftS));
        var values = sample.Values.ToDictionary(entry => entry.Key.Name(), entry => entry.Value);
        var progress = new TestProgress(
            Phase,
            double.IsFinite(levelPct) ? Math.Round(levelPct, 1) : null,
            Math.Round(fraction, 3),
            Math.Round(nowS, 1),
            Math.Ceiling(leftS),
            values)
        {
            Prompt = Prompt,
        };
        callbacks.Post(() => report(progress));
    }
}
