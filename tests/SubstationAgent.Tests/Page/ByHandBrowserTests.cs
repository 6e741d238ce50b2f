using Microsoft.Playwright;
using SubstationAgent.Tests.Driving;
using SubstationAgent.Tests.Running;
using static Microsoft.Playwright.Assertions;

namespace SubstationAgent.Tests.Page;

public class ByHandBrowserTests
{
    [Fact]
    public async Task On_a_phone_a_technician_is_led_through_a_test_by_hand_and_hears_its_alarm()
    {
        var port = Loopback.FreePort();
        await using var site = ByHandCommandTests.Site(text => text.Replace("max: 80 °C", "max: 66 °C", StringComparison.Ordinal) + LiveSite.Web(port));
        await site.Run();
        await using var browser = await Browser.Open($"http://127.0.0.1:{port}/", width: 390);
        await browser.Page.EvaluateAsync("() => { window.buzzes = []; navigator.vibrate = pattern => buzzes.push(pattern); }");

        await Start(browser);
        await Next(browser, Messages.HandPrompts.Manual, () => { });
        await Next(browser, Messages.HandPrompts.Shut, () => site.Hold(0));
        await Next(browser, Messages.HandPrompts.Automatic, () => site.Hold(null));
        await browser.Sees(Messages.Headlines.ValveLeak);
        await Expect(browser.Page.Locator("#hand")).ToBeHiddenAsync();

        await Start(browser);
        await Next(browser, Messages.HandPrompts.Manual, () => { });
        site.Hold(100);
        await Expect(browser.Page.Locator("#hand.alarm")).ToBeInViewportAsync();
        await browser.Sees(Messages.HandPrompts.CloseNow);
        Assert.True(await browser.Page.EvaluateAsync<bool>("buzzes.some(Array.isArray)"));
        Assert.True(await browser.FitsTheScreen());
        Assert.Empty(browser.Complaints);
    }

    private static async Task Start(Browser browser)
    {
        await browser.Tab("Tests");
        await browser.Page.Locator("[name=kind]").SelectOptionAsync("leak/by-hand");
        await browser.Press(Messages.PagePlan.Show);
        await browser.Press(Messages.PageHand.InPercent);
        await Expect(browser.Page.GetByRole(AriaRole.Button, new() { Name = Messages.PageHand.InPercent })).ToHaveCountAsync(0);
        await browser.Press(Messages.PagePlan.Start);
    }

    private static async Task Next(Browser browser, Message prompt, Action act)
    {
        await Expect(browser.Page.Locator("#hand")).ToContainTextAsync(prompt.ToString());
        act();
        await browser.Press(Messages.PageHand.Next);
    }
}
