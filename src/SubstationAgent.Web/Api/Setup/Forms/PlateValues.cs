using SubstationAgent.Design.Circuits;
using static SubstationAgent.Web.Api.Setup.Forms.PlateItem;
using Mistakes = SubstationAgent.Texts.Messages.SetupMistakes;

namespace SubstationAgent.Web.Api.Setup.Forms;

/// <summary>One circuit's plates as numbers.</summary>
internal sealed class PlateValues(Func<PlateItem, double?> valueOf)
{
    public static readonly PlateValues None = new(_ => null);

    private readonly Dictionary<PlateItem, double?> values = All.ToDictionary(item => item, valueOf);

    public double? this[PlateItem item] => values[item];

    /// <summary>The case that an exchanger's plate describes.</summary>
    public static DesignCase? RatedCase(CircuitDesign design) =>
        design.Cases.FirstOrDefault(known => design.Exchanger is not { } exchanger || known.Name == exchanger.RatedAt);

    public static PlateValues Of(CircuitDesign design)
    {
        var rated = RatedCase(design);
        var known = new Dictionary<PlateItem, double?>
        {
            [Kvs] = design.Valve?.Kvs,
            [Rangeability] = design.Valve?.Rangeability,
            [Regulator] = design.DpRegulatorKpa,
            [Load] = rated?.LoadKw,
            [PrimaryIn] = rated?.PrimarySupplyC,
            [PrimaryOut] = rated?.PrimaryReturnC,
            [SecondaryIn] = rated?.SecondaryReturnC,
            [SecondaryOut] = rated?.SecondarySupplyC,
            [AvailableDp] = rated?.AvailableDpKpa,
            [ExchangerDp] = rated?.ExchangerDpKpa,
            [Area] = design.Exchanger?.AreaM2,
            [Transfer] = design.Exchanger?.KAvailableWM2K,
        };
        return new(item => known[item]);
    }

    /// <summary>The form's numbers. One that still reads as it was shown keeps every digit of this one's.</summary>
    public PlateValues After(CircuitForm form, FormProblems problems)
    {
        var mistakesBefore = problems.ByField.Count;
        var typed = new PlateValues(item => form.Typed(item).Replace(',', '.') == Shown(item)
            ? this[item]
            : problems.Number(form.Field(item.Name), form.Typed(item), item.Least, item.Most));
        if (problems.ByField.Count == mistakesBefore && OfCase.Any(item => typed[item] != this[item]))
        {
            typed.CheckCase((item, problem) => problems.Add(form.Field(item.Name), problem));
        }

        return typed;
    }

    public Dictionary<string, string> Shown() => All.ToDictionary(item => item.Name, Shown);

    private string Shown(PlateItem item) => this[item]?.ToString("0.##", CultureInfo.InvariantCulture) ?? "";

    // A number that cannot be used without another is refused, and never dropped in silence.
    private void CheckCase(Action<PlateItem, Message> report)
    {
        Need(Given(Area, Transfer), Mistakes.NeededForExchanger, Area, Transfer, PrimaryOut, SecondaryIn, SecondaryOut);
        Need(Given(OfCase), Mistakes.NeededForCase, Load, PrimaryIn);
        Need(Given(SecondaryIn, SecondaryOut), Mistakes.NeededForCase, SecondaryIn, SecondaryOut);
        Need(Given(OfCase) && !Given(SecondaryIn, SecondaryOut), Mistakes.NeededForCase, PrimaryOut);
        Refuse(this[PrimaryOut] >= this[PrimaryIn], PrimaryOut, Mistakes.PrimaryNotCooled);
        Refuse(this[SecondaryOut] <= this[SecondaryIn], SecondaryOut, Mistakes.SecondaryNotHeated);
        Refuse(this[SecondaryOut] > this[PrimaryIn], SecondaryOut, Mistakes.HotterThanNetwork);
        Refuse(this[PrimaryOut] < this[SecondaryIn], PrimaryOut, Mistakes.ColderThanBuilding);

        bool Given(params PlateItem[] items) => items.Any(item => this[item] is not null);

        void Need(bool isDue, Message why, params PlateItem[] items) => Array.ForEach(items, item => Refuse(isDue && !Given(item), item, why));

        void Refuse(bool isWrong, PlateItem item, Message why)
        {
            if (isWrong)
            {
                report(item, why);
            }
        }
    }
}
