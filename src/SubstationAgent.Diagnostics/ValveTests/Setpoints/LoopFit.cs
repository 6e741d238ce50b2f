using MathNet.Numerics.LinearAlgebra;
using SubstationAgent.Design.Valves;
using SubstationAgent.Diagnostics.ValveTests.Fitting;

namespace SubstationAgent.Diagnostics.ValveTests.Setpoints;

/// <summary>
/// Replays the controller on the recorded error to learn how it moved the valve, and fits a <see cref="LoopModel"/> from there to the
/// temperature. The model and the disturbance are improved in turns.
/// </summary>
internal sealed class LoopFit
{
    private const int Rounds = 9;
    private const int RoundsPerSearch = 4;
    private const int IterationsPerRound = 5;

    // Nothing tells where the valve stood, and a wrong guess puts its seat in the wrong place.
    private static readonly double[] StartsPct = [2, 10, 20, 35, 60];

    private readonly Unknown[] unknowns;
    private readonly Disturbance disturbance;
    private readonly Matrix<double> covariance;
    private readonly double[] values;

    public LoopFit(LoopRecord record, LoopSettings settings, Valve? nameplate)
    {
        (Record, Settings) = (record, settings);
        TravelPct = record.TravelPct(settings);
        unknowns = Unknowns(record, nameplate);
        values = Array.ConvertAll(unknowns, unknown => unknown.Limits.Start);
        disturbance = new(record, ModelOf(values).TimeConstantS);
        for (var round = 0; round < Rounds; round++)
        {
            double[][] starts = round % RoundsPerSearch == 0 ? [values, .. StartsPct.Select(StartingAt)] : [values];
            values = starts.Select(Improve).MinBy(Misfit)!;
            var errorsK = ErrorsK(values);
            disturbance.Learn(errorsK, ModelOf(values).TimeConstantS);
            disturbance.Learn(errorsK, ModelOf(values).TimeConstantS);
        }

        values = Improve(values);
        Model = ModelOf(values);
        Cost = Misfit(values) + disturbance.Cost;
        var slopes = LeastSquares.Slopes(Residuals, values, LimitsFrom(values));
        covariance = LeastSquares.Inverse(LeastSquares.Products(slopes, slopes)) * Math.Max(1, Misfit(values) / record.Count);
    }

    private enum Place
    {
        LogGain,
        Bend,
        StartPct,
        LogTimeConstant,
        DeadTimeS,
        SlackPct,
        LogRangeability,
    }

    public LoopRecord Record { get; }

    public LoopSettings Settings { get; }

    public double[] TravelPct { get; }

    public LoopModel Model { get; }

    /// <summary>Of two fits to one recording, the one with less is the likelier.</summary>
    public double Cost { get; }

    public double StartPct => values[(int)Place.StartPct];

    /// <summary>A figure of the model and the valve's starting position, with the doubt that it has from the fit.</summary>
    public Uncertain Figure(Func<LoopModel, double, double> figure) =>
        Uncertain.Of(at => figure(ModelOf(at), at[(int)Place.StartPct]), values, covariance);

    public double[] StemPct(LoopModel model, double startPct)
    {
        var stemPct = new double[Record.Count];
        var motorPct = stemPct[0] = startPct;
        for (var row = 1; row < stemPct.Length; row++)
        {
            motorPct = Math.Clamp(motorPct + TravelPct[row], 0, 100);
            stemPct[row] = model.Follow(stemPct[row - 1], motorPct);
        }

        return stemPct;
    }

    /// <summary>The supply as the valve and the return alone would have made it, but for a constant.</summary>
    public double[] UndisturbedC(LoopModel model, double startPct)
    {
        var stemPct = StemPct(model, startPct);
        var keep = Math.Exp(-Record.RowS / model.TimeConstantS);
        var outletC = new double[Record.Count];
        for (var row = 0; row < outletC.Length; row++)
        {
            var riseK = model.RiseK(model.FlowShare(stemPct[Math.Max(0, row - 1)], stemPct[row]));

            // The rise is that of the usual return. A warmer one leaves the network less to give.
            var warmerK = Record.IsHotWater ? 0 : Record.ReturnC[row] - (Record.NetworkC - model.HeadK);
            var settledC = Record.ReturnC[row] + (riseK * (1 - (warmerK / model.HeadK)));
            outletC[row] = row == 0 ? settledC : double.Lerp(settledC, outletC[row - 1], keep);
        }

        var lateRows = model.DeadTimeS / Record.RowS;
        var whole = (int)lateRows;
        for (var row = outletC.Length - 1; row >= 0; row--)
        {
            outletC[row] = double.Lerp(outletC[Math.Max(0, row - whole)], outletC[Math.Max(0, row - whole - 1)], lateRows - whole);
        }

        return outletC;
    }

    // Each starts at what is usual, and is held there loosely: enough to settle what the test does not show.
    private static Unknown[] Unknowns(LoopRecord record, Valve? nameplate)
    {
        var logRangeability = Math.Log(Math.Clamp(nameplate?.Rangeability ?? Valve.UsualRangeability, 5, 500));
        var (bend, bendDoubt) = nameplate?.Characteristic switch
        {
            Characteristic.EqualPercentage => (logRangeability, 0.4),
            Characteristic.Linear => (LoopModel.LeastBend, 0.4),
            _ => (3.0, 1.5),
        };
        var (timeConstantS, deadTimeS) = record.IsHotWater ? (15 * record.Pace, 6 * record.Pace) : (35 * record.Pace, 14 * record.Pace);
        return
        [
            new(new(Math.Log(0.3), Math.Log(0.003), Math.Log(30), 1e-3), 2),
            new(new(bend, LoopModel.LeastBend, 7, 1e-2), bendDoubt),
            new(new(35, 0, 100, 0.1), 30),
            new(new(Math.Log(timeConstantS), Math.Log(record.Pace), Math.Log(900), 1e-3), 1.2),
            new(new(deadTimeS, 0, 20 * deadTimeS, 0.1 * record.Pace), 2 * deadTimeS),
            new(new(0.5, 0, 15, 0.05), 2),
            new(new(logRangeability, Math.Log(3), Math.Log(1000), 1e-2), 0.5),
        ];
    }

    private LoopModel ModelOf(double[] at)
    {
        var shape = new LoopModel(
            Record.HeadK,
            FullRiseK: 1,
            at[(int)Place.Bend],
            Math.Exp(at[(int)Place.LogRangeability]),
            at[(int)Place.SlackPct],
            Math.Exp(at[(int)Place.LogTimeConstant]),
            at[(int)Place.DeadTimeS]);
        return shape with { FullRiseK = Math.Exp(at[(int)Place.LogGain]) / shape.FlowSharePerPct(at[(int)Place.StartPct]) };
    }

    private double[] StartingAt(double startPct) => [.. values.Select((value, place) => place == (int)Place.StartPct ? startPct : value)];

    private Parameter[] LimitsFrom(double[] start) => [.. unknowns.Select((unknown, place) => unknown.Limits with { Start = start[place] })];

    private double[] Improve(double[] start) => LeastSquares.Minimise(Residuals, LimitsFrom(start), IterationsPerRound);

    private double Misfit(double[] at)
    {
        var residuals = Residuals(at);
        return LeastSquares.Dot(residuals, residuals);
    }

    private double[] ErrorsK(double[] at)
    {
        var errorsK = UndisturbedC(ModelOf(at), at[(int)Place.StartPct]);
        for (var row = 0; row < errorsK.Length; row++)
        {
            errorsK[row] = Record.SupplyC[row] - errorsK[row];
        }

        return errorsK;
    }

    private double[] Residuals(double[] at) =>
    [
        .. disturbance.Surprises(ErrorsK(at), Math.Exp(at[(int)Place.LogTimeConstant])),
        .. unknowns.Select((unknown, place) => (at[place] - unknown.Limits.Start) / unknown.Doubt),
    ];

    private sealed record Unknown(Parameter Limits, double Doubt);
}
