using System.Text.RegularExpressions;
using Microsoft.Playwright;
using SubstationAgent.Tests.Page;
using static Microsoft.Playwright.Assertions;

namespace SubstationAgent.Tests.Walks;

public class NewcomerWalkTests
{
    private const string Name = "<img src=x onerror=alert(1)>";

    [Fact]
    public async Task A_newcomer_sees_the_demos_verdict_charts_and_report_and_analyses_its_export()
    {
        using var demo = ChildProcess.Agent("demo", "--plant", "instrumented");
        await demo.UntilItPrints("Ctrl-C ends the demo", limitSeconds: 300);
        Assert.Contains("Replace the Kvs 6.3 valve", demo.Output, StringComparison.Ordinal);
        await using var browser = await Browser.Open(Regex.Match(demo.Output, @"Open (http://\S+)").Groups[1].Value, width: 1280);
        var page = browser.Page;

        await browser.Sees("The valve is too large to control small loads.");
        await Expect(page.Locator(".answer figure").First).ToBeVisibleAsync();
        await page.GetByText("See the evidence").ClickAsync();
        await Expect(page.Locator("[data-id='dhw:below-rangeability'] svg")).ToBeVisibleAsync();
        await browser.Tab("Design");
        await Expect(page.Locator("#view")).ToContainTextAsync("Design authority");
        await browser.Tab("Trends");
        await browser.Sees("Temperature and set point");

        await browser.Tab("Tests");
        await page.Locator("[name=kind]").SelectOptionAsync("step");
        await browser.Press("Show the plan");
        await browser.Press("Confirm and start");
        await browser.Sees("Holding at");
        await browser.Press("Stop");
        await browser.Sees("The controller has its valve back.");
        await browser.Tab("Tests");
        await page.Locator("[data-kind=step]").Nth(0).CheckAsync();
        await page.Locator("[data-kind=step]").Nth(1).CheckAsync();
        await browser.Press("Lay two over each other");
        await Expect(page.Locator("figure svg").First).ToContainTextAsync(new Regex("A: .*B: ", RegexOptions.Singleline));

        await browser.Tab("Tests");
        await page.GetByRole(AriaRole.Link, new() { Name = "Sweep on" }).ClickAsync();
        var download = await page.RunAndWaitForDownloadAsync(() => page.GetByText("Download CSV").ClickAsync());
        await browser.Tab("Analyse");
        await page.Locator("[name=circuit]").SelectOptionAsync("dhw");
        await page.Locator("[name=as]").SelectOptionAsync("sweep");
        await page.Locator("[type=file]").SetInputFilesAsync(await download.PathAsync());
        await page.GetByText("Measurements", new() { Exact = true }).ClickAsync();
        await browser.Sees("Least controllable Kv");

        await page.GetByRole(AriaRole.Link, new() { Name = "Report" }).ClickAsync();
        await page.GetByLabel("Technician").FillAsync(Name);
        var report = await page.RunAndWaitForPopupAsync(() => browser.Press("Open the report"));
        await Expect(report.Locator("dl")).ToContainTextAsync(Name);
        await Expect(report.Locator(".summary")).ToContainTextAsync("The valve is too large to control small loads.");
        Assert.True(await report.Locator("figure svg").CountAsync() >= 4);
        Assert.Empty(browser.Complaints);
        demo.Signal("TERM");
        Assert.Equal(0, (await demo.Exited()).ExitCode);
    }
}
