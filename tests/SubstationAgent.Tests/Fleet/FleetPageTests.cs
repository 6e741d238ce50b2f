using System.Net;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using SubstationAgent.Tests.Page;

namespace SubstationAgent.Tests.Fleet;

public sealed class FleetPageTests
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    [Fact]
    public async Task The_page_follows_a_stock_broker_through_a_restart_and_shows_what_sites_publish_as_text()
    {
        using var broker = await Mosquitto.Start();
        await broker.Retain(Enumerable.Range(0, 2000).Select(site => ($"substation/s{site}/summary", Summary($"Tamme {site}", "poor-cooling", site))));
        await broker.Publish("substation/s7/status", """{"status": "up"}""", retain: true);
        await broker.Publish("substation/odd/findings", """{"findings": [{"id": "dhw:hunting", "code": "hunting", "message": "By 7 K."}]}""", retain: true);
        var address = $"127.0.0.1:{Loopback.FreePort()}";
        using var fleet = ChildProcess.Agent("fleet", "--broker", broker.Address, "--listen", address);
        await fleet.UntilItPrints(address);
        await using var browser = await Browser.Open($"http://{address}/", 390);
        var rows = browser.Page.Locator(".site-row");

        await browser.Sees("1 to 25 of 2000");
        await broker.Publish("substation/odd/summary", Summary(Markup + new string('W', 5000), "hunting", 9000), retain: true);
        await Assertions.Expect(rows.First).ToContainTextAsync(Markup);
        Assert.True(await browser.FitsTheScreen());

        await browser.Page.Locator("summary").ClickAsync();
        await browser.Sees("25 × Control valve, Kvs 2.5");
        await browser.Page.Locator("[name=finding]").SelectOptionAsync("hunting");
        await Assertions.Expect(rows).ToHaveCountAsync(1);
        await rows.Locator("a").ClickAsync();
        await browser.Sees("By 7 K.");
        await browser.Sees("The valve did not move.");
        await browser.Page.GoBackAsync();
        await browser.Page.Locator("[name=finding]").SelectOptionAsync("");
        await browser.Page.Locator("[name=search]").FillAsync("tamme 1999");
        await Assertions.Expect(rows).ToContainTextAsync(["Tamme 1999"]);
        await Assertions.Expect(rows).ToHaveCountAsync(1);

        broker.Stop();
        await browser.Sees("The list is not up to date.");
        await broker.Resume();
        await broker.Publish("substation/new/summary", Summary("Tamme 1999a", "fouling", 1), retain: true);
        await Assertions.Expect(rows).ToHaveCountAsync(2);
        await Assertions.Expect(browser.Page.Locator(".notice")).ToHaveCountAsync(0);
        using var http = new HttpClient();
        Assert.Equal("unknown", (string)JsonNode.Parse(await http.GetStringAsync($"http://{address}/api/fleet/site?id=s7"))["status"]);
        await broker.Publish("substation/new/summary", "", retain: true);
        await Assertions.Expect(rows).ToHaveCountAsync(1);

        Assert.Empty(browser.Complaints);
        fleet.Signal("TERM");
        Assert.Equal(0, (await fleet.Exited()).ExitCode);
    }

    [Fact]
    public async Task A_folder_is_served_in_the_shape_of_json_behind_its_password_and_only_for_reading()
    {
        using var folder = new TempFolder();
        folder.Write("exports/tamme.csv", MeterExport.Hourly(3, 2, 65));
        var address = $"127.0.0.1:{Loopback.FreePort()}";
        using var fleet = ChildProcess.Agent(
            "fleet", "--files", folder["exports"], "--listen", address, "--page-password-file", folder.Write("password", "open sesame"));
        var printed = await Invocation.Run("fleet", "--files", folder["exports"], "--json");
        await fleet.UntilItPrints(address);
        using var http = new HttpClient { BaseAddress = new($"http://{address}/api/"), DefaultRequestHeaders = { { "X-Requested-With", "test" } } };

        Assert.Equal(HttpStatusCode.Unauthorized, (await http.GetAsync("fleet")).StatusCode);
        await http.PostAsync("login", new StringContent("""{"password": "open sesame"}"""));
        Assert.True(JsonNode.DeepEquals(printed.Json["sites"], JsonNode.Parse(await http.GetStringAsync("fleet"))["sites"]));
        Assert.Equal(HttpStatusCode.MethodNotAllowed, (await http.PostAsync("fleet", null)).StatusCode);
        Assert.Equal(HttpStatusCode.BadRequest, (await http.GetAsync("fleet?top=-1")).StatusCode);
    }

    private static string Summary(string name, string code, int excessM3) => $$"""
        {"name": "{{name}}", "water": {"return_c": 58, "excess_volume_m3": {{excessM3}}, "period_s": 86400},
         "findings": [{"id": "dhw:{{code}}", "code": "{{code}}", "severity": "warning", "circuit": "dhw"}],
         "actions": [{"finding": "dhw:{{code}}", "action": "Fit {{Markup}}.", "parts": [{"kind": "valve", "kvs": 2.5}]}],
         "last_test": {"id": "t1", "kind": "step", "status": "aborted", "reason": "The valve did not move."} }
        """;
}
