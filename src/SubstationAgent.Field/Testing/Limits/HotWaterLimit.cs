using SubstationAgent.Design.Circuits;
using SubstationAgent.Design.Valves;
using SubstationAgent.Design.Water;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Field.Testing.Learning;

namespace SubstationAgent.Field.Testing.Limits;

/// <summary>
/// How far a hot-water valve may open so that the water stays under its guard even if every tap shuts, and only the circulation takes heat.
/// </summary>
/// <param name="SafeFlowM3h">Null if the site file does not say how much the circulation carries.</param>
/// <param name="PaperPct">The limit by the nameplate, which holds until the meter knows better.</param>
internal sealed record HotWaterLimit(double? SafeFlowM3h, double PaperPct)
{
    // On an equal-percentage valve this about doubles the heat, which a circulation with the usual 5 K of cooling takes within 10 K.
    private const double BlindReachPct = 20;
    private const double WarmReturnC = 35;

    // While no level has passed any flow, the valve may creep this much further to find its seat.
    private const double SeatSearchPct = 3;

    /// <summary>Null if nothing needs limiting.</summary>
    public static HotWaterLimit? For(PlantStart start, TestRequest request)
    {
        var design = start.Circuit.Design;
        var maxC = start.Circuit.Guards.FirstOrDefault(guard => guard.Signal == Signal.SecondarySupply)?.Max;
        var supplyC = start.Sample[Signal.PrimarySupply] is > 0 and var measured
            ? measured
            : design.Cases.Max(designCase => (double?)designCase.PrimarySupplyC) ?? 120;
        if (design.Service != CircuitService.HotWater || request.NoDrawsConfirmed || maxC is null
            || start.Sample[Signal.PrimarySupply] <= maxC)
        {
            return null;
        }

        var blindPct = Math.Min(100, start.LikelyPct + BlindReachPct);
        var circulation = design.Cases.Where(
            designCase => designCase.SecondaryReturnC >= WarmReturnC && designCase.SecondarySupplyC > designCase.SecondaryReturnC)
            .MinBy(designCase => designCase.LoadKw);
        if (circulation is not { SecondaryReturnC: { } returnC, SecondarySupplyC: { } outletC } || returnC >= maxC || supplyC <= maxC)
        {
            return new(null, blindPct);
        }

        // At so small a flow the exchanger cools the primary water all the way to the circulation's return.
        var mostKw = circulation.LoadKw * (maxC.Value - returnC) / (outletC - returnC);
        var safeM3h = HeatBalance.ToM3h(HeatBalance.MassFlowKgS(mostKw, supplyC, returnC), returnC);
        var kv = KvLaw.Kv(safeM3h, start.DpKpa);
        return new(safeM3h, Math.Clamp(design.Valve?.StrokePctAt(kv) ?? 100 * kv / design.Valve?.Kvs ?? blindPct, 0, 100));
    }

    public Message Describe(double ceilingPct) =>
        SafeFlowM3h is { } flow ? Messages.LevelLimits.ByCirculation(ceilingPct, flow) : Messages.LevelLimits.WithoutCirculation(ceilingPct);

    /// <summary>Where the ceiling will probably end up. Beyond the levels tried, the meter's is cautious and gives way.</summary>
    public double ExpectedPct(PlantKnowledge plant)
    {
        var ceilingPct = CeilingPct(plant);
        var isGuess = SafeFlowM3h is not null && !plant.Curve.IsEmpty && ceilingPct > plant.Curve.HighestPct;
        return isGuess ? Math.Max(ceilingPct, PaperPct) : ceilingPct;
    }

    public double CeilingPct(PlantKnowledge plant)
    {
        if (!plant.Start.HasOwnFlow || plant.Curve.IsEmpty)
        {
            return PaperPct;
        }

        return SafeFlowM3h switch
        {
            null => Math.Min(100, plant.StartFlowPct + BlindReachPct),
            { } safeM3h when plant.Curve.HasFlow => plant.Curve.LevelAt(safeM3h),
            _ => Math.Min(100, Math.Max(PaperPct, plant.Curve.HighestPct + SeatSearchPct)),
        };
    }
}
