using SubstationAgent.Design.Circuits;

namespace SubstationAgent.Diagnostics.Recordings;

/// <summary>What is known about a recording's circuit beside its signals. With no site file, the design has only a name.</summary>
public sealed record CircuitContext(CircuitDesign Design)
{
    public ControllerSettings Controller { get; init; } = new();

    /// <summary>The valve's as it is written, or else the run time that its controller is set to.</summary>
    public double? StrokeTimeS => Design.Valve?.StrokeTimeS ?? Controller.RunTimeS;

    /// <summary>How often the flow meter recalculates.</summary>
    public double? MeterRefreshS { get; init; }

    /// <summary>Set where the meter gives no flow of its own, but only a counter.</summary>
    public FlowCounter? FlowCounter { get; init; }

    /// <summary>Below this the meter shows zero.</summary>
    public double? MeterCutoffM3h { get; init; }

    /// <summary>The primary flow is the sum of this circuit's and others'.</summary>
    public bool MeterIsShared { get; init; }

    /// <summary>Heat meters usually sit in the return; the water's density is taken on the meter's side.</summary>
    public bool MeterIsInSupply { get; init; }
}
