using System.Text.Json.Nodes;
using SubstationAgent.Design.Circuits;
using SubstationAgent.Design.HotWater;
using SubstationAgent.Design.Water;
using SubstationAgent.Diagnostics.Results;
using static SubstationAgent.Texts.Messages;

namespace SubstationAgent.Diagnostics.Review.HotWater;

/// <summary>Does the circulation come back warm enough, at a speed that the pipe stands, and what does it cost?</summary>
public static class CirculationWorksheet
{
    // A smaller spread would take an outsize flow, so the supply is raised to the usual spread instead. The project's own choice.
    private const double LeastSpreadK = 2;
    private const double UsualSpreadK = 5;

    public static Worksheet Of(string name, Circulation loop, DesignLimits limits)
    {
        // The return is mended first, because that takes more flow, and the pipe must carry that flow.
        var leastC = limits.MinCirculationReturnC;
        var supplyC = loop.SupplyC >= leastC + LeastSpreadK ? loop.SupplyC : leastC + UsualSpreadK;
        var warm = loop.ReturnC >= leastC ? loop : loop.At(supplyC, leastC);
        var mended = warm.VelocityMS > warm.MostVelocityMS ? warm.InWideEnoughPipe() : warm;
        var findings = Faults(loop, leastC).Select(fault => new Finding(fault.Kind, Severity.Warning, name, fault.Message, Advice(loop, mended))
        {
            Case = "circulation",
            Evidence = new Facts { ["before"] = ToJson(loop), ["after"] = mended is null ? null : ToJson(mended) },
        }).ToList();
        var yearMwh = loop.LossKwhPerYear / 1000;
        return new(findings.Count == 0
            ? CirculationReview.KeepsLimits(loop.LossKw, yearMwh)
            : CirculationReview.BreaksLimits(loop.LossKw, yearMwh))
        {
            Results = ToJson(loop),
            Findings = findings,
            Tables = [Table(loop, leastC)],
            Formulas = [.. Formulas(loop)],
            Skipped = loop.BoreM is null ? [new(FindingKinds.CirculationVelocity.Code, CirculationReview.AddPipe)] : [],
        };
    }

    private static IEnumerable<(FindingKind Kind, Message Message)> Faults(Circulation loop, double leastC)
    {
        if (loop.ReturnC < leastC)
        {
            yield return (FindingKinds.ColdCirculation, CirculationReview.Cold(loop.ReturnC, leastC));
        }

        if (loop.VelocityMS > loop.MostVelocityMS)
        {
            yield return (FindingKinds.CirculationVelocity, loop.IsCopper
                ? CirculationReview.ErodesCopper(loop.VelocityMS, loop.MostVelocityMS)
                : CirculationReview.Erodes(loop.VelocityMS, loop.MostVelocityMS));
        }
    }

    private static Message Advice(Circulation loop, Circulation? mended)
    {
        if (mended is null)
        {
            return CirculationReview.Split;
        }

        Message?[] steps =
        [
            mended.SupplyC == loop.SupplyC ? null : CirculationReview.NewSupply(mended.SupplyC),
            mended.ReturnC == loop.ReturnC ? null : CirculationReview.NewFlow(mended.FlowM3h, loop.FlowM3h),
            mended.BoreM == loop.BoreM ? null : CirculationReview.NewPipe(1000 * mended.BoreM),
        ];
        var changes = steps.OfType<Message>();
        return loop.BoreM is null
            ? CirculationReview.Use(changes, loop.ReturnC, mended.ReturnC, loop.LossKw, mended.LossKw)
            : CirculationReview.UseInPipe(changes, loop.ReturnC, mended.ReturnC, loop.VelocityMS, mended.VelocityMS, loop.LossKw, mended.LossKw);
    }

    private static JsonObject ToJson(Circulation loop) => ContractJson.ToObject(CirculationFigures.Of(loop));

    private static WorksheetTable Table(Circulation loop, double leastC)
    {
        (Message Label, double? Value, Message Limit)[] rows =
        [
            (CirculationReview.Supply, loop.SupplyC, Message.None),
            (CirculationReview.Return, loop.ReturnC, Figures.AtLeast(Cells.Number(leastC))),
            (CirculationReview.Flow, loop.FlowM3h, Message.None),
            (CirculationReview.Velocity, loop.VelocityMS, Figures.AtMost(Cells.Number(loop.MostVelocityMS))),
            (CirculationReview.Loss, loop.LossKw, Message.None),
            (CirculationReview.IdleLoss, loop.IdleLossKwhPerDay, Message.None),
            (CirculationReview.YearLoss, loop.LossKwhPerYear, Message.None),
        ];
        return new(
            [Message.None, WorksheetCells.Value, WorksheetCells.Limit],
            [.. rows.Where(row => row.Value is not null).Select(row => new[] { row.Label, Cells.Number(row.Value), row.Limit })])
        {
            Title = CirculationReview.Title,
        };
    }

    private static IEnumerable<string> Formulas(Circulation loop)
    {
        yield return "Circulation";
        yield return "  loss = G ρ_return Δh / 3600 "
            + $"= {Figure.Of(loop.FlowM3h, 4)} × {Figure.Of(WaterProperties.DensityKgM3(loop.ReturnC), 4)} × "
            + $"{Figure.Of(HeatBalance.EnthalpyDropKjKg(loop.SupplyC, loop.ReturnC), 4)} / 3600 = {Figure.Of(loop.LossKw, 4)} kW";
        yield return $"  loss in a year = loss × 8760 h = {Figure.Of(loop.LossKwhPerYear)} kWh";
        if (loop.BoreM is { } boreM)
        {
            yield return "  v = G / (3600 π d² / 4) "
                + $"= {Figure.Of(loop.FlowM3h, 4)} / (3600 × π × {Figure.Of(boreM)}² / 4) = {Figure.Of(loop.VelocityMS)} m/s";
        }
    }
}
