using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using SubstationAgent.Tests.Page;

namespace SubstationAgent.Tests.Walks;

/// <summary>The way at a terminal, with a wired valve. SetupBrowserTests goes the way by phone.</summary>
public class TechnicianWalkTests
{
    private const string Edited = "The draft may be edited";

    private readonly DocPage guide = new("docs/reference/wired-valve.md");

    [Fact]
    public async Task From_the_package_the_guide_leads_through_scan_and_commission_to_a_printed_report()
    {
        using var folder = new TempFolder();
        var programFolder = await Unpack(folder);
        using var shell = DocPage.Shell(
            string.Join('\n', [.. guide.Blocks("sh")[1..3], $"echo {Edited}; read", .. guide.Blocks("sh")[3..]]), folder.Path, programFolder);

        await shell.UntilItPrints(Edited, limitSeconds: 200);
        folder.Write("site.yaml", Completed(File.ReadAllText(folder["site.yaml"])));
        await shell.Input.WriteLineAsync();
        await shell.Exited(limitSeconds: 600);

        Assert.True(shell.ExitCode == 0, shell.Output + shell.Errors);
        Assert.Contains("The controller has its valve back.", shell.Output, StringComparison.Ordinal);
        string[] reportAgain = ["report", "site.yaml", "--out", "again.html", "--json"];
        using var again = await new ChildProcess($"{programFolder}/substation-agent", reportAgain, folder: folder.Path).Exited();
        var sweep = JsonNode.Parse(again.Output)["tests"].AsArray().Single()["results"];
        Assert.InRange((double)sweep["kvs"]["value"], 14.5, 17.5);
        Assert.InRange((double)sweep["rangeability"]["value"], 20, 30);

        await using var browser = await Browser.Open(new Uri(folder["report.html"]).AbsoluteUri, width: 1280);
        await browser.Sees("The valve is too large to control small loads.");
        await browser.Sees("Kvs 2.5");
        var pdf = Encoding.Latin1.GetString(await browser.Page.PdfAsync(new() { PreferCSSPageSize = true }));
        Assert.Matches(@"/MediaBox \[0 0 59[45][.\d]* 84[12]", pdf);
        Assert.Empty(browser.Complaints);
    }

    // Unpacked, not installed: a test should not add users to the machine that runs it.
    private static async Task<string> Unpack(TempFolder folder)
    {
        var script = $"'{Repository.File("deploy/build-packages")}' out \"$(dpkg --print-architecture)\"; dpkg-deb --extract out/*.deb root";
        using var build = await DocPage.Shell(script, folder.Path).Exited(limitSeconds: 600);
        Assert.True(build.ExitCode == 0, build.Errors);
        return folder["root/usr/bin"];
    }

    // Each of the guide's devices takes the place of the drafted line that it begins like.
    private string Completed(string draft)
    {
        var lines = draft.Split('\n').ToList();
        var devices = Regex.Matches(guide.Block("yaml", "profile:"), @"^  \S.*(\n    .*)*", RegexOptions.Multiline);
        foreach (var device in devices.Select(match => match.Value))
        {
            var drafted = lines.FindIndex(line =>
                line.Contains("profile:", StringComparison.Ordinal) && device.StartsWith(line.TrimEnd(' ', '}'), StringComparison.Ordinal));
            lines[drafted] = device;
        }

        return Regex.Replace(string.Join('\n', lines), @"^circuits:\n( .*\n)*", _ => guide.Block("yaml", "circuits:") + "\n", RegexOptions.Multiline);
    }
}
