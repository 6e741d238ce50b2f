using SubstationAgent.MBus.Telegrams;

namespace SubstationAgent.Field.Polling.MBus;

/// <summary>Every record of the telegrams that a meter last sent.</summary>
public sealed record MeterRecords(string Id, IReadOnlyList<DataRecord> Records);
