using SubstationAgent.Design.Valves;

namespace SubstationAgent.Service.Scanning.Drafting;

/// <summary>What the plates of a circuit's valve and exchanger say. All of it is optional.</summary>
public sealed record DraftPlates
{
    public double? Kvs { get; init; }

    public Characteristic? Characteristic { get; init; }

    public double? Rangeability { get; init; }

    public double? StrokeTimeS { get; init; }

    public double? DpRegulatorKpa { get; init; }

    /// <summary>With the primary supply and one more pair of temperatures, it makes the design case.</summary>
    public double? LoadKw { get; init; }

    public double? PrimarySupplyC { get; init; }

    public double? PrimaryReturnC { get; init; }

    /// <summary>Where the building's water enters the exchanger.</summary>
    public double? SecondaryReturnC { get; init; }

    public double? SecondarySupplyC { get; init; }

    public double? AvailableDpKpa { get; init; }

    public double? ExchangerDpKpa { get; init; }

    /// <summary>It counts only with <see cref="KAvailableWm2K"/>, and a case with all four temperatures.</summary>
    public double? AreaM2 { get; init; }

    public double? KAvailableWm2K { get; init; }
}
