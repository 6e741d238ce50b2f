using System.Text.RegularExpressions;
using SubstationAgent.Field.Points;
using SubstationAgent.Modbus;
using SubstationAgent.Modbus.Links;
using SubstationAgent.Service.Scanning.Ports;

namespace SubstationAgent.Web.Api.Setup.Wiring;

/// <summary>The port or host that the user names. No other file of the box can be opened through it.</summary>
internal static partial class NamedBus
{
    /// <exception cref="FieldException">If it is neither, or another program uses it.</exception>
    public static BusSettings From(string typed)
    {
        BusSettings bus = typed is ['/', ..]
            ? new SerialBus(IsSerialPort(typed) ? typed : throw new FieldException(Messages.SetupSearch.NotAPort))
            : HostAddress.Parse(typed) ?? throw new FieldException(Messages.SetupSearch.NotAHost);
        RefuseIfInUse(bus);
        return bus with { Timeout = TimeSpan.FromMilliseconds(bus is SerialBus ? 200 : 500) };
    }

    /// <summary>Our requests on a bus that an agent polls could spoil its readings, or delay a hand-back.</summary>
    public static void RefuseIfInUse(BusSettings bus)
    {
        if (BusMark.IsInUse(bus))
        {
            throw new FieldException(Messages.SetupSearch.InUse(bus.Endpoint));
        }
    }

    private static bool IsSerialPort(string path)
    {
        if (!File.Exists(path))
        {
            return false;
        }

        var device = File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path);
        return PseudoTerminal().IsMatch(device) || SerialPorts.Under().Exists(port => port.Port == device);
    }

    // As socat makes for a port on the network, and the simulator.
    [GeneratedRegex(@"\A/dev/pts/\d+\z")]
    private static partial Regex PseudoTerminal();
}
