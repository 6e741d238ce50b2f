using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Trends;
using SubstationAgent.Telemetry.Reports;

namespace SubstationAgent.Telemetry.Fleet;

/// <summary>What a site is ranked by: its worst finding, its worst circuit's time below rangeability, and its use of the network's water.</summary>
internal sealed record Standing(Severity? Severity, double? BelowRangeabilityPct, PrimaryWater Water)
{
    /// <summary>
    /// The order by severity in one number, for sorting in a database. It resolves 0.1 % and 0.1 m³,
    /// and stays within the twelve digits that VictoriaMetrics keeps.
    /// </summary>
    public double Score => (Level(Severity) * 1e11) + (Tenths(BelowRangeabilityPct, 100) * 1e7) + Tenths(Water.ExcessVolumeM3, 999_999);

    /// <param name="whole">Where the whole site's water is not known, its circuits' is added up.</param>
    public static Standing Of(Severity? severity, IEnumerable<CircuitSummary> circuits, PrimaryWater? whole) =>
        new(severity, circuits.Max(circuit => circuit.BelowRangeabilityPct), whole?.ExcessVolumeM3 is null ? Sum(circuits) : whole);

    /// <summary>0 with no findings, up to 3 for a critical one.</summary>
    public static int Level(Severity? severity) => (int?)severity + 1 ?? 0;

    private static PrimaryWater Sum(IEnumerable<CircuitSummary> circuits)
    {
        var known = circuits.Where(circuit => circuit.ExcessVolumeM3 is not null).ToList();
        if (known.Count == 0)
        {
            return PrimaryWater.Unknown;
        }

        var periodS = known.Max(circuit => circuit.WindowS);
        return new(null, null, known.Sum(circuit => circuit.ExcessVolumeM3), periodS > 0 ? periodS : null);
    }

    private static double Tenths(double? value, double most) => Math.Round(10 * Math.Clamp(value ?? 0, 0, most));
}
