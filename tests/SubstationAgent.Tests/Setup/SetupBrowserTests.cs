using System.Text.RegularExpressions;
using Microsoft.Playwright;
using SubstationAgent.Service.Sites;
using SubstationAgent.Tests.Page;
using static Microsoft.Playwright.Assertions;
using Says = SubstationAgent.Texts.Messages.PageSetup;

namespace SubstationAgent.Tests.Setup;

public class SetupBrowserTests
{
    private const string Name = "Tamme <b>12</b>";

    [Fact]
    public async Task On_a_phone_a_technician_goes_from_an_empty_folder_to_the_report_through_the_page_alone()
    {
        await using var plant = new OrdinaryPlant("danfoss-ecl", "kamstrup-multical");
        var home = new Dictionary<string, string> { ["HOME"] = plant.Folder.Path };
        using var agent = new ChildProcess(ChildProcess.AgentPath, ["setup", "--listen", "127.0.0.1:0"], home, plant.Folder.Path);
        await agent.UntilItPrints("Press Enter");
        var link = Regex.Match(agent.Output, @"(http://\S+/)#code=\S+");
        await using var browser = await Browser.Open(link.Groups[1].Value, width: 390);
        var page = browser.Page;
        await browser.Sees(Messages.PageCode.Where);
        await page.GotoAsync(link.Value);

        await page.GetByLabel(Says.Address).FillAsync(plant.Host);
        await page.Locator("form.ports button").ClickAsync();
        await browser.Sees("A266.1");
        await Next(Says.Next);

        await Expect(page.Locator("[data-circuit=dhw] [data-signal=secondary_supply]")).ToHaveTextAsync(new Regex(@"^\d\d\.\d °C$"));
        await Next(Says.SensorsAreRight);

        await page.Locator("[name='dhw/kvs']").FillAsync("0");
        await Next(Says.Next);
        await Expect(page.Locator("[name='dhw/kvs']")).ToHaveAttributeAsync("aria-invalid", "true");
        await page.Locator("[name='dhw/kvs']").FillAsync("6,3");
        await Next(Says.Next);

        await page.GetByLabel(Says.Name).FillAsync(Name);
        await page.Locator("[name='dhw/tests']").CheckAsync();
        await Next(Says.Start);

        await Expect(page.Locator("#site-name")).ToHaveTextAsync(Name);
        await page.Locator("#report").ClickAsync();
        var report = await page.Context.RunAndWaitForPageAsync(() => page.Locator("main .button.primary").ClickAsync());
        await Expect(report.Locator("body")).ToContainTextAsync(Name);

        Assert.Empty(browser.Complaints);
        Assert.DoesNotContain("code=", page.Url, StringComparison.Ordinal);
        var site = SiteFile.Load(plant.File);
        Assert.Equal(["dhw"], site.Circuits.Where(circuit => circuit.Controller.Adjust is not null).Select(circuit => circuit.Name));
        Assert.Equal(6.3, site.Circuit("dhw").Design.Valve.Kvs);
        agent.Signal("TERM");
        Assert.Equal(0, (await agent.Exited()).ExitCode);

        async Task Next(string button)
        {
            Assert.True(await browser.FitsTheScreen());
            var way = page.GetByRole(AriaRole.Button, new() { Name = button });
            await Expect(way).ToBeInViewportAsync();
            await way.ClickAsync();
        }
    }
}
