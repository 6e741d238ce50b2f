using SubstationAgent.Design.Circuits;
using static SubstationAgent.Diagnostics.Recordings.Signal;

namespace SubstationAgent.Diagnostics.Trends.Evidence;

/// <summary>What kind of circuit a trend comes from, and when it works.</summary>
internal sealed class Operation(Trend trend)
{
    /// <summary>Pipes cooler than this hold still water, or none from a heat network.</summary>
    public const double WarmC = 40;

    /// <summary>A command up to this is the noise of an output at zero.</summary>
    public const double ShutPct = 0.5;

    // The last of the stroke adds little flow. The usual times stand in where the site file gives none.
    private const double OpenPct = 95;
    private const double UsualStrokeTimeS = 120;
    private const double UsualMeterRefreshS = 10;

    // Even a fouled exchanger at full flow takes several times this share of the difference that is on offer.
    private const double UncooledShare = 0.12;
    private const double LeastOfferK = 12;
    private const double UsualSecondaryC = 55;

    // The highest half percent is left out as spikes. A meter's noise is a few litres an hour, a share of its range, or what it shows below
    // zero.
    private const double PeakQuantile = 0.995;
    private const double LeastNoiseM3h = 0.002;
    private const double NoiseShare = 0.003;
    private const double NoiseMargin = 1.5;

    // No heat network supplies water this cool.
    private const double ChilledC = 15;
    private const double WarmestChilledC = 30;

    // With no water temperature, a cooling coil shows in air that leaves it colder while its valve is open.
    private const double HalfOpenPct = 50;
    private const double CooledAirK = 3;

    // Hot water is held at one set point within this band, where heating follows the weather.
    private const double CoolestHotWaterC = 44;
    private const double HottestSetpointC = 71;
    private const double HottestHotWaterC = 80;
    private const double FixedSetpointK = 0.5;

    // With only temperatures to go by, flow shows as a hot primary pipe and a supply above any room's.
    private const double FlowingMarginK = 15;
    private const double AboveRoomC = 30;

    // A Danfoss ECL's factory setting, and the widest in common use.
    public const double UsualNeutralZoneK = 3;

    // A valve on its seat, or one that sticks, is worked within less than this share of its stroke, and of its motor's speed.
    private const double WideShare = 0.25;

    // An exchanger needs the primary supply about this much above what it is to deliver.
    private const double LeastHeadK = 8;

    // A secondary side that takes no heat: no rise, and no warmer than a room.
    private const double NoRiseK = 0.15;

    public Activities Activities => field ??= new(trend);

    public FlowQuality Flow { get; } = new(trend);

    /// <summary>Within this much of its set point, a controller leaves its valve alone.</summary>
    public double HalfZoneK { get; } = (trend.Context.Controller.NeutralZoneK ?? UsualNeutralZoneK) / 2;

    public double RunTimeS => trend.Context.Controller.RunTimeS ?? trend.Design.Valve?.StrokeTimeS ?? UsualStrokeTimeS;

    public double PeakFlowM3h { get; } = trend.All.Quantile(PrimaryFlow, PeakQuantile);

    /// <summary>A flow up to this is the meter's noise about zero.</summary>
    public double StillFlowM3h { get; } =
        new[] { LeastNoiseM3h, NoiseShare * trend.All.Quantile(PrimaryFlow, PeakQuantile),
            -NoiseMargin * trend.All.Quantile(PrimaryFlow, 0.01) }.Max();

    /// <summary>Only a loop's own signals, with no design: its "temperature" may be any quantity in any unit.</summary>
    public bool IsBareLoop { get; } = trend.Design.Service is null
        && !new[] { PrimarySupply, PrimaryReturn, SecondaryReturn, Outdoor }.Any(signal => trend.Has(signal) || trend.Doubted.Contains(signal));

    /// <summary>Chilled water: more flow makes the secondary side colder.</summary>
    public bool Cools { get; } = LooksLikeCooling(trend);

    /// <summary>Hot water by the site file or, without one, by a steady temperature near 55 °C.</summary>
    public bool MayBeHotWater { get; } = LooksLikeHotWater(trend);

    public bool HasValveFlow => trend.Has(PrimaryFlow) && Flow.IsNotTheValves is null;

    public bool HasControlValve => trend.Design.Hydraulics != Hydraulics.JetPump;

    /// <summary>How long after a change of command the meter is sure to show it.</summary>
    public double SettlingS => RunTimeS + (2 * (trend.Context.MeterRefreshS ?? UsualMeterRefreshS));

    /// <summary>Rows in which the circuit is meant to work and primary water flows, by the best signal that can tell.</summary>
    public Rows Running => field ??= trend.All.Where(row => IsRunning(row) && Activities.IsOn(row));

    /// <summary>Rows in which the valve has been asked fully open for long enough to get there.</summary>
    public Rows WideOpen => field ??= trend.Has(Command) || trend.Has(Position)
        ? trend.All.Where(row => Opening(row) >= OpenPct && OpeningBefore(row, SettlingS).Least >= OpenPct)
        : trend.All.Where(EndStops.IsOpen);

    public Rows Shut => field ??= trend.Has(Command)
        ? trend.All.Where(row => trend[Command, row] <= ShutPct && trend.RangeBefore(Command, row, SettlingS).Most <= ShutPct)
        : trend.All.Where(EndStops.IsShut);

    private EndStops EndStops => field ??= new(trend);

    /// <summary>By its settings, the controller answers this swing with a wide part of the stroke.</summary>
    public bool DrivesWidely(double swingK)
    {
        var strokeShare = swingK / trend.Context.Controller.XpK;
        var motorShare = strokeShare / 2 * RunTimeS / trend.Context.Controller.TnS;
        return strokeShare > WideShare || motorShare > WideShare;
    }

    public bool NetworkIsTooCool(int row) => !Cools && trend[PrimarySupply, row] - trend[Setpoint, row] < LeastHeadK;

    /// <summary>Nothing in the circuit is warm, so whatever flows is another's. Only a return that is known to be its own can say otherwise.</summary>
    public bool StaysCold(int row) => trend[SecondarySupply, row] - trend[SecondaryReturn, row] < NoRiseK
        && trend[SecondarySupply, row] < AboveRoomC && !Cools && !(trend.FlowIsEstimated && trend[PrimaryReturn, row] > WarmC);

    /// <summary>The position where there is feedback, else the command.</summary>
    public double Opening(int row) => trend[trend.Has(Position) ? Position : Command, row];

    public (double Least, double Most) OpeningBefore(int row, double seconds) =>
        trend.RangeBefore(trend.Has(Position) ? Position : Command, row, seconds);

    /// <summary>How far the secondary supply is past its set point, in the direction that more flow drives it.</summary>
    public double SurplusK(int row) => (Cools ? -1 : 1) * (trend[SecondarySupply, row] - trend[Setpoint, row]);

    public double CoolingK(int row) => trend[PrimarySupply, row] - trend[PrimaryReturn, row];

    /// <summary>The primary water leaves almost as hot as it came, though the secondary side is far cooler: nothing carries the heat away.</summary>
    public bool PassesUncooled(int row)
    {
        var secondaryC = double.MinNumber(trend[SecondaryReturn, row], trend[SecondarySupply, row]);
        var offerK = trend[PrimarySupply, row] - (double.IsNaN(secondaryC) ? UsualSecondaryC : secondaryC);
        return offerK > LeastOfferK && Math.Abs(CoolingK(row)) < UncooledShare * offerK;
    }

    private static bool LooksLikeCooling(Trend trend)
    {
        if (trend.Design.Service == CircuitService.AirCoil && !trend.Has(PrimarySupply))
        {
            return trend.All.Where(row => trend[Command, row] > HalfOpenPct).Median(row => CoilAir.RiseK(trend, row)) < -CooledAirK;
        }

        return trend.Design.Service is null or CircuitService.AirCoil && trend.All.Quantile(PrimarySupply, 0.25) < ChilledC
            && trend.All.Quantile(PrimarySupply, 0.95) < WarmestChilledC;
    }

    private static bool LooksLikeHotWater(Trend trend)
    {
        if (trend.Design.Service is { } service)
        {
            return service == CircuitService.HotWater;
        }

        if (trend.Has(Setpoint))
        {
            return trend.All.Median(Setpoint) is > CoolestHotWaterC and < HottestSetpointC && trend.All.Spread(Setpoint) < FixedSetpointK;
        }

        return !trend.Has(Outdoor) && trend.All.Median(SecondarySupply) is not (<= CoolestHotWaterC or >= HottestHotWaterC);
    }

    public double PowerKw(int row) =>
        trend.Has(Power) ? trend[Power, row]
            : MeterHeat.PowerKw(trend.Context, trend[PrimaryFlow, row], trend[PrimarySupply, row], trend[PrimaryReturn, row]);

    public bool IsRunning(int row)
    {
        var hottestC = double.MaxNumber(trend[PrimarySupply, row], trend[PrimaryReturn, row]);
        if (hottestC < WarmC && !Cools)
        {
            return false;
        }

        var flow = trend[PrimaryFlow, row];
        var opening = Opening(row);
        if (double.IsFinite(flow))
        {
            return flow > Math.Max(StillFlowM3h, Flow.ErrorM3h(row)) && !(trend.Context.MeterIsShared && opening <= ShutPct);
        }

        if (double.IsFinite(trend[Power, row]))
        {
            return trend[Power, row] > 0;
        }

        if (double.IsFinite(opening))
        {
            return opening > ShutPct;
        }

        return hottestC > WarmC + FlowingMarginK && trend[SecondarySupply, row].IsAtLeastOrUnknown(AboveRoomC);
    }
}
