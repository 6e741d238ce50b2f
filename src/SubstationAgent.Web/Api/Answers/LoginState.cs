namespace SubstationAgent.Web.Api.Answers;

internal sealed record LoginState(bool LoggedIn, bool TakesPassword, bool TakesCode);
