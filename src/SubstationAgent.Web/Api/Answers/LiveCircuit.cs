using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Live;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Testing;

namespace SubstationAgent.Web.Api.Answers;

/// <summary>A circuit now. A signal is among the values, or its quality says why not.</summary>
internal sealed record LiveCircuit(
    CircuitService? Service, Verdict Verdict, Recommendation? Recommendation,
    IReadOnlyDictionary<string, double> Values, IReadOnlyDictionary<string, Quality> Quality,
    IReadOnlyList<DerivedValue> Derived, string Schematic, IReadOnlyList<TestOffer> Tests);
