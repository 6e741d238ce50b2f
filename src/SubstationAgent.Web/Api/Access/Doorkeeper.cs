using System.Net;
using Microsoft.AspNetCore.Http;
using SubstationAgent.Service.Sites;
using SubstationAgent.Web.Api.Answers;

namespace SubstationAgent.Web.Api.Access;

/// <summary>What every request passes first: the Host check, the check against forged posts, and the log-in.</summary>
internal sealed class Doorkeeper(WebSettings settings, OneTimeCode? code, TimeProvider clock)
{
    /// <summary>Another site's page cannot send a header of its own choice without a CORS preflight, which is never granted.</summary>
    public const string PostHeader = "X-Requested-With";

    private const string Policy = "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; "
        + "frame-ancestors 'none'; base-uri 'none'; form-action 'self'";

    private readonly Sessions? sessions = SessionsFor(settings.Password?.Reveal(), code, clock);

    // Browsers share cookies between a host's ports, and a laptop may have tunnels to several sites.
    private readonly string cookie = $"substation-agent-{settings.Listen.Port}";

    public Task Admit(HttpContext http, RequestDelegate next)
    {
        var request = http.Request;
        var headers = http.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers["Referrer-Policy"] = "same-origin";
        headers.CacheControl = "no-store";
        if (!IsOwnName(request.Host.Host))
        {
            throw new ApiError(
                StatusCodes.Status403Forbidden,
                "The page is not served under this name. Use the box's address, or add the name to 'web.hosts' in the site file.");
        }

        if (!HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method) && !IsFromOwnPage(request))
        {
            throw new ApiError(
                StatusCodes.Status403Forbidden, $"A POST must come from this page, or from a script that sends the header '{PostHeader}'.");
        }

        var isOpenToAll = request.Path == "/" || request.Path.StartsWithSegments("/assets") || request.Path == "/api/login";
        return isOpenToAll || IsLoggedIn(request)
            ? next(http)
            : throw new ApiError(StatusCodes.Status401Unauthorized, "Log in first, on the page or with POST /api/login.");
    }

    public LoginState StateOf(HttpRequest request) => new(IsLoggedIn(request), settings.Password is not null, code is not null);

    public LoginState LogIn(HttpContext http, Login given)
    {
        switch (sessions?.LogIn(http.Connection.RemoteIpAddress?.ToString() ?? "", given))
        {
            case ({ } token, _):
                http.Response.Cookies.Append(cookie, token, new()
                {
                    HttpOnly = true,
                    SameSite = SameSiteMode.Strict,
                    Secure = http.Request.IsHttps,
                    MaxAge = Sessions.Lifetime,
                });
                break;
            case (null, true):
                http.Response.Headers.RetryAfter = Sessions.FailureMemory.TotalSeconds.ToString(CultureInfo.InvariantCulture);
                throw new ApiError(
                    StatusCodes.Status429TooManyRequests,
                    code is null ? Messages.WebRefusals.TooManyGuesses(Sessions.FailureMemory.TotalMinutes) : Messages.CodeRefusals.TooManyGuesses);
            case (null, false):
                throw new ApiError(
                    StatusCodes.Status401Unauthorized, given.Code is null ? Messages.WebRefusals.WrongPassword : Messages.CodeRefusals.Wrong);
        }

        return StateOf(http.Request) with { LoggedIn = true };
    }

    private static Sessions? SessionsFor(string? password, OneTimeCode? code, TimeProvider clock)
    {
        if (code is null)
        {
            return password is null ? null : new(password, null, clock);
        }

        // A stranger's guesses must not lock out whoever stands at the terminal.
        var sessions = new Sessions(password, code, clock);
        code.Renewed += sessions.ForgetFailures;
        return sessions;
    }

    private bool IsLoggedIn(HttpRequest request) => sessions?.IsOpen(request.Cookies[cookie]) ?? true;

    // DNS rebinding needs a name that the attacker owns, so an address in figures is always safe.
    private bool IsOwnName(string host)
    {
        string[] names = [.. settings.Hosts, "localhost", Environment.MachineName, $"{Environment.MachineName}.local"];
        return IPAddress.TryParse(host, out _) || names.Contains(host, StringComparer.OrdinalIgnoreCase);
    }

    private static bool IsFromOwnPage(HttpRequest request)
    {
        var origin = request.Headers.Origin;
        return request.Headers.ContainsKey(PostHeader)
            && (origin is [] || origin.ToString().EndsWith($"://{request.Host}", StringComparison.OrdinalIgnoreCase));
    }
}
