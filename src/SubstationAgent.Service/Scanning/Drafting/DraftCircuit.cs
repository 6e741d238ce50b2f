using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Recordings;

namespace SubstationAgent.Service.Scanning.Drafting;

public sealed record DraftCircuit(string Name, CircuitService Service, IReadOnlyDictionary<Signal, string> Signals)
{
    /// <summary>The points for the keys of `controller`, but for `adjust`.</summary>
    public IReadOnlyDictionary<string, string> Controller { get; init; } = new Dictionary<string, string>();

    /// <summary>The setting that a test would move; null if none is known.</summary>
    public string? Adjust { get; init; }

    /// <summary>Until this is set, `adjust` is only a comment, and nothing is ever written to the controller.</summary>
    public bool TestsMayWrite { get; init; }

    /// <summary>The supply temperature that ends a test.</summary>
    public double? GuardMaxC { get; init; }

    public DraftPlates Plates { get; init; } = new();
}
