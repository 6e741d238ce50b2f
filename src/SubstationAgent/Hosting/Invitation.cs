using System.Net;
using QRCoder;
using SubstationAgent.Cli;
using SubstationAgent.Web.Api.Access;

namespace SubstationAgent.Hosting;

/// <summary>The page's address with its one-time code, to scan or to type.</summary>
/// <param name="Link">What the QR code holds. A browser never sends what follows the #, so the code is in no request line and no Referer.</param>
internal sealed record Invitation(string Link, string Code, IReadOnlyList<string> Addresses)
{
    public static Invitation To(IReadOnlyList<Uri> addresses, string code) =>
        new($"{addresses[0]}#code={code}", code, [.. addresses.Select(address => address.ToString())]);

    public void Print(Terminal terminal)
    {
        // The theme's own colours could turn the code into its negative, which some phones cannot read.
        var (start, end) = terminal.IsWatched && !Console.IsOutputRedirected ? ("\e[97;40m", "\e[0m") : ("", "");
        terminal.Line();
        foreach (var row in QrRows())
        {
            terminal.Output.WriteLine($"  {start}{row}{end}");
        }

        terminal.Line();
        terminal.Line($"Scan this with the phone, or open {Link}");
        terminal.Line($"To type it: open {string.Join(" or ", Addresses)} and give the code {Code}");
        terminal.Line($"The code works once, within {OneTimeCode.Lifetime.TotalMinutes} minutes. Press Enter for a new one.");
        if (IPAddress.IsLoopback(IPAddress.Parse(new Uri(Link).DnsSafeHost)))
        {
            terminal.Line("Only this machine reaches that address. For a phone, join a network and start with --listen 0.0.0.0:8080");
        }
    }

    /// <summary>Two rows of modules to a line, with the light ones drawn.</summary>
    private string[] QrRows()
    {
        using var data = QRCodeGenerator.GenerateQrCode(Link, QRCodeGenerator.ECCLevel.L);
        using var drawing = new AsciiQRCode(data);
        return drawing.GetGraphicSmall().Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}
