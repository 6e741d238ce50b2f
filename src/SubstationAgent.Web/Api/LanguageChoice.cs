using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace SubstationAgent.Web.Api;

/// <summary>The language of a request: the one in `?language=`, or else the browser's last choice, or else the site's.</summary>
internal static class LanguageChoice
{
    private const string Name = "language";

    private static readonly CookieOptions Remembered = new() { HttpOnly = true, SameSite = SameSiteMode.Lax, MaxAge = TimeSpan.FromDays(365) };

    public static Language OfPage(HttpContext http) =>
        Asked(http) ?? Language.Find(http.Request.Cookies[Name] ?? "") ?? http.Features.GetRequiredFeature<Language>();

    /// <summary>English unless the request asks. The page does, by naming its own language alone as the one that it accepts.</summary>
    public static Language OfAnswer(HttpContext http) =>
        Asked(http) is not null || http.Request.Headers.AcceptLanguage == OfPage(http).Code ? OfPage(http) : Language.English;

    /// <summary>Refuses an unknown language. Remembers one that a page was opened in, since its scripts and links do not repeat it.</summary>
    public static Task Take(HttpContext http, RequestDelegate next)
    {
        if (new Call(http)[Name] is null)
        {
            return next(http);
        }

        var language = Asked(http) ?? throw Call.Bad($"{Name}: Use one of: {string.Join(", ", Language.Codes)}.");
        if (!http.Request.Path.StartsWithSegments("/api") && http.Request.Path != "/report")
        {
            http.Response.Cookies.Append(Name, language.Code, Remembered);
        }

        return next(http);
    }

    private static Language? Asked(HttpContext http) => Language.Find(new Call(http)[Name]?.ToLowerInvariant() ?? "");
}
