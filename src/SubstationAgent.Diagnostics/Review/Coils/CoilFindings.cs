using SubstationAgent.Design.Coils;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Review.Valves;

namespace SubstationAgent.Diagnostics.Review.Coils;

/// <summary>The finding for a coil that is known by its valve's authority alone. In a circuit, the valve's own review covers the gain.</summary>
public static class CoilFindings
{
    public static IEnumerable<Finding> Of(string name, CoilResponse response, double maxGain)
    {
        if (response.HighestGain <= maxGain)
        {
            yield break;
        }

        var best = response.Alternatives().FirstOrDefault(other => other.HighestGain <= maxGain);
        var shown = best ?? response.Alternatives().MinBy(other => other.HighestGain)!;
        var (shape, authority) = (ChangeWords.Shape(shown.Curve.Characteristic), shown.HydraulicAuthority);
        yield return new(
            FindingKinds.HighGain, Severity.Warning, name,
            Messages.CoilReview.HighGain(response.HighestGain, 100 * response.HighestGainStroke, maxGain),
            best is null ? Messages.CoilReview.NonePasses(shape, authority) : Messages.CoilReview.Choose(shape, authority))
        {
            Case = "design",
            Changes =
            [
                new(Messages.ValveCriteria.HighestGain, Cells.Number(response.HighestGain), Cells.Number(shown.HighestGain)),
                new(Messages.ValveCriteria.LeastAirHeating, Cells.Amount(response.LeastStableHeatingK, "K"), Cells.Amount(shown.LeastStableHeatingK, "K")),
            ],
            Evidence = new Facts
            {
                ["highest_gain"] = response.HighestGain,
                ["limit"] = maxGain,
                ["remedy"] = new Facts
                {
                    ["passes"] = best is not null,
                    ["characteristic"] = shown.Curve.Characteristic,
                    ["hydraulic_authority"] = shown.HydraulicAuthority,
                    ["highest_gain"] = shown.HighestGain,
                },
            },
        };
    }
}
