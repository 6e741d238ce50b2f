using SubstationAgent.Modbus;

namespace SubstationAgent.Service.Scanning.Drafting;

public sealed record DraftBus(string Name, BusSettings Line, bool IsMBus = false);
