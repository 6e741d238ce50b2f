using SubstationAgent.Diagnostics.Trends.Evidence;
using static SubstationAgent.Diagnostics.Recordings.Signal;

namespace SubstationAgent.Diagnostics.Trends;

/// <summary>How well the network's water was used. A figure is null where the signals cannot tell.</summary>
/// <param name="ReturnC">Weighted by the flow, as the network gets it back.</param>
/// <param name="ExcessVolumeM3">What passed beyond the volume that the same heat needs at the reference cooling.</param>
/// <param name="PeriodS">The time that the figures cover, gaps left out.</param>
public sealed record PrimaryWater(double? ReturnC, double? VolumeM3, double? ExcessVolumeM3, double? PeriodS)
{
    /// <summary>The same for every site, so that excess volumes can be compared across a fleet.</summary>
    public const double ReferenceK = 45;

    // Only sets the water's properties, where a meter gives heat and volume but no temperatures.
    private const double UsualReturnC = 45;

    public static readonly PrimaryWater Unknown = new(null, null, null, null);

    internal static PrimaryWater Of(Trend trend)
    {
        if (!trend.Has(PrimaryFlow) || trend.Operation.Cools)
        {
            return Unknown;
        }

        var flowing = Flowing(trend);
        if (flowing.Count < Rows.Least)
        {
            return FromHeat(trend);
        }

        // While water runs unmeasured, the time must not count either, or a lost sensor would thin out the excess per day.
        var periodS = trend.All.With(PrimaryFlow).Seconds - trend.Operation.Running.With(PrimaryFlow)
            .Where(row => !double.IsFinite(trend.Operation.CoolingK(row))).Seconds;
        var volumeM3 = flowing.OverHours(row => trend[PrimaryFlow, row]);
        var returnC = ByVolume(trend, flowing, row => trend[PrimaryReturn, row]);
        return new(Finite(returnC), volumeM3, Finite(ExcessM3(volumeM3, ByVolume(trend, flowing, trend.Operation.CoolingK))), periodS);
    }

    /// <summary>Streams that join. One that is not known leaves the whole unknown.</summary>
    internal static PrimaryWater Together(IReadOnlyList<PrimaryWater> streams)
    {
        if (streams.Count == 0 || streams.Any(stream => stream.ExcessVolumeM3 is null))
        {
            return Unknown;
        }

        var volumeM3 = streams.Sum(stream => stream.VolumeM3 ?? double.NaN);
        var returnC = streams.Sum(stream => (stream.ReturnC * stream.VolumeM3) ?? double.NaN) / volumeM3;
        return new(Finite(returnC), Finite(volumeM3), streams.Sum(stream => stream.ExcessVolumeM3), streams.Max(stream => stream.PeriodS));
    }

    internal static Rows Flowing(Trend trend) =>
        trend.Operation.Running.With(PrimarySupply, PrimaryReturn).Where(row => trend.Operation.Activities[row] != Recordings.Activity.Disinfecting);

    internal static double ExcessM3(double volumeM3, double coolingK) => Math.Max(0, volumeM3 * (1 - (coolingK / ReferenceK)));

    internal static double ByVolume(Trend trend, Rows rows, Func<int, double> value) => trend.Has(PrimaryFlow)
        ? rows.Mean(row => value(row) * trend[PrimaryFlow, row])
            / rows.Where(row => double.IsFinite(value(row))).Mean(row => trend[PrimaryFlow, row])
        : rows.Mean(value);

    private static PrimaryWater FromHeat(Trend trend)
    {
        var metered = trend.All.With(PrimaryFlow, Power);
        var volumeM3 = metered.OverHours(row => trend[PrimaryFlow, row]);
        var heatKwh = metered.OverHours(row => trend[Power, row]);

        // With temperatures that are recorded but in doubt, the meter's heat is in doubt too.
        if (metered.Count < Rows.Least || volumeM3 <= 0 || heatKwh <= 0 || trend.Doubted.Count > 0)
        {
            return Unknown;
        }

        var neededM3 = heatKwh / MeterHeat.PowerKw(trend.Context, 1, UsualReturnC + ReferenceK, UsualReturnC);
        return new(null, volumeM3, Math.Max(0, volumeM3 - neededM3), metered.Seconds);
    }

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;
}
