using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Field.Testing;

/// <summary>A test that someone asks for. Who and why go into the log with every write.</summary>
public sealed record TestRequest(string Id, string Circuit, TestKind Kind, string Who, string Why)
{
    /// <summary>Replaces the levels that the agent would choose.</summary>
    public IReadOnlyList<double>? LevelsPct { get; init; }

    /// <summary>Holds each level this long, instead of until it has settled.</summary>
    public double? DwellS { get; init; }

    /// <summary>A person moves the valve as told, and the agent writes nothing.</summary>
    public bool ByHand { get; init; }

    /// <summary>That person sets positions, at a hand wheel or a controller that takes per cent, although the motor has a run time.</summary>
    public bool InPercent { get; init; }

    /// <summary>Nobody is on site to read a warning.</summary>
    public bool Unattended { get; init; }

    /// <summary>Someone on site has confirmed that residents cannot draw hot water.</summary>
    public bool NoDrawsConfirmed { get; init; }
}
