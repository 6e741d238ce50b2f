namespace SubstationAgent.Diagnostics.ValveTests.Setpoints;

/// <summary>
/// What moves the temperature beside the valve: a slow drift, and jumps where a tap opens or shuts. A Kalman filter takes it out of a
/// model's errors. Without that the controller's answer to a draw would be taken for the draw's cause.
/// </summary>
internal sealed class Disturbance
{
    // Variances of the load's change in a second, in K²: before any jump is known, and between jumps.
    private const double FirstUnrest = 0.05;
    private const double HotWaterUnrest = 2e-4;
    private const double HeatingUnrest = 2e-5;
    private const double UnknownStart = 400;

    // A jump is kept where its square stands out from the noise by this much.
    private const double Significance = 2;

    private readonly LoopRecord record;
    private readonly double[] jumps;
    private readonly (double Seen, double Load, double Deviation)[] gains;
    private double keep;
    private double learntCost;

    public Disturbance(LoopRecord record, double timeConstantS)
    {
        this.record = record;
        jumps = [.. record.TimeS.Select(_ => FirstUnrest * record.RowS / record.Pace)];
        gains = new (double, double, double)[record.Count];
        Prepare(timeConstantS);
        learntCost = Cost;
    }

    /// <summary>What its freedom adds to a sum of squared surprises, so that fits with different disturbances can be compared.</summary>
    public double Cost { get; private set; }

    /// <summary>What is new in each error, in standard deviations. A draw passes the same lag as the valve's effect, so it tells of it too.</summary>
    public double[] Surprises(double[] errorsK, double timeConstantS)
    {
        if (keep != KeepOf(timeConstantS))
        {
            Prepare(timeConstantS);
        }

        // A shorter lag would explain any error more easily. With this charge, the least sum of squares is the likeliest fit.
        var charge = Math.Exp((Cost - learntCost) / (2 * record.Count));
        var surprises = new double[errorsK.Length];
        var (seenK, loadK) = (errorsK[0], errorsK[0]);
        for (var row = 0; row < errorsK.Length; row++)
        {
            var newK = errorsK[row] - seenK;
            surprises[row] = charge * newK / gains[row].Deviation;
            loadK += gains[row].Load * newK;
            seenK = (keep * (seenK + (gains[row].Seen * newK))) + ((1 - keep) * loadK);
        }

        return surprises;
    }

    /// <summary>Looks back over the errors, and allows more of a jump where they show one and less elsewhere.</summary>
    public void Learn(double[] errorsK, double timeConstantS)
    {
        Prepare(timeConstantS);
        learntCost = Cost;
        var surprises = Surprises(errorsK, timeConstantS);
        var (pullSeen, pullLoad, seenSeen, seenLoad, loadLoad) = (0.0, 0.0, 0.0, 0.0, 0.0);
        for (var row = record.Count - 1; row >= 0; row--)
        {
            if (loadLoad > 0)
            {
                jumps[row] = Math.Min(UnknownStart, Unrest(row) * pullLoad * pullLoad / (Significance * loadLoad));
            }

            // How an error of each state before this row is left in the states before the next.
            var (seen, load, deviation) = gains[row];
            var (stays, leaks, passes) = ((keep * (1 - seen)) - ((1 - keep) * load), -load, 1 - keep);
            (pullSeen, pullLoad) = ((surprises[row] / deviation) + (stays * pullSeen) + (leaks * pullLoad), (passes * pullSeen) + pullLoad);
            var (first, second) = ((stays * seenSeen) + (leaks * seenLoad), (stays * seenLoad) + (leaks * loadLoad));
            loadLoad += (passes * passes * seenSeen) + (2 * passes * seenLoad);
            seenLoad = (first * passes) + second;
            seenSeen = (1 / (deviation * deviation)) + (first * stays) + (second * leaks);
        }

        Prepare(timeConstantS);
        learntCost = Cost;
    }

    private double KeepOf(double timeConstantS) => Math.Exp(-record.RowS / timeConstantS);

    private double Unrest(int row) => jumps[row] + ((record.IsHotWater ? HotWaterUnrest : HeatingUnrest) * record.RowS / record.Pace);

    private void Prepare(double timeConstantS)
    {
        (keep, Cost) = (KeepOf(timeConstantS), 0);
        var passes = 1 - keep;
        var (seenSeen, seenLoad, loadLoad) = (UnknownStart, 0.0, UnknownStart);
        for (var row = 0; row < record.Count; row++)
        {
            var variance = seenSeen + (record.NoiseK * record.NoiseK);
            var (seen, load) = (seenSeen / variance, seenLoad / variance);
            gains[row] = (seen, load, Math.Sqrt(variance));
            Cost += Math.Log(variance);
            (seenSeen, seenLoad, loadLoad) = (seenSeen * (1 - seen), seenLoad * (1 - seen), loadLoad - (load * seenLoad));
            seenSeen = (keep * keep * seenSeen) + (2 * keep * passes * seenLoad) + (passes * passes * loadLoad);
            seenLoad = (keep * seenLoad) + (passes * loadLoad);
            loadLoad += Unrest(row);
        }
    }
}
