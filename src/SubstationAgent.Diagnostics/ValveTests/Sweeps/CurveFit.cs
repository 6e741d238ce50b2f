using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using SubstationAgent.Diagnostics.ValveTests.Fitting;
using SubstationAgent.Diagnostics.ValveTests.Levels;

namespace SubstationAgent.Diagnostics.ValveTests.Sweeps;

/// <summary>
/// One family's curve fitted to the open levels of both directions at once, in logarithms, with the valve's play.
/// Where the pressure is the whole circuit's, a fixed resistance in series is fitted too: it is what bends the installed curve.
/// </summary>
internal sealed class CurveFit
{
    private const double MeterNoise = 0.006;
    private const double PriorSamples = 20;
    private const double MostPlayPct = 30;

    // No plug is cut to a formula. Kv may stray from it by about this much in one, two and three half-waves between seat and full stroke.
    // A single bow cannot be told from the circuit's resistance, so allowing it a little is all that can be done.
    private static readonly double[] ShapeErrors = [0.008, 0.025, 0.006];

    private readonly Route route;
    private readonly Pressure pressure;
    private readonly double[] logKv;
    private readonly double topKv;
    private readonly double seatPct;
    private readonly double[] values;
    private readonly Matrix<double> covariance;

    public CurveFit(CurveFamily family, IReadOnlyList<Level> levels, Route route, Pressure pressure)
    {
        Family = family;
        Levels = levels;
        this.route = route;
        this.pressure = pressure;
        logKv = [.. levels.Select(level => Math.Log(pressure.Kv(level)))];
        topKv = Math.Exp(logKv.Max());
        seatPct = Math.Min(levels.Min(level => level.DrivePct), 30);
        HasPlay = levels.Any(level => level.Rising) && levels.Any(level => !level.Rising);
        HasCircuit = !pressure.IsAcrossValve && family.Shape is not null;

        Parameter[] unknowns = [.. family.Unknowns, .. ShapeErrors.Select(_ => new Parameter(0, Nudge: 0.01)),
            new(1, 0, MostPlayPct, 0.005), new(0.3, 0, 0.995)];
        values = [.. unknowns.Select(unknown => unknown.Start)];
        var rough = Noise(0.02, 0.2, 0, 1);
        values = LeastSquares.Minimise(at => rough.Whiten(Residuals(at)), unknowns);
        var noise = Weigh(unknowns);
        unknowns = [.. unknowns.Select((unknown, i) => unknown with { Start = values[i] })];
        values = LeastSquares.Minimise(at => noise.Likeliest.Whiten(Residuals(at)), unknowns);
        covariance = Weigh(unknowns).WeightedCovariance();

        var allowed = Scatter(MeterNoise, 0.3).Select(variance => Math.Sqrt(variance + (pressure.IsMeasured ? 1e-4 : 3e-4)));
        Strays = [.. Residuals(values).Zip(allowed, (residual, deviation) => residual / deviation)];
        Deviance = (levels.Count + PriorSamples) * Math.Log(
            PriorSamples + Noise(MeterNoise, 0.1, 0.01, 300).Whiten(Residuals(values)).Sum(error => error * error));
    }

    public CurveFamily Family { get; }

    public IReadOnlyList<Level> Levels { get; }

    public bool HasPlay { get; }

    public bool HasCircuit { get; }

    /// <summary>How far each level lies from the curve, in what ordinary noise, drift and positioning would explain.</summary>
    public double[] Strays { get; }

    /// <summary>Lower is likelier, among fits to the same levels.</summary>
    public double Deviance { get; }

    public bool Fits =>
        Strays.RootMeanSquare() < 2 && values.Skip(Family.Unknowns.Length).Take(ShapeErrors.Length).All(error => Math.Abs(error) < 3.5);

    public Uncertain PlayPct => Of(Play);

    public double Kv(double plugPct) => Kv(values, plugPct);

    public Uncertain LogKv(double plugPct) => Of(at => Math.Log(Math.Max(Kv(at, plugPct), 1e-9)));

    public Uncertain LogInstalledKv(double plugPct) => Of(at => Predict(at, plugPct));

    /// <summary>The open valve's share of the pressure, were it opened to this position.</summary>
    public Uncertain Authority(double plugPct) => Of(at => 1 / (1 + (Resistance(at) * Math.Pow(Kv(at, plugPct), 2))));

    /// <summary>The valve's own Kv at a level, with the circuit's resistance taken out.</summary>
    public double ValveKv(Level level) =>
        pressure.Kv(level) is var kv && Resistance(values) * kv * kv is var share && share < 1 ? kv / Math.Sqrt(1 - share) : double.NaN;

    private double Kv(double[] at, double plugPct)
    {
        var turn = Math.PI * Math.Clamp((plugPct - seatPct) / (100 - seatPct), 0, 1);
        var error = 0.0;
        for (var wave = 0; wave < ShapeErrors.Length; wave++)
        {
            error += at[Family.Unknowns.Length + wave] * ShapeErrors[wave] * Math.Sin((wave + 1) * turn);
        }

        return Family.Kv(at, plugPct) * Math.Exp(error);
    }

    private double Play(double[] at) => HasPlay ? at[^2] : 0;

    // The unknown is the circuit's share of the pressure at the highest flow, which keeps it between 0 and 1.
    private double Resistance(double[] at) => HasCircuit ? at[^1] / (topKv * topKv) : 0;

    private double Predict(double[] at, double plugPct)
    {
        var kv = Math.Max(Kv(at, plugPct), 1e-5 * topKv);
        return -0.5 * Math.Log((1 / (kv * kv)) + Resistance(at));
    }

    /// <summary>One for each level, then the shape errors, which count against the fit like residuals.</summary>
    private double[] Residuals(double[] at)
    {
        var plug = route.PlugPct(Play(at));
        return [.. Levels.Select((level, i) => logKv[i] - Predict(at, plug[level.Stop])),
            .. at.AsSpan(Family.Unknowns.Length, ShapeErrors.Length)];
    }

    private double[] Scatter(double meterNoise, double positioningPct)
    {
        var plug = route.PlugPct(Play(values));
        return [.. Levels.Select((level, i) =>
        {
            var slope = Math.Min(Math.Abs(Predict(values, plug[level.Stop] + 0.1) - Predict(values, plug[level.Stop])) / 0.1, 2);
            var gauge = pressure.IsMeasured ? 0.08 / pressure.Kpa(level)!.Value : 0;
            return (meterNoise * meterNoise) + Math.Pow(level.FlowDoubtM3h / level.FlowM3h, 2) + Math.Pow(slope * positioningPct, 2)
                + (gauge * gauge) + Math.Pow(slope * level.DriveDoubtPct, 2);
        })];
    }

    private Noise Noise(double meterNoise, double positioningPct, double drift, double memoryS) =>
        new([.. Levels.Select(level => level.TimeS)], Scatter(meterNoise, positioningPct), drift * drift, memoryS);

    private NoiseFit Weigh(Parameter[] unknowns)
    {
        var durationS = Math.Max(Levels[^1].TimeS - Levels[0].TimeS, 1);
        var noises = from meter in Generate.LogSpaced(4, -2.7, -1.4)
                     from positioning in Generate.LogSpaced(4, -2, 0)
                     from drift in pressure.IsMeasured ? Generate.LogSpaced(3, -3.3, -1.5) : Generate.LogSpaced(4, -2.2, -1.2)
                     from memory in Generate.LogSpaced(2, -1.1, -0.3)
                     select Noise(meter, positioning, drift, memory * durationS);
        return new(noises, LeastSquares.Slopes(Residuals, values, unknowns), Residuals(values), PriorSamples);
    }

    private Uncertain Of(Func<double[], double> function) => Uncertain.Of(function, values, covariance);
}
