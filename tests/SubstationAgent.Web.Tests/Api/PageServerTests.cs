using System.Net;
using Microsoft.Extensions.Logging.Abstractions;
using SubstationAgent.Service.Sites;
using SubstationAgent.Web.Api;
using SubstationAgent.Web.Api.Answers;

namespace SubstationAgent.Web.Tests.Api;

public class PageServerTests
{
    [Fact]
    public async Task With_no_substation_it_serves_its_groups_in_the_pages_language_and_to_scripts_in_English()
    {
        var settings = new WebSettings(new IPEndPoint(IPAddress.Loopback, 0));
        await using var server = await PageServer.StartAsync(settings, "site.yaml", Shouting.Language, [new OneChart()], NullLogger.Instance);
        using var script = new HttpClient { BaseAddress = new(server.Address) };
        using var page = new HttpClient { BaseAddress = new(server.Address), DefaultRequestHeaders = { { "Accept-Language", "xx" } } };

        Assert.Equal("""{"title":"Flow","caption":null,"svg":"","stopped":true}""", await script.GetStringAsync("api/chart"));
        Assert.Equal("""{"title":"FLOW","caption":null,"svg":"","stopped":true}""", await page.GetStringAsync("api/chart"));
        Assert.Contains(">STOP<", await script.GetStringAsync("/"), StringComparison.Ordinal);
        Assert.Contains("\"PageLogin.Title\":\"LOG IN\"", await script.GetStringAsync("assets/sentences.js"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_language_in_the_address_outranks_the_sites_and_the_browser_keeps_it()
    {
        var settings = new WebSettings(new IPEndPoint(IPAddress.Loopback, 0));
        await using var server = await PageServer.StartAsync(settings, "site.yaml", Shouting.Language, [new OneChart()], NullLogger.Instance);
        using var browser = new HttpClient { BaseAddress = new(server.Address) };

        Assert.Contains("lang=\"en\"", await browser.GetStringAsync("/?language=en"), StringComparison.Ordinal);
        var script = await browser.GetStringAsync("assets/sentences.js");
        Assert.Contains("\"Language.Name\":\"English\"", script, StringComparison.Ordinal);
        Assert.Contains("\"en\":\"English\"", script, StringComparison.Ordinal);

        using var unknown = await browser.GetAsync("/?language=klingon");
        Assert.Equal(HttpStatusCode.BadRequest, unknown.StatusCode);
        Assert.Contains("language: Use one of:", await unknown.Content.ReadAsStringAsync(), StringComparison.Ordinal);
    }

    private sealed class OneChart : RouteGroup
    {
        internal override void AddTo(Routes routes) =>
            routes.Get("/api/chart", _ => new Extended(new DrawnChart(Messages.SignalChartLabels.Flow, null, ""), new StopResult(true)));
    }
}
