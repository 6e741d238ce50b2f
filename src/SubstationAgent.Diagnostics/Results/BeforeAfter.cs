namespace SubstationAgent.Diagnostics.Results;

/// <summary>One figure as it is, and as a remedy would make it: in words, with units.</summary>
public sealed record BeforeAfter(Message Label, Message Before, Message After);
