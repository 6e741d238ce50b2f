using System.Net;
using SubstationAgent.Input.Yaml;

namespace SubstationAgent.Service.Sites;

/// <summary>Reads `web`.</summary>
public static class WebReader
{
    public const int UsualPort = 8080;

    public static WebSettings? Read(Section root)
    {
        if (root["web"]?.Section() is not { } web)
        {
            return null;
        }

        var listen = web["listen"]?.Parse(Address) ?? new(IPAddress.Loopback, UsualPort);
        var password = SecretReader.Read(web, "password");
        var certificate = web["certificate_file"]?.Path();
        var key = web["key_file"]?.Path();
        if (!IPAddress.IsLoopback(listen.Address) && password is null)
        {
            web["listen"]!.Error(
                "The page can move valves, so beyond this machine it needs a password.",
                "Add 'password_file: page.password', or listen on 127.0.0.1 and use 'run --listen' for a visit.");
        }

        if (key is not null && certificate is null)
        {
            web["key_file"]!.Error("A key is given without its certificate.", "Add 'certificate_file'.");
        }

        return new(listen)
        {
            Password = password,
            Tls = certificate is null ? null : (certificate, key),
            Hosts = [.. (web["hosts"]?.Items() ?? []).Select(host => host.Text()).OfType<string>()],
        };
    }

    /// <exception cref="FormatException">With a message for the user.</exception>
    public static IPEndPoint Address(string text)
    {
        var (host, port) = HostAndPort(text);
        var address = host switch
        {
            "" or "localhost" => IPAddress.Loopback,
            "*" => IPAddress.Any,
            _ => IPAddress.TryParse(host, out var given) ? given : null,
        };
        return address is not null && ushort.TryParse(port, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? new(address, number)
            : throw new FormatException($"'{text}' is not an address and a port. Write it as \"127.0.0.1:8080\".");
    }

    private static (string Host, string Port) HostAndPort(string text)
    {
        // The colons of an IPv6 address stand inside its brackets.
        var colon = text.LastIndexOf(':');
        if (colon > text.LastIndexOf(']'))
        {
            return (text[..colon], text[(colon + 1)..]);
        }

        return text.All(char.IsAsciiDigit) ? ("", text) : (text, $"{UsualPort}");
    }
}
