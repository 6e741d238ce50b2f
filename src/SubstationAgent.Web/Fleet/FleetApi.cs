using Microsoft.AspNetCore.Http;
using SubstationAgent.Telemetry.Fleet;
using SubstationAgent.Web.Api;

namespace SubstationAgent.Web.Fleet;

/// <summary>The fleet's page and what it fetches. Nothing here changes anything.</summary>
/// <param name="usual">Stands for what a request does not say.</param>
public sealed class FleetApi(IFleetSource source, FleetQuery usual, TimeProvider clock) : RouteGroup
{
    private const int MostWords = 10;

    internal override void AddTo(Routes routes)
    {
        routes.Add(HttpMethods.Get, "/", FrameAsync);
        routes.Add(HttpMethods.Get, "/api/fleet", ListAsync);
        routes.Add(HttpMethods.Get, "/api/fleet/site", SiteAsync);
    }

    private static Task FrameAsync(Call call)
    {
        call.Http.Response.ContentType = "text/html; charset=utf-8";
        return call.Http.Response.WriteAsync(PageFiles.Read("fleet.html", call.PageLanguage)!);
    }

    private static int? Count(Call call, string name) => call[name] switch
    {
        null => null,
        var text when int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) => count,
        _ => throw Call.Bad($"{name}: Give a whole number."),
    };

    private static bool? Switch(Call call, string name) => call[name] switch
    {
        null => null,
        "true" or "1" => true,
        "false" or "0" => false,
        _ => throw Call.Bad($"{name}: Give true or false."),
    };

    private static FleetOrder? Order(Call call) => call["order"] switch
    {
        null => null,
        "worth" => FleetOrder.Worth,
        "severity" => FleetOrder.Severity,
        _ => throw Call.Bad("order: Give worth or severity."),
    };

    private static string[]? Split(Call call, string name, char separator) =>
        call[name]?.Split(separator, MostWords, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    // Streamed, since all of a large fleet is more than a hundred megabytes.
    private Task ListAsync(Call call)
    {
        var query = usual with
        {
            Order = Order(call) ?? usual.Order,
            Codes = Split(call, "finding", ',') ?? usual.Codes,
            Words = Split(call, "search", ' ') ?? usual.Words,
            OnlyMeasured = Switch(call, "measured") ?? usual.OnlyMeasured,
            OnlySilent = Switch(call, "silent") ?? usual.OnlySilent,
            OnlyCritical = Switch(call, "critical") ?? usual.OnlyCritical,
            Skip = Count(call, "skip") ?? usual.Skip,
            Top = Count(call, "top") ?? usual.Top,
        };
        var shape = AnswerJson.Options(call.Language).GetTypeInfo(typeof(FleetResult));
        return call.Http.Response.WriteAsJsonAsync(query.Answer(source.Survey(), clock.GetUtcNow()), shape, null, call.Http.RequestAborted);
    }

    private async Task SiteAsync(Call call)
    {
        var id = call.Required("id");
        var site = source.Survey().Sites.FirstOrDefault(one => one.Id == id)
            ?? throw new ApiError(StatusCodes.Status404NotFound, Messages.FleetGaps.NoSuchSite);
        await call.AnswerAsync(usual.Priced(await source.InFullAsync(site, call.Http.RequestAborted)));
    }
}
