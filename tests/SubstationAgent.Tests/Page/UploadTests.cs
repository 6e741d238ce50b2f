using System.Text;
using Microsoft.Playwright;
using SubstationAgent.Simulator.Scenarios;
using SubstationAgent.Tests.Running;
using static Microsoft.Playwright.Assertions;

namespace SubstationAgent.Tests.Page;

public class UploadTests
{
    [Fact]
    public async Task Advice_on_uploaded_files_is_followed_with_a_tap_and_names_no_flag()
    {
        var port = Loopback.FreePort();
        await using var site = new LiveSite(Presets.Radiators, text => text + LiveSite.Web(port));
        await site.Run();
        await using var browser = await Browser.Open($"http://127.0.0.1:{port}/", width: 390);
        var meters = File("meters.csv", "time;Meter no;primary_return", row => $"01/02/2026 06:{row / 2:00};8100000{row % 2};{36 + (27 * (row % 2))}");
        var outdoor = File("outdoor.csv", "time;Value", row => $"2026-02-01 06:{row:00};-7");

        await browser.Tab("Analyse");
        await browser.Page.Locator("[type=file]").SetInputFilesAsync([meters, outdoor]);
        await browser.Press("Dates: Day first");
        await browser.Press("Meter no=81000000");

        await browser.Sees("36 to 36");
        await browser.Sees("outdoor.csv");
        await Expect(browser.Page.Locator("main")).Not.ToContainTextAsync("--");
        Assert.True(await browser.FitsTheScreen());
    }

    private static FilePayload File(string name, string header, Func<int, string> row) => new()
    {
        Name = name,
        MimeType = "text/csv",
        Buffer = Encoding.UTF8.GetBytes(string.Join('\n', Enumerable.Range(0, 40).Select(row).Prepend(header))),
    };
}
