using System.CommandLine;
using System.IO.Ports;
using SubstationAgent.Cli;
using SubstationAgent.Field.Points;
using SubstationAgent.Input;
using SubstationAgent.MBus;
using SubstationAgent.Modbus;
using SubstationAgent.Modbus.Links;
using SubstationAgent.Service.Scanning;
using SubstationAgent.Service.Scanning.Ports;

namespace SubstationAgent.Commands.Scan;

/// <summary>A bus that is named on the command line, before there is a site file.</summary>
internal sealed class BusOptions
{
    private readonly Argument<string?> target;
    private readonly Option<bool> rtuOverTcp =
        new("--rtu-over-tcp") { Description = "The host is a transparent gateway, which takes RTU frames" };
    private readonly NumbersOption bauds;
    private readonly NamesOption parities;
    private readonly NumbersOption stopBits = new("--stop-bits", "1, the default, or 2", 1, 2, many: false);
    private readonly DurationOption timeout;
    private readonly bool searches;

    /// <param name="searches">Settings that are left out are searched for, and several may be given.</param>
    public BusOptions(Command command, bool searches)
    {
        this.searches = searches;
        target = new("BUS")
        {
            Description = "A serial port such as /dev/ttyUSB0, or HOST[:PORT]",
            Arity = searches ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
        };
        bauds = new("--baud", searches ? "The baud rates to try; by default the usual ones" : "By default 19200", 300, 921_600, many: searches);
        parities =
            new("--parity", searches ? "The parities to try; by default all" : "By default even", ["none", "even", "odd"], many: searches);
        timeout = new(
            "--timeout",
            $"How long a reply may take; by default {(searches ? "200 ms on a serial port, 500 ms on a host" : "1 s")}",
            0.01,
            60);
        command.Add(target);
        foreach (var option in new Option[] { rtuOverTcp, bauds, parities, stopBits, timeout })
        {
            command.Add(option);
        }
    }

    /// <summary>Our requests on a bus that an agent polls could spoil its readings, or delay a hand-back.</summary>
    public static void RefuseIfInUse(BusSettings bus)
    {
        if (BusMark.IsInUse(bus))
        {
            throw new FieldException($"{bus.Endpoint} is in use by another agent or program. Stop that first; "
                + "'substation-agent read SITE' works through a running agent.");
        }
    }

    public IReadOnlyList<int> Bauds(ParseResult args) => bauds.Chosen(args);

    public IReadOnlyList<Parity> Parities(ParseResult args) =>
        [.. parities.Chosen(args).Select(name => Enum.Parse<Parity>(name, ignoreCase: true))];

    /// <summary>The bus with the first of each setting that was given. Null if none was named.</summary>
    public BusSettings? Bus(ParseResult args)
    {
        if (args.GetValue(target) is not { } named)
        {
            return null;
        }

        return Timed(IsPort(named) ? Serial(args, named) : Tcp(args, named), args);
    }

    /// <summary>A second bus. It shares only the time-out with the first, and its other settings are searched for.</summary>
    public BusSettings OtherBus(string named, ParseResult args) => Timed(IsPort(named) ? new SerialBus(named) : Host(named), args);

    /// <summary>The bus as an M-Bus, at each baud rate to try.</summary>
    public IReadOnlyList<BusSettings> MeterLines(BusSettings bus, ParseResult args)
    {
        if (args.GetValue(rtuOverTcp) || Parities(args).Count > 0 || args.GetValue(stopBits) is not null)
        {
            throw new InputException("--rtu-over-tcp, --parity and --stop-bits are not for --mbus.", "Leave them out: M-Bus is always 8E1.");
        }

        return MeterLines(bus, Bauds(args) is { Count: > 0 } chosen ? chosen : MeterScan.UsualBauds, args);
    }

    public IReadOnlyList<BusSettings> MeterLines(BusSettings bus, IReadOnlyList<int> rates, ParseResult args) => bus is SerialBus serial
        ? [.. rates.Select(baud => serial with { Baud = baud, Timeout = args.GetValue(timeout) ?? MBusMaster.TimeoutAt(baud) })]
        : [bus];

    private static bool IsPort(string named) => named.Contains('/', StringComparison.Ordinal) && !named.Contains("://", StringComparison.Ordinal);

    private static TcpBus Host(string named)
    {
        if (named.StartsWith("tty", StringComparison.Ordinal))
        {
            throw new InputException($"'{named}' looks like a serial port.", $"Give its path, such as /dev/{named}.");
        }

        return HostAddress.Parse(named) ?? throw new InputException(
            $"'{named}' is neither a serial port nor a host.", "Write it as /dev/ttyUSB0, 192.168.1.20 or 192.168.1.20:502.");
    }

    private BusSettings Timed(BusSettings bus, ParseResult args) => bus with
    {
        Timeout = args.GetValue(timeout) ?? (searches ? TimeSpan.FromMilliseconds(bus is SerialBus ? 200 : 500) : bus.Timeout),
    };

    private SerialBus Serial(ParseResult args, string path)
    {
        if (args.GetValue(rtuOverTcp))
        {
            throw new InputException($"--rtu-over-tcp is for a host, but {path} is a serial port.", "Leave it out.");
        }

        var bus = new SerialBus(path);
        return bus with
        {
            Baud = Bauds(args) is [var baud, ..] ? baud : bus.Baud,
            Parity = Parities(args) is [var parity, ..] ? parity : bus.Parity,
            StopBits = stopBits.Chosen(args).SingleOrDefault(bus.StopBits),
        };
    }

    private TcpBus Tcp(ParseResult args, string named)
    {
        var bus = Host(named);
        if (Bauds(args).Count > 0 || Parities(args).Count > 0 || args.GetValue(stopBits) is not null)
        {
            throw new InputException(
                $"--baud, --parity and --stop-bits are for a serial port, but '{named}' is a host.", "Set them in the gateway itself.");
        }

        return bus with { RtuFraming = args.GetValue(rtuOverTcp) };
    }
}
