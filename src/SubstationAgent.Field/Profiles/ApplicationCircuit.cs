using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Recordings;

namespace SubstationAgent.Field.Profiles;

/// <summary>One circuit of an application. Its settings and outputs are those that its set point names.</summary>
public sealed record ApplicationCircuit(string Name, CircuitService Service, IReadOnlyDictionary<Signal, string> Signals);
