namespace SubstationAgent.Web.Api.Answers;

/// <summary>A null among the values is a gap.</summary>
internal sealed record PlotSeries(Message Name, string Unit, bool Dashed, bool OnRight, double[] Times, double?[] Values);
