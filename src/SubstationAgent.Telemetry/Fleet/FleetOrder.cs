namespace SubstationAgent.Telemetry.Fleet;

public enum FleetOrder
{
    /// <summary>Sites with a measured fault or waste first, and each group by its excess volume a day.</summary>
    Worth,

    /// <summary>By the worst finding, then the time below rangeability, then the excess volume.</summary>
    Severity,
}
