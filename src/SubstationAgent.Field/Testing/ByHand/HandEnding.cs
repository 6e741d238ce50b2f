using SubstationAgent.Field.Safety;
using SubstationAgent.Field.Testing.Running;

namespace SubstationAgent.Field.Testing.ByHand;

/// <summary>Has the person make the plant safe and give the valve back, and checks that the controller has it.</summary>
internal sealed class HandEnding(HandPreflight test, HandWatch watch, TestEnding ending, SafetyBoard board, TestClock clock, ProgressMeter progress)
{
    // If nobody closes the valve in this time, the controller is the better hope.
    private const double LongestAlarmS = 60;

    // A breach that grows by less is the same breach.
    private const double WorseBy = 0.1;
    private readonly Dictionary<Guard, double> worst = [];

    private double LongestWaitS => test.IsHotWater ? 300 : 900;

    private bool IsInDanger => watch.Alarm.Threatened is not null || watch.Sample.Lost is not null;

    /// <summary>Whether the controller is in charge again; null if the data cannot tell.</summary>
    public async Task<bool?> RunAsync(bool isLeftLow)
    {
        if (watch.Alarm.ClosingHelps || watch.Sample.Lost is not null)
        {
            await CloseAsync();
            isLeftLow = watch.IsAnswered;
        }

        progress.Phase = TestPhase.HandingBack;
        watch.WatchMotorAnew();
        var controller = new ControllerReturn(test, watch, isLeftLow);
        var isAlarm = IsInDanger;
        watch.Ask(Automatic(isAlarm));
        var (askedS, isReminded) = (clock.NowS, false);
        while (!controller.IsSeen && !controller.HasNothingToDo && !ending.MustHurry && clock.NowS - askedS < LongestWaitS)
        {
            await LookAsync();
            controller.Observe(clock.NowS);
            if (IsInDanger && !isAlarm)
            {
                isAlarm = true;
                watch.Ask(Automatic(isAlarm));
            }
            else if (!isReminded && clock.NowS - askedS > (IsInDanger ? LongestAlarmS : LongestWaitS / 2))
            {
                isReminded = true;
                watch.Ask(new(HandAction.Automatic, Messages.HandPrompts.NotSeenYet) { IsAlarm = true });
            }
        }

        progress.Prompt = null;
        return controller is { IsSeen: false, HasNothingToDo: true } ? null : controller.IsSeen;
    }

    private static HandPrompt Automatic(bool isAlarm) =>
        new(HandAction.Automatic, isAlarm ? Messages.HandPrompts.AutomaticNow : Messages.HandPrompts.Automatic) { IsAlarm = isAlarm };

    private async Task CloseAsync()
    {
        progress.Phase = TestPhase.MakingSafe;
        var text = watch.Sample.Lost is null ? Messages.HandPrompts.CloseNow : Messages.HandPrompts.CloseBlind;
        watch.Ask(new(HandAction.Shut, text) { IsAlarm = true });
        for (var askedS = clock.NowS; !watch.IsAnswered && !ending.MustHurry && clock.NowS - askedS < LongestAlarmS;)
        {
            await LookAsync();
        }
    }

    private async Task LookAsync()
    {
        await watch.LookAsync();
        if (watch.Sample is { Tripped: { } guard } sample && guard.Excess(sample[guard.Signal]) > worst.GetValueOrDefault(guard, -WorseBy) + WorseBy)
        {
            worst[guard] = guard.Excess(sample[guard.Signal]);
            var breach = SafetyFindings.GuardBreach(test.Circuit.Name, guard, sample[guard.Signal]) with
            {
                Message = Messages.HandNotes.Breach(guard.DescribeBreach(sample[guard.Signal])),
                Advice = Messages.HandNotes.BreachAdvice,
            };
            ending.Add(board.RaiseBreach(breach));
        }
    }
}
