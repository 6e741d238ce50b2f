namespace SubstationAgent.Diagnostics.Recordings;

/// <summary>The counter that a flow comes from. Such a flow is a mean over a span of rows, and holds one value throughout it.</summary>
/// <param name="Counter">The volume; or the energy, where the flow is in turn worked out from the power.</param>
/// <param name="Step">Its resolution, in its own unit; null if that is not known.</param>
public sealed record FlowCounter(Signal Counter, double? Step = null)
{
    // What a cubic metre gives at a poor cooling of about 20 K.
    private const double LeastKwhPerM3 = 23;

    // A span's mean power is divided by each moment's cooling. On simulated days that put the volume up to 4 % out.
    private const double FromEnergyShare = 0.06;

    // A rate is good to a tenth either way, and a step more or less falls into any span. The project's own choice.
    private const double LeastSwingShare = 0.3;
    private const double LeastStepsInSwing = 3;

    private double? StepM3 => Counter == Signal.Energy ? Step / LeastKwhPerM3 : Step;

    /// <summary>Whether a swing of the flow is more than the counter's steps alone would make.</summary>
    public bool Resolves(double swingM3h, double middleM3h, double periodS) =>
        swingM3h >= LeastSwingShare * middleM3h && swingM3h * periodS / 2 / 3600 >= LeastStepsInSwing * StepM3;

    /// <summary>How far a volume that is added up from this flow may be off.</summary>
    public double ErrorM3(double volumeM3) => (StepM3 ?? 0) + (Counter == Signal.Energy ? FromEnergyShare * volumeM3 : 0);
}
