using SubstationAgent.Design.Valves;

namespace SubstationAgent.Diagnostics.ValveTests.Setpoints;

/// <summary>Fits the loop under each way in which a 3-point controller with these settings may work, and keeps the likeliest.</summary>
internal sealed class LawSearch
{
    // Twice the logarithm of a likelihood ratio: a fit that is worse by less is not ruled out.
    private const double LeastEvidence = 6;

    private static readonly double[] UsualZonesK = [0, 1, 2, 3];

    // Travel that the motor cannot keep up with is dropped at once, or made up in full.
    private static readonly double[] OtherMemoriesPct = [4, 100];

    private readonly LoopRecord record;
    private readonly Valve? nameplate;
    private readonly List<LoopFit> fits = [];

    /// <param name="isZoneKnown">If not, the usual widths are tried too.</param>
    public LawSearch(LoopRecord record, LoopSettings settings, bool isZoneKnown, Valve? nameplate)
    {
        (this.record, this.nameplate) = (record, nameplate);
        Try((isZoneKnown ? [settings.NeutralZoneK] : UsualZonesK).SelectMany(
            _ => Enum.GetValues<ZoneLaw>(),
            (zoneK, law) => settings with { NeutralZoneK = zoneK, Law = law }));
        var likeliest = Best.Settings;
        Try(OtherMemoriesPct.Select(pct => likeliest with { MostOwedPct = pct }));
    }

    public LoopFit Best => fits.MinBy(fit => fit.Cost)!;

    /// <summary>How far a figure lies from the best fit's in those that are not ruled out, as a standard deviation.</summary>
    public double Doubt(Func<LoopFit, double> figure)
    {
        var best = Best;
        return fits.Where(fit => fit.Cost - best.Cost < LeastEvidence).Max(fit => Math.Abs(figure(fit) - figure(best))) / 2;
    }

    private void Try(IEnumerable<LoopSettings> candidates)
    {
        foreach (var settings in candidates)
        {
            var travelPct = record.TravelPct(settings);
            if (!fits.Exists(fit => fit.TravelPct.SequenceEqual(travelPct)))
            {
                fits.Add(new(record, settings, nameplate));
            }
        }
    }
}
