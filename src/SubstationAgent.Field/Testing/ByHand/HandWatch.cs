using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Field.Safety;
using SubstationAgent.Field.Testing.Running;

namespace SubstationAgent.Field.Testing.ByHand;

/// <summary>Looks at the plant, and talks to the person.</summary>
internal sealed class HandWatch(HandPreflight test, TestClock clock, ProgressMeter progress, TestStop stop)
{
    private int prompts;

    public GuardAlarm Alarm { get; } = new(test);

    public GuardedSample Sample { get; private set; } = test.Start;

    public MoveWitness Motor { get; private set; } = new(test.Gauge, clock.NowS, test.Start);

    /// <summary>The last thing asked for has been confirmed.</summary>
    public bool IsAnswered => stop.Confirmed >= prompts;

    /// <summary>The temperature that the controller aims at, as far as is known.</summary>
    public double TargetC => Sample.Values.GetValueOrDefault(Signal.Setpoint, test.Start[Signal.SecondarySupply]);

    public void Ask(HandPrompt prompt)
    {
        progress.Prompt = prompt with { Number = ++prompts };
        stop.Await(progress.Prompt);
    }

    public void WatchMotorAnew() => Motor = new(test.Gauge, clock.NowS, Sample);

    /// <param name="levelPct">Where the valve stands; NaN if that is not known.</param>
    public async Task LookAsync(double levelPct = double.NaN)
    {
        progress.Report(levelPct, Sample);
        await clock.DelayAsync(TestClock.TickS);
        Sample = await test.Sensors.ReadAsync();
        Alarm.Observe(clock.NowS, Sample);
        Motor.Observe(clock.NowS, Sample);
        if (IsAnswered)
        {
            progress.Prompt = null;
        }
    }
}
