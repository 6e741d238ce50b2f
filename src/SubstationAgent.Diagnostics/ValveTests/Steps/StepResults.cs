using SubstationAgent.Diagnostics.Results;
using static SubstationAgent.Texts.Messages;

namespace SubstationAgent.Diagnostics.ValveTests.Steps;

/// <summary>A step test's <c>results</c>. Fit and settings are null where there is no model, and the directions where the test failed.</summary>
public sealed record StepResults(
    Estimate GainKPerPct, Estimate TimeConstantS, Estimate DeadTimeS, DirectionResponse? Opening, DirectionResponse? Closing) : ValveResults
{
    public StepFitQuality? Fit { get; init; }

    public PiSettings? Pi { get; init; }

    public static StepResults Unknown(Message reason)
    {
        var unknown = Estimate.Unknown(reason);
        return new(unknown, unknown, unknown, DirectionResponse.Unknown(reason), DirectionResponse.Unknown(reason));
    }

    internal override ValveResults Withheld(Message reason) => Unknown(reason) with { Opening = null, Closing = null };

    internal IEnumerable<SummaryRow> Rows()
    {
        yield return new(ValveFigures.Gain, GainKPerPct.Describe("K/%"));
        yield return new(ValveFigures.TimeConstant, TimeConstantS.Describe("s"));
        yield return new(ValveFigures.DeadTime, DeadTimeS.Describe("s"));
        if (Fit is not null)
        {
            yield return new(StepResult.ModelFit, Fit.Describe());
        }

        foreach (var (direction, response) in new[] { (ValveFigures.Opening, Opening), (ValveFigures.Closing, Closing) })
        {
            if (response is { T63S.Value: not null })
            {
                yield return new(StepResult.GainOf(direction), response.GainKPerPct.Describe("K/%"));
                yield return new(StepResult.TimesOf(direction), StepResult.Times(response.T63S.Describe("s"), response.T86S.Describe("s")));
                yield return new(StepResult.OvershootOf(direction), response.OvershootPct.Describe("%"));
            }
        }

        if (Pi is not null)
        {
            yield return new(StepResult.Margins, StepResult.MarginFigures(Pi.GainMargin, Pi.PhaseMarginDeg, Pi.AtGainKPerPct));
        }
    }
}
