using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.ValveTests;
using SubstationAgent.Field.Safety;
using SubstationAgent.Field.Testing.Learning;
using SubstationAgent.Field.Testing.Running;
using SubstationAgent.Field.Testing.Setpoints;
using SubstationAgent.Field.Testing.Watching;

namespace SubstationAgent.Field.Testing.ByHand;

/// <summary>A valve that a person moves: asks for each move, records where it probably went, and ends the test when it may not go on.</summary>
internal sealed class HandValve(HandPreflight test, HandWatch watch, NeighbourDraws draws, TestClock clock, ProgressMeter progress, TestStop stop)
{
    // Standard deviations: a finger on a button, an output that is polled, an eye on a scale, and a position signal.
    private const double FingerS = 0.4;
    private const double PolledS = 0.25;
    private const double ScalePct = 2;
    private const double GaugePct = 0.4;

    // From the end of a move to the press of Next.
    private const double UsualDelayS = 1.5;
    private const double WheelStrokeS = 20;

    // A run to an end stop goes on for longer than the nameplate says it needs.
    private const double Overrun = 1.2;

    // Time enough to find manual mode in a menu. Meanwhile nothing controls the circuit.
    private const double PatienceS = 180;

    // A controller in automatic soon pulses its motor again; a person who corrects a move does so once or twice.
    private const int AutomaticStarts = 4;
    private const double LongestCoolS = SetpointSteps.LongestCoolS + 60;
    private double doubtPct = test.Gauge is null ? HandMotion.UnknownPct : GaugePct;
    private double warmAtS;
    private bool isMoving;

    public Recorder Recorder { get; } = new(clock.Started, everyS: 0.5, hasFeedback: test.Gauge == Signal.Position);

    public FlowMeter Meter { get; } = new(test.Circuit.Context.MeterRefreshS, test.Sensors.PollS(Signal.PrimaryFlow), test.Plant.FlowScaleM3h);

    /// <summary>Counted from the middle of the stroke while the position is not known.</summary>
    public double LevelPct { get; private set; } = test.Gauge is { } gauge ? test.Start[gauge] : 50;

    public bool IsPlaced => doubtPct < HandMotion.UnknownPct;

    /// <summary>The person has confirmed manual mode.</summary>
    public bool IsTaken { get; private set; }

    /// <summary>The last confirmed move was a closing one, so only the controller can make the temperature rise.</summary>
    public bool IsLeftLow { get; private set; }

    public double RestedS => clock.NowS - ArrivedS;

    /// <summary>How long the meter has shown this level, with no draw in another circuit.</summary>
    public double MeteredS => Math.Min(RestedS, clock.NowS - draws.LastDrawS);

    /// <summary>The hot water has been below its limit for as long as a level may keep it there.</summary>
    public bool IsTooCool => clock.NowS - warmAtS > SetpointSteps.LongestCoolS;

    private double ArrivedS { get; set; }

    public async Task TakeAsync()
    {
        progress.Phase = TestPhase.TakingOver;
        await AskAsync(new(HandAction.Manual, Messages.HandPrompts.Manual), leastS: 0);
        Recorder.DropBefore(clock.NowS);
        LevelPct = double.IsFinite(watch.Motor.PositionPct) ? watch.Motor.PositionPct : LevelPct;
        IsTaken = true;
        Rest();
    }

    /// <summary>Where a move towards this level would end, since runs are asked for in whole seconds.</summary>
    public double Reach(double wantedPct) => test.RunTimeS is { } runS && !(IsPlaced && wantedPct is <= 0 or >= 100)
        ? LevelPct + (100 * Math.Round((wantedPct - LevelPct) * runS / 100) / runS)
        : Math.Round(wantedPct);

    public Task ShutAsync() => MoveAsync(0, isEnd: true);

    public Task GoToAsync(double wantedPct) => Reach(wantedPct) is var toPct && IsPlaced && toPct is <= 0 or >= 100
        ? MoveAsync(Math.Clamp(toPct, 0, 100), isEnd: true)
        : MoveAsync(toPct, isEnd: false);

    /// <exception cref="TestAbortedException">If the test must end.</exception>
    public async Task TickAsync()
    {
        await watch.LookAsync(IsPlaced && !isMoving ? LevelPct : double.NaN);
        var sample = watch.Sample;
        draws.Check(clock.NowS);
        Recorder.AddIfDue(clock.NowS, Row(), LevelPct, draws.IsDrawing);
        Meter.Observe(clock.NowS, sample[Signal.PrimaryFlow], isMoving ? 0 : RestedS);
        var coolC = Math.Min(SetpointSteps.CoolC, test.Start[Signal.SecondarySupply] - 2);
        warmAtS = test.IsHotWater && sample[Signal.SecondarySupply] < coolC ? warmAtS : clock.NowS;
        if ((Danger(sample) ?? Hindrance(coolC)) is { } abort)
        {
            throw abort;
        }
    }

    private Dictionary<Signal, double> Row() => new(watch.Sample.Values) { [Signal.CommandDoubt] = isMoving ? HandMotion.MovingPct : doubtPct };

    private async Task MoveAsync(double toPct, bool isEnd)
    {
        var askedS = clock.NowS;
        var prompt = isEnd ? ToEnd(toPct) : Between(toPct);
        Recorder.Add(askedS, Row(), LevelPct, draws.IsDrawing);
        (progress.Phase, isMoving, IsLeftLow) = (TestPhase.Moving, true, false);
        watch.WatchMotorAnew();
        try
        {
            await AskAsync(prompt, prompt.RunS ?? 0);
        }
        catch (TestAbortedException)
        {
            Recorder.EndAt(askedS + (TestClock.TickS / 2));
            throw;
        }

        IsLeftLow = prompt.Action != HandAction.Open;
        Note(askedS, toPct, isEnd);
        Rest();
    }

    private HandPrompt ToEnd(double toPct)
    {
        var wayPct = IsPlaced ? Math.Abs(toPct - LevelPct) + (2 * doubtPct) : 100;
        var seconds = test.RunTimeS is { } runS ? Math.Ceiling((Overrun * runS * wayPct / 100) + 1) : (double?)null;
        HandPrompt prompt = (toPct, seconds) switch
        {
            (0, null) => new(HandAction.Shut, Messages.HandPrompts.Shut),
            (0, _) => new(HandAction.Shut, Messages.HandPrompts.RunShut(seconds)),
            (_, null) => new(HandAction.Open, Messages.HandPrompts.SetTo(toPct)),
            _ => new(HandAction.Open, Messages.HandPrompts.RunOpen(seconds)),
        };
        return prompt with { RunS = seconds, ToPct = seconds is null ? toPct : null };
    }

    private HandPrompt Between(double toPct)
    {
        var (opens, sizePct) = (toPct > LevelPct, Math.Abs(toPct - LevelPct));
        var action = opens ? HandAction.Open : HandAction.Close;
        if (test.RunTimeS is { } runS)
        {
            var seconds = Math.Round(runS * sizePct / 100);
            return new(action, opens ? Messages.HandPrompts.RunOpen(seconds) : Messages.HandPrompts.RunClosed(seconds)) { RunS = seconds };
        }

        var relative = opens ? Messages.HandPrompts.OpenBy(sizePct) : Messages.HandPrompts.CloseBy(sizePct);
        return IsPlaced ? new(action, Messages.HandPrompts.SetTo(toPct)) { ToPct = toPct } : new(action, relative) { ByPct = sizePct };
    }

    private async Task AskAsync(HandPrompt prompt, double leastS)
    {
        // A polled output shows the end of a run a little after the person has seen it.
        const double StillS = 1.2;
        var askedS = clock.NowS;
        watch.Ask(prompt);
        while (!watch.IsAnswered || clock.NowS - askedS < leastS || (isMoving && clock.NowS - watch.Motor.UntilS < StillS))
        {
            await TickAsync();
            if (clock.NowS - askedS > PatienceS + leastS)
            {
                var reason = watch.IsAnswered ? Messages.HandAborts.StillAutomatic : Messages.HandAborts.NoAnswer(PatienceS);
                throw new TestAbortedException(reason) { WasAsked = !watch.IsAnswered, NextStep = Messages.HandAborts.ManualAdvice };
            }
        }
    }

    /// <summary>Writes the move into the recording: as it was seen, or else as it was asked for.</summary>
    private void Note(double askedS, double askedPct, bool isEnd)
    {
        var motor = watch.Motor;
        var (toPct, newDoubtPct) = (test.RunTimeS, motor) switch
        {
            (_, { TravelPct: > 0 }) when !isEnd => (motor.PositionPct, GaugePct),
            _ when isEnd => (askedPct, 0),
            ({ } runS, { Starts: > 0 }) => (LevelPct + (100 * motor.RanS / runS), double.Hypot(doubtPct, 100 * PolledS / runS)),
            ({ } runS, _) => (askedPct, double.Hypot(doubtPct, 100 * FingerS / runS)),
            _ => (askedPct, IsPlaced ? ScalePct : double.Hypot(doubtPct, Math.Sqrt(2) * ScalePct)),
        };
        toPct = Math.Clamp(toPct, 0, 100);
        var travelS = Math.Max(TestClock.TickS, Math.Abs(toPct - LevelPct) * (test.StrokeS ?? WheelStrokeS) / 100);
        var isSeen = double.IsFinite(motor.FromS);
        var fromS = isSeen ? motor.FromS : Math.Max(askedS, clock.NowS - UsualDelayS - travelS);
        var untilS = isSeen ? Math.Min(clock.NowS, Math.Max(motor.UntilS, fromS + travelS) + TestClock.TickS) : clock.NowS;
        if (isSeen)
        {
            Recorder.Amend(Signal.CommandDoubt, askedS, doubtPct);
            Recorder.Amend(Signal.CommandDoubt, fromS, HandMotion.MovingPct);
        }

        for (var atS = fromS; atS < untilS; atS += TestClock.TickS / 2)
        {
            Recorder.Amend(Signal.Command, atS, double.Lerp(LevelPct, toPct, Math.Min(1, (atS - fromS) / travelS)));
        }

        (LevelPct, doubtPct) = (toPct, newDoubtPct);
        Recorder.Amend(Signal.Command, untilS, toPct);
        Recorder.Amend(Signal.CommandDoubt, untilS, doubtPct);
    }

    private void Rest()
    {
        (isMoving, ArrivedS, progress.Phase) = (false, clock.NowS, TestPhase.Holding);
        Meter.Moved(clock.NowS);
        watch.WatchMotorAnew();
    }

    private TestAbortedException? Danger(GuardedSample sample)
    {
        if (sample.Lost is { } lost)
        {
            return new(Messages.TestAborts.SensorLost(lost));
        }

        if (watch.Alarm.Threatened is not { } guard)
        {
            return null;
        }

        var value = sample[guard.Signal];
        if (sample.Tripped is not null)
        {
            return new(Messages.TestAborts.Tripped(guard.DescribeBreach(value)), finding: SafetyFindings.GuardTripped(test.Circuit.Name, guard, value));
        }

        // The levels of a sweep before the alarm are sound; a step's temperature is not.
        var reason = Messages.HandAborts.NearGuard(Messages.GuardWords.WithValue(guard.Describe(), guard.Amount(value)));
        return test.Request.Kind == TestKind.Sweep ? CutShort(reason) : new(reason) { NextStep = Messages.HandAborts.SteadyAdvice };
    }

    private TestAbortedException? Hindrance(double coolC)
    {
        if (stop.Reason is { } reason)
        {
            return new(reason) { WasAsked = true };
        }

        if (IsTaken && !isMoving && watch.Motor.Starts >= AutomaticStarts)
        {
            return new(Messages.HandAborts.StillAutomatic) { NextStep = Messages.HandAborts.ManualAdvice };
        }

        if (clock.NowS - warmAtS > LongestCoolS)
        {
            return CutShort(Messages.HandAborts.TooCool(coolC, LongestCoolS));
        }

        return clock.NowS > test.LongestS ? CutShort(Messages.TestAborts.TooLong(test.LongestS)) : null;
    }

    private TestAbortedException CutShort(Message reason) =>
        new(reason, finding: new(FindingKinds.TestLimited, Severity.Info, test.Circuit.Name, reason, Messages.HandAborts.SteadyAdvice));
}
