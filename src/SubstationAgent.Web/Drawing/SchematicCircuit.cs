using System.Collections.ObjectModel;
using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Field.Circuits;

namespace SubstationAgent.Web.Drawing;

/// <summary>What the schematic needs of one circuit. Of the design, a name is enough.</summary>
/// <param name="Sample">Its own signals, without the heat meter's.</param>
internal sealed record SchematicCircuit(CircuitDesign Design, CircuitSample Sample)
{
    public bool IsBehindMeter { get; init; } = true;

    /// <summary>What the controller calls each temperature sensor, in up to three letters such as S3.</summary>
    public IReadOnlyDictionary<Signal, string> Terminals { get; init; } = ReadOnlyDictionary<Signal, string>.Empty;
}
