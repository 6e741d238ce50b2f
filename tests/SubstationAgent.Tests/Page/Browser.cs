using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace SubstationAgent.Tests.Page;

/// <summary>Debian's Chromium on one page, noting every console error and every request that leaves the page's own address.</summary>
internal sealed class Browser(IPlaywright playwright, IBrowser chromium, IPage page) : IAsyncDisposable
{
    private const float PatienceMs = 90_000;
    private const int WidestPhone = 500;

    public IPage Page => page;

    public ConcurrentQueue<string> Complaints { get; } = [];

    public static async Task<Browser> Open(string address, int width)
    {
        var playwright = await Playwright.CreateAsync();
        var chromium = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = "/usr/bin/chromium" });
        var context = await chromium.NewContextAsync(new() { ViewportSize = new() { Width = width, Height = 800 }, HasTouch = width <= WidestPhone });
        var browser = new Browser(playwright, chromium, await context.NewPageAsync());
        context.SetDefaultTimeout(PatienceMs);
        Assertions.SetDefaultExpectTimeout(PatienceMs);
        context.Console += (_, message) => browser.Complain(message.Type is "error" or "warning", message.Text);
        context.WebError += (_, error) => browser.Complain(true, error.Error);
        context.Request += (_, request) =>
            browser.Complain(!request.Url.StartsWith(address, StringComparison.Ordinal), $"A request to {request.Url}");
        await browser.Page.GotoAsync(address);
        return browser;
    }

    /// <summary>On a phone, a tab that is seldom used takes two taps.</summary>
    public async Task Tab(string name)
    {
        var tabs = page.Locator("#tabs");
        await tabs.GetByText("Overview").WaitForAsync();
        if (await tabs.GetByText(name).IsVisibleAsync())
        {
            await tabs.GetByText(name).ClickAsync();
            return;
        }

        await tabs.GetByText("More").ClickAsync();
        await page.Locator(".menu").GetByText(name, new() { Exact = true }).ClickAsync();
    }

    public Task Press(string name) => page.GetByRole(AriaRole.Button, new() { Name = name }).ClickAsync();

    public Task Sees(string text) => Assertions.Expect(page.Locator("body")).ToContainTextAsync(text, new() { UseInnerText = true });

    public Task<bool> FitsTheScreen() => page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth");

    public async ValueTask DisposeAsync()
    {
        await chromium.DisposeAsync();
        playwright.Dispose();
    }

    private void Complain(bool isDue, string text)
    {
        if (isDue)
        {
            Complaints.Enqueue(text);
        }
    }
}
