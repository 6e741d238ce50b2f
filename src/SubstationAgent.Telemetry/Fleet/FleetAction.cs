using System.Text.Json.Serialization;
using SubstationAgent.Diagnostics.Review;

namespace SubstationAgent.Telemetry.Fleet;

/// <summary>What to do on one circuit or, where it names none, on the whole site.</summary>
public sealed record FleetAction([property: JsonIgnore] FleetFinding Finding, Message Action, IReadOnlyList<Part> Parts)
{
    public string? Circuit => Finding.Circuit;

    public string Code => Finding.Code;

    public Message Fault => Finding.Headline;

    public bool Measured => Finding.IsMeasured;
}
