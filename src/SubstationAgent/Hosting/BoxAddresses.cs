using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace SubstationAgent.Hosting;

/// <summary>Where a phone finds a page that listens on every interface.</summary>
internal static class BoxAddresses
{
    // By how Linux names interfaces. A phone is on the wireless network, or behind the wired one; seldom on a modem's, a tunnel or a bridge.
    private static readonly string[] LikeliestFirst = ["wl", "ap", "uap", "en", "eth", "usb"];

    public static IEnumerable<(string Interface, IPAddress Address)> OfThisBox() =>
        from adapter in NetworkInterface.GetAllNetworkInterfaces()
        where adapter.OperationalStatus != OperationalStatus.Down && adapter.NetworkInterfaceType != NetworkInterfaceType.Loopback
        from given in adapter.GetIPProperties().UnicastAddresses
        select (adapter.Name, given.Address);

    /// <summary>The page's addresses, the likeliest first.</summary>
    public static List<Uri> For(Uri listening, Func<IEnumerable<(string Interface, IPAddress Address)>> interfaces)
    {
        if (listening.Host is not ("0.0.0.0" or "[::]"))
        {
            return [listening];
        }

        var addresses = interfaces().Where(one => one.Address.AddressFamily == AddressFamily.InterNetwork)
            .OrderBy(one => LikeliestFirst.TakeWhile(start => !one.Interface.StartsWith(start, StringComparison.Ordinal)).Count())
            .Select(one => one.Address)
            .DefaultIfEmpty(IPAddress.Loopback);
        return [.. addresses.Select(address => new UriBuilder(listening) { Host = address.ToString() }.Uri)];
    }
}
