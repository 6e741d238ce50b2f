using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Diagnostics.Trends.Oscillations;

/// <summary>An oscillation, with what the loop's other signals do meanwhile and what that says of its cause.</summary>
/// <param name="slipsIn">The signal that was seen to stand and slip, if that is how the cycles were found.</param>
internal sealed class Hunt(Trend trend, Oscillation cycles, Signal? slipsIn = null)
{
    /// <summary>A valve that stands through less of its stroke is as good as any, and a sound loop's noise can look so.</summary>
    public const double LeastStickBandPct = 0.5;

    // A sticking valve must leave well under the misfit of a following one, and explain most of the response.
    private const double StictionRatio = 0.85;
    private const double SureStictionRatio = 0.5;
    private const double MostStickingMisfit = 0.5;

    // Fewer rows to a cycle, or steps of the sensor to a swing, show no shape.
    private const double LeastRowsPerCycle = 7;
    private const double LeastStepsPerSwing = 2.5;
    private const double WideSwingPct = 20;

    // A valve runs through its stroke between rows further apart, and what looks like one cycle may be several.
    private const double SlowestShapeStepS = 120;

    // Valves leave their seat within this much of their stroke.
    private const double NearSeatPct = 12;

    // Draws send cold water in, so the primary return swings against the flow; their spikes are far less full than a sine's 0.35.
    private const double DrawSwingK = 2;
    private const double OpposedDeg = 110;
    private const double DrawFlowShare = 0.3;
    private const double SpikyFullness = 0.24;

    // A set point that swings this much of the temperature's swing explains it.
    private const double SetpointShare = 0.4;

    // A meter must refresh about this often in a cycle to show its shape.
    private const double LeastRefreshesPerCycle = 8;
    private const double LeastChangesPerCycle = 7;

    // A valve on its seat shuts, and opens to little more than its floor. The project's own choice.
    private const double OffTheSeatShare = 0.5;
    private const double ShutFloorShare = 0.5;
    private const double OpenFloorRatio = 1.5;
    private const double NearlyShutPct = 5;
    private const double LeastLiftPct = 1.5;

    // Outside these lags the flow leads the command, in a cycle too slow for the actuator to explain it.
    private const double LeadingDeg = 35;
    private const double MostLagDeg = 160;
    private const double LeastSettlings = 3;

    // A source must swing more, or in another phase, than this loop could make it. The project's own choice.
    private const double StandingFlowShare = 0.2;
    private const double InPhaseWithFlowDeg = 110;
    private const double InPhaseDeg = 90;
    private const double LeastSupplySwingK = 2;
    private const double LeastPressureSwing = 0.1;
    private const double LeastReturnSwingK = 1;
    private const double ReturnSwingRatio = 1.2;

    // Squarer than a sine's 0.35, or a wide swing that touches an end of the stroke.
    private const double SaturatedFullness = 0.385;
    private const double HalfStrokePct = 50;

    // The temperature follows the stem by up to half a cycle: soon if the stem slips, late if the loop is unstable.
    private const double MostLeadDeg = 10;
    private const double HalfCycleDeg = 175;
    private const double PromptDeg = 60;
    private const double LateDeg = 25;
    private const double SmallStepShare = 0.4;
    private const double OffQuarterDeg = 20;

    // No actuator follows a smaller swing.
    private const double LeastCommandSwingPct = 0.1;

    public Oscillation Cycles => cycles;

    /// <summary>Found by its size alone: the cycles differ too much, or have too few rows, to be compared.</summary>
    public bool IsIrregular { get; init; }

    /// <summary>Found by the command's ramps, which the controlled value does not follow.</summary>
    public bool RampsAlone { get; init; }

    /// <summary>The supply's usual swing; NaN if it is not recorded.</summary>
    public double SwingK => IsIrregular ? cycles.Swing : Temperature.Swing;

    public Waveform Temperature => field ??= Of(Signal.SecondarySupply);

    public Waveform Command => field ??= Of(Signal.Command);

    public Waveform Flow => field ??= Of(Signal.PrimaryFlow);

    public HuntDiagnosis Diagnosis => field ??=
        (OnTheSeat() ?? Unresolved() ?? Slipping() ?? FromOutside() ?? Ramping() ?? Sticking() ?? Overdriven() ?? WithoutCommand() ?? Smooth()) with
        {
            IsOffTheSeat = IsOffTheSeat,
        };

    /// <summary>The valve answers draws of hot water: the temperature only spikes, or the primary return falls as the flow rises.</summary>
    public bool IsDraws
    {
        get
        {
            var back = Of(Signal.PrimaryReturn);
            var opening = Flow.TakesPart ? Flow : Command;
            var coldWaterEnters = back.TakesPart && back.Swing > DrawSwingK && back.Swing.IsAtLeastOrUnknown(Temperature.Swing)
                && Math.Abs(back.LagBehindDeg(opening)) > OpposedDeg;
            var drawn = Of(Signal.SecondaryFlow);
            return (trend.Operation.MayBeHotWater && (coldWaterEnters || (drawn.TakesPart && drawn.Swing > DrawFlowShare * drawn.Middle)))
                || (Temperature.Fullness < SpikyFullness && slipsIn is null);
        }
    }

    public bool FollowsSetpoint => Of(Signal.Setpoint) is { TakesPart: true } setpoint
        && setpoint.Swing.IsAtLeastOrUnknown(SetpointShare * Temperature.Swing);

    /// <summary>The response that shows the stem best: its position, then the flow if the meter keeps up, then the temperature.</summary>
    public StickSlipFit? Fit =>
        field ??= cycles.Signal != Signal.Command || !trend.Has(Response) ? null : StickSlipFit.Of(trend, cycles, Response);

    private Signal Response
    {
        get
        {
            if (trend.Operation.HasValveFlow && trend.Context.MeterRefreshS.IsAtMostOrUnknown(cycles.PeriodS / LeastRefreshesPerCycle) && !MeterHolds)
            {
                return Signal.PrimaryFlow;
            }

            return trend.Has(Signal.Position) && Of(Signal.Position).TakesPart ? Signal.Position : Signal.SecondarySupply;
        }
    }

    // A slow meter stands and jumps just as a sticking valve does, but repeats its value exactly.
    private bool MeterHolds => trend.Has(Signal.SecondarySupply) && cycles.Pieces(1, 50).Average(cycle =>
        Enumerable.Range(cycle[0], cycle[^1] - cycle[0]).Count(row =>
            trend[Signal.PrimaryFlow, row] != trend[Signal.PrimaryFlow, row + 1])) < LeastChangesPerCycle;

    private bool IsOffTheSeat => trend.Operation.IsBareLoop
        || Command.Low > NearSeatPct
        || Of(Signal.Position).Low > NearSeatPct
        || (trend.Operation.HasValveFlow && Flow.Low > OffTheSeatShare * Flow.High && !IsUnresolved);

    private bool IsDrivenWidely => trend.Operation.DrivesWidely(SwingK);

    private bool IsUnresolved => IsIrregular && trend.StepS > SlowestShapeStepS;

    private bool LogIsSlow => cycles.PeriodS < LeastRowsPerCycle * trend.StepS;

    private bool SensorIsCoarse => trend[Signal.SecondarySupply] is { } column && Temperature.Swing < LeastStepsPerSwing * Grain.Of(column).Step;

    private Waveform Of(Signal signal) => Waveform.Of(trend, signal, cycles);

    private HuntDiagnosis? OnTheSeat()
    {
        // An estimated flow is blurred, and never quite reaches nothing.
        var shuts = trend.FlowIsEstimated || Flow.Low < ShutFloorShare * trend.Pulses.FloorM3h;
        if (trend.Pulses.Found && shuts && Flow.High < OpenFloorRatio * trend.Pulses.FloorM3h && !IsDrivenWidely)
        {
            return new(HuntingCause.Rangeability, Confidence.High,
                Messages.HuntingSigns.OnTheSeat(trend.Pulses.FloorM3h));
        }

        var isNearShut = Command is { Low: >= 0 and < NearlyShutPct, High: > LeastLiftPct and < NearSeatPct }
            && (Command.TakesPart || slipsIn is not null);
        return isNearShut && !trend.Pulses.MeetNoLoad && !(trend.Operation.HasValveFlow && Flow.Low > OffTheSeatShare * Flow.High)
            ? new(HuntingCause.Rangeability, Confidence.Medium,
                Messages.HuntingSigns.NearTheSeat(Command.Low, Command.High))
            : null;
    }

    private HuntDiagnosis? Unresolved() =>
        IsUnresolved ? new(HuntingCause.Unknown, Confidence.Low, Messages.HuntingSigns.SlowLog(trend.StepS)) : null;

    private HuntDiagnosis? FromOutside()
    {
        if (OutsideSource() is { } signal)
        {
            return new(HuntingCause.External, Confidence.High, Messages.HuntingSigns.Driven(signal.Words()));
        }

        var flowLagDeg = Flow.LagBehindDeg(Command);
        return Response == Signal.PrimaryFlow && Flow.TakesPart && Command.TakesPart && flowLagDeg is < -LeadingDeg or > MostLagDeg
            && cycles.PeriodS > LeastSettlings * trend.Operation.SettlingS && !IsSaturated
            ? new(HuntingCause.External, Confidence.Medium, Messages.HuntingSigns.FlowLeads)
            : null;
    }

    // The loop's own flow moves these a little too: water cools in a pipe that stands, and pressure falls as the flow rises.
    private Signal? OutsideSource()
    {
        var supply = Of(Signal.PrimarySupply);
        var pressure = Of(Signal.AvailableDp);
        var back = Of(Signal.SecondaryReturn);
        var pipeStands = Flow.Low < StandingFlowShare * Flow.High || Command.Low < NearlyShutPct;
        var pressureDrives = Flow.TakesPart
            ? Math.Abs(pressure.LagBehindDeg(Flow)) < InPhaseWithFlowDeg : Math.Abs(pressure.LagBehindDeg(Temperature)) < InPhaseDeg;
        if (supply.TakesPart && supply.Swing > double.MaxNumber(LeastSupplySwingK, Temperature.Swing) && !pipeStands)
        {
            return Signal.PrimarySupply;
        }

        if (pressure.TakesPart && pressure.Swing / pressure.Middle > LeastPressureSwing && pressureDrives)
        {
            return Signal.AvailableDp;
        }

        if (back.TakesPart && back.Swing > Math.Max(LeastReturnSwingK, ReturnSwingRatio * Temperature.Swing))
        {
            return Signal.SecondaryReturn;
        }

        return null;
    }

    private HuntDiagnosis? Slipping() => slipsIn switch
    {
        null => null,
        _ when !trend.Has(Signal.Command) => new(HuntingCause.Stiction, Confidence.Medium, Messages.HuntingSigns.FlowSlips),
        { } response => new(
            HuntingCause.Stiction, response == Signal.SecondarySupply ? Confidence.Medium : Confidence.High,
            Messages.HuntingSigns.Slips(response.Words(), cycles.Swing))
        { StickBandPct = cycles.Swing },
    };

    private HuntDiagnosis? Sticking()
    {
        if (IsSaturated || (Response == Signal.SecondarySupply && (SensorIsCoarse || LogIsSlow))
            || Fit is not { MisfitRatio: < StictionRatio, StickingMisfit: < MostStickingMisfit } fit)
        {
            return null;
        }

        var bandPct = fit.StandingShare * cycles.Swing;
        if (trend.Operation.IsBareLoop && Response == Signal.SecondarySupply && (bandPct < LeastStickBandPct || LoopPhase.IsInPhase(trend, cycles)))
        {
            return null;
        }

        var byTemperature = fit.MisfitRatio < SureStictionRatio ? Confidence.Medium : Confidence.Low;
        var confidence = Response == Signal.SecondarySupply ? byTemperature : Confidence.High;
        var reason = Messages.HuntingSigns.Sticks(bandPct, Response.Words());
        return new(HuntingCause.Stiction, confidence, reason) { StickBandPct = bandPct };
    }

    private HuntDiagnosis? Ramping() => RampsAlone && !IsSaturated && !SensorIsCoarse && cycles.Swing >= LeastStickBandPct
        ? new(HuntingCause.Stiction, Confidence.Low, Messages.HuntingSigns.RampsAlone(cycles.Swing))
        : null;

    // At either end of its stroke a sound valve stands too, and the command is then squarer than any that a sticking valve makes.
    private bool IsSaturated =>
        Command.Fullness > SaturatedFullness
            || (Command.Swing > HalfStrokePct && (Command.High is > 99 and < 101 || Command.Low is >= 0 and < 1));

    // No seat and no sticking stem makes a controller swing through this much of the stroke.
    private HuntDiagnosis? Overdriven() => !trend.Has(Signal.Command) && IsDrivenWidely && trend.Context.Controller.XpK is { } xpK
        ? new(HuntingCause.Tuning, Confidence.Medium, Messages.HuntingSigns.Overdriven(xpK))
        : null;

    private HuntDiagnosis? WithoutCommand()
    {
        if (trend.Has(Signal.Command))
        {
            return null;
        }

        const double SquareFullness = 0.405;
        var seenIn = trend.Has(Signal.Position) ? Signal.Position : Signal.PrimaryFlow;
        var stem = Of(seenIn);
        var lagDeg = Temperature.LagBehindDeg(stem);
        if (!(stem.TakesPart && Temperature.TakesPart && lagDeg is > -MostLeadDeg and < HalfCycleDeg))
        {
            return new(HuntingCause.Unknown, Confidence.Low, Messages.HuntingSigns.ValveUnseen);
        }

        if (seenIn == Signal.PrimaryFlow && (!trend.Operation.HasValveFlow || stem.Swing < trend.All.Median(trend.Operation.Flow.ErrorM3h)))
        {
            // A swing of an estimate within its own error shows no shape, so only what the meter measured is told.
            var metered = trend.FlowIsEstimated ? Waveform.Of(trend.Neighbours.Meter!, seenIn, cycles) : stem;
            return new(HuntingCause.Unknown, Confidence.Low,
                metered.TakesPart ? Messages.HuntingSigns.SharedFlowSwings(metered.Low, metered.High, seenIn.Unit()) : Messages.HuntingSigns.ValveUnseen);
        }

        var isSmallStep = stem.Low > SmallStepShare * stem.High;
        if (stem.Fullness > SquareFullness && isSmallStep && lagDeg < PromptDeg && !MeterHolds)
        {
            return new(HuntingCause.Stiction, Confidence.Low,
                Messages.HuntingSigns.Jumps(seenIn.Words(), stem.Low, stem.High, seenIn.Unit()));
        }

        return lagDeg > LateDeg
            ? new(HuntingCause.Tuning, Confidence.Low, Messages.HuntingSigns.TemperatureLags(seenIn.Words(), stem.Low, stem.High, seenIn.Unit()))
            : new(HuntingCause.Unknown, Confidence.Low, Messages.HuntingSigns.SwingsAlong(seenIn.Words(), stem.Low, stem.High, seenIn.Unit()));
    }

    private HuntDiagnosis Smooth()
    {
        // Valves rarely stick through a fifth of their stroke, so a wide swing is judged even from few rows.
        if (Command.Swing > WideSwingPct ? !Command.TakesPart : LogIsSlow && Command.TakesPart)
        {
            return new(HuntingCause.Unknown, Confidence.Low, Messages.HuntingSigns.TooFast);
        }

        if (!Command.TakesPart || (Temperature.TakesPart && Command.Swing < LeastCommandSwingPct && !trend.Operation.IsBareLoop))
        {
            return new(HuntingCause.External, Confidence.Medium, Messages.HuntingSigns.CommandStill);
        }

        if (Response == Signal.SecondarySupply && SensorIsCoarse)
        {
            return new(HuntingCause.Unknown, Confidence.Low,
                Messages.HuntingSigns.CoarseSensor);
        }

        // A loop that is unstable by itself has its controller well short of the quarter turn that integral action alone gives.
        // A disturbance slow enough for the integral to chase looks the same as too short an integral time.
        var offQuarterDeg = Math.Abs(Math.Abs(Temperature.LagBehindDeg(Command)) - 90);
        var valveIsSeen = Response != Signal.SecondarySupply;
        var isOwnSwing = Temperature.TakesPart
            && (offQuarterDeg > OffQuarterDeg || IsSaturated || (valveIsSeen && trend.Has(Signal.PrimarySupply)));
        return (isOwnSwing, valveIsSeen) switch
        {
            (true, true) => new(HuntingCause.Tuning, Confidence.High, Messages.HuntingSigns.Smooth),
            (true, false) => new(HuntingCause.Tuning, Confidence.Low, Messages.HuntingSigns.CommandOnly),
            _ => new(HuntingCause.Unknown, Confidence.Low, Messages.HuntingSigns.Ambiguous),
        };
    }
}
