using System.Text.RegularExpressions;
using Microsoft.Playwright;
using SubstationAgent.Simulator.Control;
using SubstationAgent.Simulator.Scenarios;
using SubstationAgent.Tests.Running;
using static Microsoft.Playwright.Assertions;

namespace SubstationAgent.Tests.Page;

public class BrowserTests
{
    private const string Name = "<img src=x onerror=alert(1)>";

    private readonly int port = Loopback.FreePort();

    private string Address => $"http://127.0.0.1:{port}/";

    [Fact]
    public async Task On_a_phone_a_technician_logs_in_watches_and_starts_and_stops_a_test()
    {
        var web = LiveSite.Web(port, ", password_file: password");
        await using var site = new LiveSite(
            Presets.Radiators, text => text.Replace("  heating:", $"  \"{Name}\":", StringComparison.Ordinal) + web);
        site.Folder.Write("password", "warm cellar");
        var service = await site.Run();
        await using var browser = await Browser.Open(Address, width: 390);
        var supply = browser.Page.Locator("[data-signal=secondary_supply]");

        await browser.Page.GetByLabel("Password").FillAsync("warm cellar");
        await browser.Press("Log in");
        await Expect(supply).ToHaveTextAsync(new Regex(@"^\d\d\.\d °C$"));
        await browser.Sees(Name);
        await browser.Tab("Tests");
        await browser.Page.Locator("[name=kind]").SelectOptionAsync("sweep");
        await browser.Press("Show the plan");
        await browser.Sees("at most 80 °C");
        Assert.Equal(ValveOwner.Controller, site.Owner);
        await browser.Press("Confirm and start");
        await site.UntilTheValveIsWith(ValveOwner.Agent);
        await Expect(browser.Page.Locator("figure svg").First).ToBeVisibleAsync();

        await browser.Tab("Devices");
        await browser.Sees("input 0");
        await browser.Page.Mouse.WheelAsync(0, 5000);
        await Expect(browser.Page.Locator("#stop")).ToBeInViewportAsync();
        await browser.Press("Stop");
        await site.UntilTheValveIsWith(ValveOwner.Controller);
        await browser.Tab("Tests");
        await browser.Page.GetByRole(AriaRole.Link, new() { Name = "Sweep on" }).ClickAsync();
        await browser.Sees("Stop was pressed on the page.");
        Assert.True(await browser.FitsTheScreen());

        await browser.Tab("Overview");
        await site.CutTheBus();
        await Expect(supply).ToHaveTextAsync(new Regex("no reply|stale"));
        Assert.Empty(browser.Complaints);
        service.Dispose();
        await browser.Sees("No contact with the agent");
    }

    [Fact]
    public async Task Lifting_the_hot_water_limit_is_asked_apart_from_the_consent_and_holds_for_one_plan()
    {
        await using var site = new LiveSite(Presets.HotWater, text => text + LiveSite.Web(port));
        await site.Run();
        await using var browser = await Browser.Open(Address, width: 390);
        var plan = browser.Page.Locator("#plan");

        await browser.Tab("Tests");
        await browser.Press("Show the plan");
        await browser.Sees("The limit is on.");
        await Expect(plan.GetByRole(AriaRole.Checkbox)).ToHaveCountAsync(0);
        await browser.Press("Lift the limit…");
        await Expect(plan.GetByRole(AriaRole.Button)).ToHaveTextAsync(["Keep the limit", "Nobody can draw: lift the limit"]);
        await browser.Press("Nobody can draw");
        await browser.Sees("You have confirmed that residents cannot draw.");
        await Expect(plan.GetByRole(AriaRole.Button)).ToHaveTextAsync(["Put the limit back", "Confirm and start without the limit"]);
        Assert.True(await browser.FitsTheScreen());
        await browser.Press("Show the plan");

        await browser.Sees("The limit is on.");
        Assert.Equal(ValveOwner.Controller, site.Owner);
        Assert.Empty(browser.Complaints);
    }
}
