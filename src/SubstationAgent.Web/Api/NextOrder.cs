namespace SubstationAgent.Web.Api;

/// <summary>The body of a press of Next: the test, and the number of the prompt that was carried out.</summary>
internal sealed record NextOrder(string? Id, int Prompt);
