using Microsoft.Extensions.Time.Testing;
using SubstationAgent.Web.Api.Access;

namespace SubstationAgent.Web.Tests.Api;

public class OneTimeCodeTests
{
    private readonly FakeTimeProvider clock = new();

    [Fact]
    public void Only_the_latest_code_works_and_only_once_however_it_is_typed()
    {
        var code = new OneTimeCode(clock);
        Assert.False(code.Redeem(""));
        var (older, latest) = (code.Renew(), code.Renew());

        Assert.False(code.Redeem(older));
        Assert.True(code.Redeem($" {latest.ToLowerInvariant().Replace('-', ' ')}"));
        Assert.False(code.Redeem(latest));
    }

    [Fact]
    public void A_code_expires_but_its_session_lasts()
    {
        var code = new OneTimeCode(clock);
        var sessions = new Sessions(password: null, code, clock);
        var (token, _) = sessions.LogIn("phone", new(null, code.Renew()));
        var unused = code.Renew();

        clock.Advance(OneTimeCode.Lifetime + TimeSpan.FromSeconds(1));

        Assert.True(sessions.IsOpen(token));
        Assert.Null(sessions.LogIn("laptop", new(null, unused)).Token);
        Assert.Null(sessions.LogIn("laptop", new("", null)).Token);
    }
}
