using SubstationAgent.Modbus;

namespace SubstationAgent.Service.Scanning.Ports;

public static class HostAddress
{
    private const int ModbusPort = 502;

    /// <summary>Reads HOST or HOST:PORT. Null if the text is neither.</summary>
    public static TcpBus? Parse(string text)
    {
        var isBareAddress = Uri.CheckHostName(text) == UriHostNameType.IPv6 && !text.StartsWith('[');
        return Uri.TryCreate($"modbus://{(isBareAddress ? $"[{text}]" : text)}", UriKind.Absolute, out var uri)
            && uri is { Host.Length: > 0, Port: not 0, UserInfo: "", PathAndQuery: "/", Fragment: "" }
            ? new(uri.IdnHost, uri.Port < 0 ? ModbusPort : uri.Port)
            : null;
    }
}
