using SubstationAgent.Design.HotWater;
using SubstationAgent.Diagnostics.Results;
using static SubstationAgent.Texts.Messages;

namespace SubstationAgent.Diagnostics.Review.HotWater;

/// <summary>A water analysis against what a copper-brazed stainless exchanger, or a closed heating system, stands.</summary>
public static class WaterWorksheet
{
    private static readonly Dictionary<WaterProperty, (string Key, Message Label, string Unit, Func<Message, Message> Treatment)> Names = new()
    {
        [WaterProperty.Ph] = ("ph", WaterReview.Ph, "", WaterReview.TreatPh),
        [WaterProperty.Conductivity] = ("conductivity_us_cm", WaterReview.Conductivity, "µS/cm", WaterReview.TreatConductivity),
        [WaterProperty.FreeChlorine] = ("free_chlorine_mg_l", WaterReview.FreeChlorine, "mg/l", WaterReview.TreatFreeChlorine),
        [WaterProperty.Chloride] = ("chloride_mg_l", WaterReview.Chloride, "mg/l", WaterReview.TreatChloride),
        [WaterProperty.Hardness] = ("hardness_f", WaterReview.Hardness, "°f", WaterReview.TreatHardness),
    };

    /// <param name="networkC">The hottest that the network runs.</param>
    public static Worksheet Of(string name, WaterAnalysis water, bool isTapWater, double? networkC, double? loadKw)
    {
        var limits = (isTapWater ? WaterLimit.ForTapWater(water, networkC) : WaterLimit.ForHeatingWater(water, networkC, loadKw)).ToList();
        var given = limits.Where(limit => limit.Value is not null).ToList();
        var exceeded = given.Where(limit => limit.IsExceeded).ToList();
        var subject = isTapWater ? WaterReview.TapWater : WaterReview.HeatingWater;
        var verdict = given.Count switch
        {
            0 => WaterReview.CannotJudge(subject),
            _ when exceeded.Count > 0 => WaterReview.Breaks(subject, exceeded.Select(limit => Names[limit.Property].Label)),
            _ when given.Count < limits.Count => WaterReview.KeepsAsGiven(subject, given.Count, limits.Count),
            _ => WaterReview.Keeps(subject, given.Count, limits.Count),
        };
        Message[] headers = [Message.None, WorksheetCells.Value, WaterReview.SafeColumn, WaterReview.VerdictColumn];
        return new(verdict)
        {
            Results = ContractJson.ToObject(new OrderedDictionary<string, WaterFigures>(
                limits.Select(limit => KeyValuePair.Create(Names[limit.Property].Key, WaterFigures.Of(limit))))),
            Findings = [.. exceeded.Select(limit => Finding(name, limit, isTapWater))],
            Tables = [new(headers, [.. limits.Select(Row)]) { Title = subject }],
            Formulas =
            [
                subject,
                "  chloride limit = 1000, 400, 200 mg/l below 20, 50, 80 °C, else 100; "
                    + $"at {Figure.Of(networkC)} °C = {WaterLimit.MostChlorideMgL(networkC)} mg/l",
            ],
            Skipped = [.. limits.Except(given).Select(limit => new Skipped(FindingKinds.WaterQuality.Code, WaterReview.Add(KeyInFile(limit))))],
            Assumptions = [.. Assumptions(isTapWater, networkC, loadKw)],
        };
    }

    private static IEnumerable<Message> Assumptions(bool isTapWater, double? networkC, double? loadKw)
    {
        yield return isTapWater ? WaterReview.AssumedExchanger : WaterReview.AssumedTreatment;
        if (networkC is null)
        {
            yield return WaterReview.AssumedNetwork;
        }

        if (!isTapWater && loadKw is null)
        {
            yield return WaterReview.AssumedLoad;
        }
    }

    private static Finding Finding(string name, WaterLimit limit, bool isTapWater)
    {
        var (_, label, unit, treatment) = Names[limit.Property];
        var (value, safe) = (Cells.Amount(limit.Value, unit), Safe(limit));
        var message = limit switch
        {
            { IsDestructive: true } => WaterReview.Destroys(label, value, safe),
            { Property: WaterProperty.Hardness } => WaterReview.Scales(label, value, safe),
            _ => WaterReview.Corrodes(label, value, safe),
        };
        var advice = limit.Property switch
        {
            WaterProperty.Chloride => WaterReview.TreatOrAlloy(treatment(safe)),
            _ when isTapWater => WaterReview.TreatOrNoCopper(treatment(safe)),
            _ => WaterReview.Treat(treatment(safe)),
        };
        return new(FindingKinds.WaterQuality, limit.IsDestructive ? Severity.Critical : Severity.Warning, name, message, advice)
        {
            Case = "water",
            Subject = KeyInFile(limit),
            Evidence = ContractJson.ToObject(WaterFigures.Of(limit)),
        };
    }

    private static Message[] Row(WaterLimit limit)
    {
        var name = Names[limit.Property];
        var verdict = WaterFigures.Of(limit).Verdict switch
        {
            null => Cells.Missing,
            WaterFigures.Standing.Destructive => WaterReview.Destructive,
            WaterFigures.Standing.Outside => WaterReview.Outside,
            _ => WaterReview.Safe,
        };
        return [name.Label, limit.Value is null ? Cells.Missing : Cells.Amount(limit.Value, name.Unit), Safe(limit), verdict];
    }

    private static Message Safe(WaterLimit limit)
    {
        var most = Cells.Amount(limit.SafeTo, Names[limit.Property].Unit);
        return limit switch
        {
            { SafeFrom: { } least } => WorksheetCells.Range(least, most),
            { Property: WaterProperty.FreeChlorine } => WaterReview.Under(most),
            _ => Figures.AtMost(most),
        };
    }

    private static string KeyInFile(WaterLimit limit) => ContractJson.Name(limit.Property).Replace('-', '_');
}
