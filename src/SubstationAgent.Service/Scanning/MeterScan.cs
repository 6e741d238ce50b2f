using SubstationAgent.Field.Points;
using SubstationAgent.Field.Polling.MBus;
using SubstationAgent.MBus;
using SubstationAgent.Modbus;
using SubstationAgent.Modbus.Links;

namespace SubstationAgent.Service.Scanning;

/// <summary>Searches an M-Bus: by serial number, which is quick, and then at each primary address, for meters that cannot be selected.</summary>
/// <param name="lines">The bus at each baud rate to try, the likeliest first.</param>
/// <param name="isThorough">Tries the addresses even at a rate at which no meter answered a call to all.</param>
public sealed class MeterScan(IReadOnlyList<BusSettings> lines, IReadOnlyList<byte> addresses, bool isThorough)
{
    // Some gateways pass a telegram on only when it is whole, which takes over a second.
    private const int GatewayPatience = 4;
    private readonly List<(BusSettings Line, MeterSearch Search)> searches = [];

    public static IReadOnlyList<int> UsualBauds { get; } = [2400, 300, 9600];

    /// <exception cref="FieldException">If the bus cannot be used, and nothing was found before that.</exception>
    public MeterScanResult Run(Action<string> progress, CancellationToken stop)
    {
        List<string> notes = [];
        try
        {
            foreach (var line in lines)
            {
                Search(line, isThorough || lines.Count == 1, progress, stop);
            }

            if (searches.Count == 0)
            {
                Search(lines[0], evenIfSilent: true, progress, stop);
            }
        }
        catch (OperationCanceledException)
        {
            notes.Add("The search was stopped, so there may be more meters.");
        }
        catch (LinkException error)
        {
            notes.Add(searches.Exists(one => one.Search.Found.Count > 0)
                ? $"There may be more meters. {error.Problem}"
                : throw new FieldException(error.Problem));
        }

        return MeterScanResult.Of(lines[0], searches, notes);
    }

    private void Search(BusSettings line, bool evenIfSilent, Action<string> progress, CancellationToken stop)
    {
        var link = Link.To(line);
        try
        {
            var at = line is SerialBus serial ? $" at {serial.Baud} baud" : "";
            var dataTimeout = line is TcpBus ? GatewayPatience * line.Timeout : line.Timeout;
            var search = new MeterSearch(new(new MeterLine(link, line.ConnectDelay, stop), dataTimeout, line.Timeout));
            progress($"Searching by serial number{at}");
            if (!evenIfSilent && !search.AnyAnswers())
            {
                return;
            }

            searches.Add((line, search));
            search.BySerial();
            foreach (var (index, address) in addresses.Index())
            {
                const int AddressesPerReport = 25;
                if (index % AddressesPerReport == 0)
                {
                    var leftS = (addresses.Count - index) * line.Timeout.TotalSeconds;
                    progress($"Trying addresses from {address}{at}: {search.Found.Count} found, about {leftS:0} s left");
                }

                search.At(address);
            }
        }
        finally
        {
            link.Close();
        }
    }
}
