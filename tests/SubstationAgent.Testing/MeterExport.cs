using System.Text;

namespace SubstationAgent.Testing;

/// <summary>What a utility has of a site without a box: its meter's counters and temperatures, hour by hour, in winter.</summary>
public static class MeterExport
{
    public const double SupplyC = 85;

    private const double KwhPerM3K = 1.15;

    /// <param name="flowM3h">The mean over a day, as is <paramref name="returnC"/>.</param>
    public static string Hourly(int days, double flowM3h, double returnC, bool hasTemperatures = true, int seed = 0)
    {
        var random = new Random(seed);
        var (energyKwh, volumeM3) = (500_000.0, 12_000.0);
        var text = new StringBuilder(hasTemperatures ? "time,energy,volume,primary_supply,primary_return\n" : "time,energy,volume\n");
        for (var hour = 0; hour <= 24 * days; hour++)
        {
            var (supply, back) = (SupplyC + random.NextDouble() - 0.5, returnC + (2 * random.NextDouble()) - 1);
            var drawnM3 = flowM3h * (0.9 + (0.2 * random.NextDouble()) + (0.2 * Math.Sin(hour * Math.Tau / 24)));
            (energyKwh, volumeM3) = (energyKwh + (KwhPerM3K * drawnM3 * (supply - back)), volumeM3 + drawnM3);
            text.Append(CultureInfo.InvariantCulture, $"{new DateTime(2025, 1, 1).AddHours(hour):s}Z,{energyKwh:0},{volumeM3:0.00}");
            text.Append(hasTemperatures ? FormattableString.Invariant($",{supply:0.0},{back:0.0}\n") : "\n");
        }

        return text.ToString();
    }
}
