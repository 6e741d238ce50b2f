using MathNet.Numerics.Statistics;
using SubstationAgent.Design.Water;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.ValveTests.Fitting;

namespace SubstationAgent.Diagnostics.ValveTests.Levels;

/// <summary>A recording boiled down to settled levels: one for each position held, or for each short stretch of a slow ramp.</summary>
internal sealed class LevelSeries
{
    private const double RampStretchPct = 0.5;
    private const int MostStops = 600;

    private readonly ValveTest test;
    private readonly ValveMotion motion;

    public LevelSeries(ValveTest test, ValveMotion motion, FlowMeter meter)
    {
        this.test = test;
        this.motion = motion;
        Meter = meter;
        var moves = motion.Moves;
        IsRamp = moves.Count > MostStops || (moves.Count > 30
            && moves.Select(move => move.UntilS - move.StartS).Median() < Math.Max(4 * motion.IntervalS, 0.9 * meter.RefreshS))
            || moves.Any(motion.IsRamp);
        var stops = IsRamp ? Stretches() : Holds();
        Route = new([.. stops.Select(stop => stop.Pct)]);
        All = [.. stops.Select((stop, i) => Read(i, stop.Pct, stop.FromS, stop.ToS)).OfType<Level>()];
        Directed = [.. All.Where(level => level.Stop > 0 || level.IsDrivenShut)];
    }

    public FlowMeter Meter { get; }

    public Route Route { get; }

    public IReadOnlyList<Level> All { get; }

    /// <summary>Without the starting position, unless that was shut: which side of its play the valve began on is not known.</summary>
    public IReadOnlyList<Level> Directed { get; }

    public bool IsRamp { get; }

    /// <summary>How far a ramp moves on while the meter catches up.</summary>
    public double RampLagPct { get; private set; }

    /// <summary>
    /// Hysteresis between the command and the feedback, where the levels are placed by the feedback and so do not show it.
    /// </summary>
    public double ActuatorPlayPct { get; private set; }

    private List<(double Pct, double FromS, double ToS)> Holds()
    {
        var path = motion.Path;
        var first = motion.Moves.Count > 0 ? motion.Moves[0] : new Move(path.TimeS[^1], 0, 0, path.Values[^1], 0);
        List<Move> rests =
            [new(double.MinValue, path.TimeS[0] - Meter.RefreshS, first.StartS, first.FromPct, first.FromPct), .. motion.Moves];
        var places = Places(rests);
        return [.. rests.Select((rest, i) => (places[i], SettledS(rest), rest.UntilS))];
    }

    // A meter may average over its whole period, so its first value after the valve's arrival counts only if there is no other.
    private double SettledS(Move rest)
    {
        var fresh = Meter.Changes.Between(rest.ArrivalS + (Meter.Flow.IntervalS / 2), rest.UntilS);
        if (rest.RestS <= 0 || (fresh.Count == 0 && rest.RestS < Meter.RefreshS))
        {
            return double.NaN;
        }

        var lastS = Math.Max(fresh.TimeS.LastOrDefault(rest.ArrivalS), rest.UntilS - Math.Max(Meter.RefreshS / 2, Meter.Flow.IntervalS));
        return Math.Min(lastS, rest.ArrivalS + Math.Max(0.55 * rest.RestS, 2 * Meter.RefreshS));
    }

    /// <summary>The command is the finer measure, unless the feedback shows that the actuator did not go where it was sent.</summary>
    private double[] Places(List<Move> rests)
    {
        double[] asked = [.. rests.Select(rest => rest.ToPct)];
        double[] reached = [.. rests.Select(rest => motion.Path.Between((rest.ArrivalS + rest.UntilS) / 2,
            rest.UntilS).Values.DefaultIfEmpty(motion.Path.At(rest.UntilS)).Average())];
        if (!motion.UsesFeedback || motion.Command is null || rests.Count < 6)
        {
            return motion.UsesFeedback && motion.Command is not null ? asked : reached;
        }

        double[][] columns = [[.. asked.Select(_ => 1.0)], asked, [.. rests.Select(rest => rest.Opens ? 0.0 : 1)]];
        var weights = LeastSquares.Linear(columns, reached);
        if (LeastSquares.Remainder(columns, weights, reached).RootMeanSquare() < 0.35 || test.Kind == Results.TestKind.Deadband)
        {
            return asked;
        }

        ActuatorPlayPct = Math.Max(weights[2], 0);
        return reached;
    }

    private List<(double Pct, double FromS, double ToS)> Stretches()
    {
        var path = motion.Path.Thin(50_000);
        var travelPct = motion.Moves.Sum(move => Math.Abs(move.SizePct));
        var sizePct = Math.Max(Math.Max(RampStretchPct, 5 * path.Scatter), travelPct / MostStops);
        List<(double Pct, double FromS, double ToS, double Speed)> stretches = [];
        for (int first = 0, row = 1; row <= path.Count; row++)
        {
            if (row == path.Count || Math.Abs(path.Values[row] - path.Values[first]) >= sizePct)
            {
                var speed = row == path.Count ? 0 : Math.Abs(path.Values[row] - path.Values[first]) / (path.TimeS[row] - path.TimeS[first]);
                var from = row - first > 20 ? (first + row) / 2 : first;
                stretches.Add((path.Values[from..row].Average(), path.TimeS[from], path.TimeS[row - 1], speed));
                first = row;
            }
        }

        // The usual speed is the one at which most of the time was spent; a quick return to the start outruns the meter and is left out.
        var usual = stretches.Where(stretch => stretch.Speed > 0).Select(stretch => stretch.Speed).DefaultIfEmpty().Percentile(35);
        var delayS = Math.Max(0, Meter.RefreshS - Meter.Flow.IntervalS) / 2;
        RampLagPct = usual * (delayS + 3);
        return [.. stretches.Select(stretch =>
            (stretch.Pct, stretch.Speed > 3 * usual ? double.NaN : stretch.FromS + delayS, stretch.ToS + delayS))];
    }

    private double Drift(double untilS)
    {
        var arrivalS = motion.Moves.LastOrDefault(move => move.ArrivalS <= untilS)?.ArrivalS ?? motion.Path.TimeS[0];
        return !IsRamp && Meter.Flow.Between(arrivalS + (2 * Meter.RefreshS), untilS).Values is [var first, .., var last] ? last - first : 0;
    }

    private Level? Read(int stop, double pct, double fromS, double toS)
    {
        if (double.IsNaN(fromS) || Meter.Flow.Between(fromS - (IsRamp ? Meter.Flow.IntervalS / 2 : 0),
            toS + (IsRamp ? Meter.Flow.IntervalS / 2 : 0)) is not { Count: > 0 } flow)
        {
            return null;
        }

        // Another circuit's draw only ever adds to a shared meter.
        var m3h = test.Context.MeterIsShared ? flow.Values.LowerQuartile() : flow.Values.Average();
        var waterC = Mean(test.Context.MeterIsInSupply ? Signal.PrimarySupply : Signal.PrimaryReturn);
        return new(stop, toS, pct, Route.Rises(stop), m3h)
        {
            LastFlowM3h = IsRamp ? m3h : Math.Min(m3h, flow.Values[^1]),
            FlowDoubtM3h = Meter.ResolutionM3h / 2,
            DriftM3h = Drift(toS),
            ShareM3h = (Mean(Signal.MeterShare), Mean(Signal.MeterShareDoubt)) is ({ } share, { } doubt) ? new Uncertain(share, doubt) : null,
            DriveDoubtPct = motion.DoubtPctAt(toS),
            ValveDpKpa = Mean(Signal.ValveDp) is > 0 and var valveKpa ? valveKpa : null,
            AvailableDpKpa = Mean(Signal.AvailableDp) is > 0 and var availableKpa ? availableKpa : null,
            DensityKgM3 = waterC is > 0 and < 150 ? WaterProperties.DensityKgM3(waterC.Value) : 1000,
        };

        double? Mean(Signal signal) =>
            test[signal]?.Between(fromS - motion.IntervalS, toS) is { Count: > 0 } part ? part.Values.Average() : null;
    }
}
