namespace SubstationAgent.Web.Api.Answers;

/// <summary>A circuit's chart on the first screen: as data if it runs over clock time, and else drawn.</summary>
internal sealed record Proof(Plot? Plot, DrawnChart? Chart);
