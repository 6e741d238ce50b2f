using MathNet.Numerics.Statistics;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Diagnostics.Trends.Oscillations;

/// <summary>Picks from a trend's oscillations the one, if any, that is hunting.</summary>
internal static class HuntSearch
{
    // A loop that hunts keeps its period within this ratio. The project's own choice.
    private const double RegularPeriodRatio = 1.5;

    // A sticking valve waits the longer, the nearer it happened to land to the right opening.
    private const double StickingPeriodRatio = 5;
    private const double LeastShare = 0.1;
    private const int CyclesThatMatter = 20;
    private const double LeastSwingK = 1;
    private const double LeastFlowSwing = 0.15;

    // How many like cycles in a row, how regular and over how much of the time, rule out chance. The project's own choice.
    private const int SureCyclesInARow = 5;
    private const int UnsureCyclesInARow = 7;
    private const int CyclesInARow = 6;
    private const double StickingShare = 0.6;
    private const double UnsureShare = 0.5;
    private const double MostJitter = 0.3;
    private const double FewCyclesShare = 0.4;
    private const double ExactShare = 0.7;
    private const double ExactJitter = 0.1;
    private const double LongestExactPeriodS = 3600;

    // Smaller swings wear nothing and are felt by nobody. The project's own choice.
    private const double NoticeableK = 0.3;
    private const double HardWorkShare = 0.2;
    private const double AboveNoiseRatio = 3;
    private const double LeastCommandSwingPct = 3;

    // A loop that hunts by itself meets a call for hot water in only some of its cycles.
    private const double PausedShare = 0.75;

    public static Hunt? In(Trend trend)
    {
        var hunt = ByShape(trend);
        if (hunt is not null && !NeutralZone.Explains(trend, hunt) && !PausesInStep(trend, hunt.Cycles))
        {
            return hunt;
        }

        return new Sawing(trend).Find() is { } cycles && !PausesInStep(trend, cycles) ? new(trend, cycles) { IsIrregular = true } : null;
    }

    // A store that is charged at regular times rests between its charges, and the heating yields to each of them.
    private static bool PausesInStep(Trend trend, Oscillation cycles)
    {
        var paused = cycles.Runs.Sum(run => Enumerable.Range(0, (run.Length - 1) / 2).Count(cycle =>
            Enumerable.Range(run[2 * cycle], run[(2 * cycle) + 2] - run[2 * cycle]).Any(IsPaused)));
        return paused > PausedShare * cycles.Cycles;

        bool IsPaused(int row) =>
            trend.Operation.MayBeHotWater ? !trend.Operation.Activities.IsOn(row) : trend.Operation.Activities[row] == Activity.Yielding;
    }

    private static Hunt? ByShape(Trend trend)
    {
        // The command comes first: its controller has already filtered the noise out of it.
        Signal[] signals = [Signal.Command, Signal.PrimaryFlow, Signal.SecondarySupply];
        var onSeat = OnSeat(trend);
        return (onSeat?.Cycles.Seconds >= LeastShare * trend.CoveredS ? onSeat : null)
            ?? SlipHunt.In(trend)
            ?? Hunts(trend, Signal.Command, StickingPeriodRatio).Take(3).FirstOrDefault(hunt => IsSticking(trend, hunt))
            ?? Ramping(trend)
            ?? signals.SelectMany(signal => Hunts(trend, signal, RegularPeriodRatio)).FirstOrDefault(hunt => IsHunting(trend, hunt));
    }

    private static IEnumerable<Hunt> Hunts(Trend trend, Signal signal, double periodRatio) =>
        trend.Has(signal) ? new OscillationSearch(trend, signal, periodRatio).Candidates().Select(cycles => new Hunt(trend, cycles)) : [];

    private static Hunt? Ramping(Trend trend) => RampSearch.In(trend) is { } cycles
        && new Hunt(trend, cycles) { RampsAlone = true } is { Diagnosis.Cause: HuntingCause.Stiction } hunt ? hunt : null;

    private static Hunt? OnSeat(Trend trend)
    {
        if (trend.Pulses is not { Found: true } pulses)
        {
            return null;
        }

        var runs = new List<List<int>>();
        foreach (var pulse in pulses.Cycles)
        {
            if (runs.Count == 0 || runs[^1][^1] != pulse.On)
            {
                runs.Add([pulse.On]);
            }

            runs[^1].AddRange(pulse.Off, pulse.Next);
        }

        var jitter = pulses.Cycles.Zip(pulses.Cycles.Skip(1), (one, next) => Math.Abs(Math.Log(next.PeriodS / one.PeriodS))).Mean();
        return new(trend, new(Signal.PrimaryFlow, [.. runs.Select(run => run.ToArray())], Math.Min(pulses.Seconds, trend.CoveredS),
            pulses.PeriodS, pulses.FloorM3h, jitter));
    }

    private static bool IsSticking(Trend trend, Hunt hunt) => IsLargeEnough(trend, hunt) && hunt.Diagnosis switch
    {
        { Cause: HuntingCause.Stiction, Confidence: Confidence.High } => Lasts(trend, hunt) && !hunt.IsDraws,
        { Cause: HuntingCause.Stiction, Confidence: Confidence.Medium } =>
            (IsNoChance(trend, hunt.Cycles, SureCyclesInARow) || Share(trend, hunt.Cycles) > StickingShare) && !hunt.IsDraws,
        { Cause: HuntingCause.Stiction } =>
            IsNoChance(trend, hunt.Cycles, trend.Operation.IsBareLoop ? SureCyclesInARow : UnsureCyclesInARow)
                && Share(trend, hunt.Cycles) > UnsureShare && !hunt.IsDraws,
        { Cause: HuntingCause.Rangeability } => Lasts(trend, hunt) && hunt.Cycles.Cycles >= CyclesThatMatter,
        _ => false,
    };

    private static bool IsHunting(Trend trend, Hunt hunt) => Lasts(trend, hunt) && hunt.Cycles.Jitter < MostJitter
        && (IsNoChance(trend, hunt.Cycles, CyclesInARow) || AreFewButExact(trend, hunt.Cycles))
        && IsLargeEnough(trend, hunt) && !hunt.IsDraws && (hunt.Diagnosis.Cause == HuntingCause.Stiction || !hunt.FollowsSetpoint);

    private static bool Lasts(Trend trend, Hunt hunt) => Share(trend, hunt.Cycles) >= LeastShare || hunt.Cycles.CyclesInARow >= CyclesThatMatter;

    // Chance makes a few like cycles now and then, so the fewer there are in a row, the more of the time they must fill.
    private static bool IsNoChance(Trend trend, Oscillation cycles, int leastInARow) =>
        (cycles.CyclesInARow >= 2 * leastInARow && (Share(trend, cycles) >= LeastShare || cycles.CyclesInARow >= CyclesThatMatter))
        || (cycles.CyclesInARow >= leastInARow && Share(trend, cycles) >= FewCyclesShare);

    // The weather, too, may happen to repeat itself three times in a day.
    private static bool AreFewButExact(Trend trend, Oscillation cycles) =>
        Share(trend, cycles) > ExactShare && cycles.Jitter < ExactJitter && (trend.Operation.IsBareLoop || cycles.PeriodS < LongestExactPeriodS);

    private static double Share(Trend trend, Oscillation cycles) => cycles.Seconds / trend.CoveredS;

    // A bare loop has no known unit, so there it is enough that the swing stands out from the noise.
    private static bool IsLargeEnough(Trend trend, Hunt hunt)
    {
        var temperature = hunt.Temperature;
        var command = hunt.Command;
        var flow = hunt.Flow;
        var operation = trend.Operation;
        if (trend.Has(Signal.SecondarySupply))
        {
            var valveWorksHard = temperature.SwingInStep > NoticeableK && command.Swing > HardWorkShare * command.Middle;
            return temperature.TakesPart && (operation.IsBareLoop || temperature.SwingInStep >= LeastSwingK || valveWorksHard);
        }

        return trend.Has(Signal.PrimaryFlow)
            ? flow.TakesPart && flow.High > AboveNoiseRatio * operation.StillFlowM3h
                && (operation.IsBareLoop || flow.Swing >= LeastFlowSwing * flow.Middle)
                && trend.Context.FlowCounter?.Resolves(flow.Swing, flow.Middle, hunt.Cycles.PeriodS) != false
            : command.Swing >= LeastCommandSwingPct;
    }
}
