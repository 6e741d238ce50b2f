using SubstationAgent.Diagnostics.Trends;

namespace SubstationAgent.Telemetry.Reports;

/// <summary>What someone who plans visits needs of the whole site, beside its findings.</summary>
public sealed record SiteBrief(string Name, PrimaryWater Water, IReadOnlyList<SiteAction> Actions, BriefTest? LastTest);
