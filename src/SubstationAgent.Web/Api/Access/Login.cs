namespace SubstationAgent.Web.Api.Access;

internal sealed record Login(string? Password, string? Code);
