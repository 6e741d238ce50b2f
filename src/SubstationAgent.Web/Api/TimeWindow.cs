using Microsoft.AspNetCore.Http;

namespace SubstationAgent.Web.Api;

/// <summary>The time that a call asks about: `from` and `to`, where `period` stands in for the first and the present for the second.</summary>
internal sealed record TimeWindow(DateTimeOffset From, DateTimeOffset To)
{
    private const int FirstYear = 1970;
    private const int LastYear = 2200;

    private static readonly string[] Formats = ["yyyy-MM-dd", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK"];

    /// <param name="zone">Of a time that names no offset.</param>
    public static TimeWindow Of(Call call, TimeZoneInfo zone, DateTimeOffset now)
    {
        var to = Time(call, "to", zone) ?? now;
        var from = Time(call, "from", zone) ?? to - call.Period;
        return from < to ? new(from, to) : throw new ApiError(StatusCodes.Status400BadRequest, Messages.WebRefusals.EndsFirst);
    }

    private static DateTimeOffset? Time(Call call, string name, TimeZoneInfo zone)
    {
        if (call[name] is not { } text)
        {
            return null;
        }

        if (!DateTime.TryParseExact(text, Formats, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out var time)
            || time.Year is < FirstYear or > LastYear)
        {
            throw Call.Bad($"{name}: Give a time such as 2026-01-31T14:00, from the year {FirstYear} to {LastYear}.");
        }

        return new DateTimeOffset(time, time.Kind == DateTimeKind.Utc ? TimeSpan.Zero : zone.GetUtcOffset(time)).ToUniversalTime();
    }
}
