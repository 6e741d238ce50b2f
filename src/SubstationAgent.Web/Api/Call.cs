using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;
using SubstationAgent.Input.Quantities;

namespace SubstationAgent.Web.Api;

/// <summary>One request to the API.</summary>
internal sealed class Call(HttpContext http)
{
    private const double LongestPeriodS = 10 * 366 * 86400.0;

    public HttpContext Http { get; } = http;

    /// <summary>Of the page and the report.</summary>
    public Language PageLanguage => LanguageChoice.OfPage(Http);

    /// <summary>Of an answer. The page asks for its own language. A script, which does not, keeps getting English.</summary>
    public Language Language => LanguageChoice.OfAnswer(Http);

    /// <summary>The width in pixels to draw charts at. Null, when none is asked for, leaves them out.</summary>
    public int? Width => this["width"] is { } text ? Pixels(text) : null;

    public TimeSpan Period
    {
        get
        {
            try
            {
                var seconds = Quantity.Parse(this["period"] ?? "24h", Dimensions.Duration);
                return seconds is >= 1 and <= LongestPeriodS ? TimeSpan.FromSeconds(seconds) : throw Bad("period: Give from 1 s to 10 years.");
            }
            catch (FormatException error)
            {
                throw Bad($"period: {error.Message}");
            }
        }
    }

    /// <summary>A parameter of the query; null if it is absent or empty.</summary>
    public string? this[string name] => Http.Request.Query[name] is [{ Length: > 0 } first, ..] ? first : null;

    public static ApiError Bad(string message) => new(StatusCodes.Status400BadRequest, message);

    public string Required(string name) => this[name] ?? throw Bad($"Give the parameter '{name}'.");

    public Task AnswerAsync<T>(T answer)
    {
        Http.Response.ContentType = "application/json; charset=utf-8";
        return Http.Response.WriteAsync(AnswerJson.Write(answer, Language));
    }

    public void OfferAsFile(string name)
    {
        var disposition = new ContentDispositionHeaderValue("attachment");
        disposition.SetHttpFileName(string.Concat(name.Select(letter => char.IsLetterOrDigit(letter) || letter == '.' ? letter : '-')));
        Http.Response.Headers.ContentDisposition = disposition.ToString();
    }

    private static int Pixels(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out var width) && width is >= 200 and <= 4000
        ? width
        : throw Bad("width: Give a whole number from 200 to 4000.");
}
