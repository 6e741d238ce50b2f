using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Testing.ByHand;
using SubstationAgent.Field.Testing.Planning;
using SubstationAgent.Field.Testing.Setpoints;

namespace SubstationAgent.Field.Testing;

/// <summary>Whether a circuit is equipped for a kind of test. The plan tells whether the test may run just now.</summary>
/// <param name="Needs">What the site file lacks for it; null if nothing.</param>
public sealed record TestOffer(TestKind Kind, Message? Needs)
{
    /// <summary>It can run with a person moving the valve.</summary>
    public bool CanBeByHand { get; init; }

    /// <summary>What the site file lacks for that; null if nothing, or if this kind is never run by hand.</summary>
    public Message? ByHandNeeds { get; init; }

    public static IReadOnlyList<TestOffer> For(Circuit circuit) =>
        [.. TestKinds.ByName.Values.Select(kind => new TestOffer(kind, Lack(circuit, kind))
        {
            CanBeByHand = HandChecks.FaultOfCircuit(circuit, kind) is null,
            ByHandNeeds = HandChecks.Allows(kind) ? HandChecks.FaultOfCircuit(circuit, kind) : null,
        })];

    /// <summary>With what is needed, but not how the site file spells it.</summary>
    public TestOffer InBrief() => this with { Needs = Needs?.Opening(1), ByHandNeeds = ByHandNeeds?.Opening(1) };

    private static Message? Lack(Circuit circuit, TestKind kind) =>
        kind == TestKind.Setpoint ? SetpointChecks.FaultOfCircuit(circuit) : PreflightChecks.FaultOfCircuit(circuit) ?? LackOfSignal(circuit, kind);

    internal static Message? LackOfSignal(Circuit circuit, TestKind kind)
    {
        return kind switch
        {
            TestKind.Step when Lacks(Signal.SecondarySupply) => Messages.TestRefusals.NeedsSupply(Unmapped(Signal.SecondarySupply)),
            TestKind.Sweep or TestKind.Leak when Lacks(Signal.PrimaryFlow) => Messages.TestRefusals.NeedsFlow(Unmapped(Signal.PrimaryFlow)),
            TestKind.Stroke or TestKind.Deadband when Lacks(Signal.Position) && Lacks(Signal.PrimaryFlow) =>
                Messages.TestRefusals.NeedsMotion(Unmapped(Signal.Position), Unmapped(Signal.PrimaryFlow)),
            _ => null,
        };

        bool Lacks(Signal signal) => !circuit.Signals.ContainsKey(signal);
    }

    internal static Message Unmapped(Signal signal) => Messages.TestRefusals.SignalNotMapped(signal.Words(), signal.Name());
}
