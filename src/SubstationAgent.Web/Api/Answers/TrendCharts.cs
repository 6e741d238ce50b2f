namespace SubstationAgent.Web.Api.Answers;

/// <summary>The signals of a period, drawn and as data, with its tests; and the charts that the rules drew from recent operation.</summary>
internal sealed record TrendCharts(
    DateTimeOffset From, DateTimeOffset To, IReadOnlyList<DrawnChart> Charts, IReadOnlyList<DrawnChart> Diagnosis,
    IReadOnlyList<Plot> Plots, IReadOnlyList<TestMark> Tests);
