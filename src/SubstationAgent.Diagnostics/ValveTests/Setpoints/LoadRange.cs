using MathNet.Numerics.Statistics;
using SubstationAgent.Design.Circuits;

namespace SubstationAgent.Diagnostics.ValveTests.Setpoints;

/// <summary>The loads that a circuit meets in a year, each as the rise from the secondary return to the supply.</summary>
/// <param name="HottestC">The network's supply in winter, when a valve's gain is highest.</param>
internal sealed record LoadRange(double LeastK, double MostK, double HottestC)
{
    // Where the site file and the sensors do not say: a circulation's cooling, radiators at 70/50 °C, and a usual network in winter.
    private const double CirculationK = 5;
    private const double RadiatorsK = 20;
    private const double WinterC = 90;

    // The last days of the heating season.
    private const double LeastHeatingShare = 0.2;

    // The test's first part is at the set point that the circuit usually has.
    private const double QuietS = 60;

    public static LoadRange Of(CircuitDesign design, LoopRecord record)
    {
        var supplyC = record.FirstSetpointC;
        var coolingK = supplyC - record.ReturnC.Take(1 + (int)(QuietS * record.Pace / record.RowS)).Median();
        double? todayK = record.HasReturn && coolingK > 1 ? coolingK : null;
        var hottestC = design.Cases.Select(known => known.PrimarySupplyC).Append(record.NetworkC).Append(WinterC).Max();
        if (record.IsHotWater)
        {
            return new(todayK ?? CirculationK, Math.Max(supplyC - LoopRecord.ColdWaterC, 2 * (todayK ?? CirculationK)), hottestC);
        }

        var designK = design.Cases.Max(known => known.SecondarySupplyC - known.SecondaryReturnC) ?? RadiatorsK;
        var mostK = Math.Max(designK, todayK ?? 1);
        return new(Math.Min(LeastHeatingShare * mostK, todayK ?? mostK), mostK, hottestC);
    }

    /// <summary>From the least to the most, each the same multiple of the last.</summary>
    public double[] Spread(int count) => [.. Enumerable.Range(0, count).Select(step => LeastK * Math.Pow(MostK / LeastK, step / (count - 1.0)))];

    public LoopModel InWinter(LoopModel model, LoopRecord record)
    {
        var hotterK = HottestC - record.NetworkC;
        var aboveReturnK = Math.Max(CirculationK, record.NetworkC - record.ReturnC.Median());
        return model with { HeadK = model.HeadK + hotterK, FullRiseK = model.FullRiseK * (1 + (hotterK / aboveReturnK)) };
    }
}
