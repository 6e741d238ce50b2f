namespace SubstationAgent.Design.Circuits;

/// <summary>The cases in which a valve sized for its design day most often fails, derived where the file leaves them out.</summary>
public sealed class ForgottenCases
{
    private const double LeastWinterRiseK = 10;
    private const double MildLoadShare = 0.2;
    private const double MostPartLoadShare = 0.4;
    private const double RoomC = 20;
    private const double UsualSummerNetworkC = 70;
    private const double UsualWinterNetworkFromC = 80;

    private static readonly Dictionary<string, Message> Labels = new()
    {
        ["winter"] = Messages.DerivedCases.WinterName,
        ["circulation"] = Messages.DerivedCases.CirculationName,
        ["mild-day"] = Messages.DerivedCases.MildDayName,
    };

    private readonly CircuitDesign design;
    private readonly List<DesignCase> derived = [];
    private readonly List<(string Case, Message Reason)> missing = [];

    /// <param name="networkC">The primary supply temperatures of the site's other circuits.</param>
    public ForgottenCases(CircuitDesign design, IEnumerable<double> networkC)
    {
        this.design = design;
        var temperatures = networkC.Concat(design.Cases.Select(known => known.PrimarySupplyC)).ToList();
        var largest = design.Cases.Where(known => known.LoadKw > 0 && !known.IsCirculation(design.Service)).MaxBy(known => known.LoadKw);
        if (design.Service == CircuitService.HotWater && design.Cases.Count > 0)
        {
            AddWinter(largest, temperatures.Max());
            AddCirculation(temperatures.Max());
        }
        else if (design.Service is CircuitService.Radiators or CircuitService.Floor && largest is not null)
        {
            AddMildDay(largest, temperatures.Min());
        }
    }

    public IReadOnlyList<DesignCase> Derived => derived;

    /// <summary>What could not be derived; the reason says which value to add.</summary>
    public IReadOnlyList<(string Case, Message Reason)> Missing => missing;

    private void AddWinter(DesignCase? largest, double hottestC)
    {
        if (largest is null)
        {
            missing.Add(("peak-draw",
                Messages.DerivedCases.AddPeakDraw("summer: { load: 230 kW, primary: 65/25 °C, secondary: 8/55 °C, available_dp: 100 kPa }")));
            return;
        }

        var coveredC = design.Cases.Where(known => known.LoadKw > MostPartLoadShare * largest.LoadKw).Max(known => known.PrimarySupplyC);
        if (coveredC >= UsualWinterNetworkFromC && design.Cases.Any(known => known.Name == "winter"))
        {
            return;
        }

        if (hottestC >= coveredC + LeastWinterRiseK)
        {
            Add("winter", largest.LoadKw, hottestC, largest.SecondaryReturnC, largest.SecondarySupplyC,
                largest.SecondaryReturnC is null ? largest.PrimaryReturnC : null,
                Messages.DerivedCases.Winter(largest.Name, hottestC));
        }
        else if (coveredC < UsualWinterNetworkFromC)
        {
            missing.Add(("winter", Messages.DerivedCases.AddWinter("winter: { load: …, primary: 105 °C, secondary: … }")));
        }
    }

    private void AddCirculation(double hottestC)
    {
        if (design.Cases.Any(known => known.IsCirculation(design.Service)))
        {
            return;
        }

        if (design.Circulation is { } loop && hottestC > loop.SupplyC)
        {
            Add("circulation", loop.LossKw, hottestC, loop.ReturnC, loop.SupplyC, null, Messages.DerivedCases.Circulation(loop.LossKw, hottestC));
        }
        else
        {
            missing.Add(("circulation", Messages.DerivedCases.AddCirculation("circulation: { loss: 4 kW, temperatures: 55/52 °C }")));
        }
    }

    private void AddMildDay(DesignCase largest, double coolestC)
    {
        if (design.Cases.Any(known => known.LoadKw > 0 && known.LoadKw <= MostPartLoadShare * largest.LoadKw))
        {
            return;
        }

        if (largest is not { SecondaryReturnC: { } returnC and > RoomC, SecondarySupplyC: { } supplyC })
        {
            missing.Add(("mild-day", Messages.DerivedCases.AddHeatingWater(largest.Name)));
            return;
        }

        // At constant flow the spread follows the load, and the emitters' excess temperature follows their power law.
        var exponent = design.Service == CircuitService.Floor ? 1.1 : 1.3;
        var meanC = RoomC + ((((supplyC + returnC) / 2) - RoomC) * Math.Pow(MildLoadShare, 1 / exponent));
        var halfSpreadK = MildLoadShare * (supplyC - returnC) / 2;
        var networkC = Math.Min(largest.PrimarySupplyC, Math.Max(Math.Min(coolestC, UsualSummerNetworkC), meanC + halfSpreadK + 10));
        Add("mild-day", MildLoadShare * largest.LoadKw, networkC, meanC - halfSpreadK, meanC + halfSpreadK, null,
            Messages.DerivedCases.MildDay(100 * MildLoadShare, largest.Name, RoomC, networkC));
    }

    private void Add(string name, double loadKw, double networkC, double? enteringC, double? leavingC, double? returnC, Message derivation)
    {
        var label = Labels[name];
        while (design.Cases.Any(known => known.Name == name))
        {
            name += "-derived";
        }

        derived.Add(new(name, loadKw, networkC)
        {
            SecondaryReturnC = enteringC,
            SecondarySupplyC = leavingC,
            PrimaryReturnC = returnC,
            Derivation = derivation,
            Label = Labels.ContainsKey(name) ? label : Message.Verbatim(name),
        });
    }
}
