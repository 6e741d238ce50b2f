using System.CommandLine;
using System.IO.Ports;
using SubstationAgent.Cli;
using SubstationAgent.Field.Profiles;
using SubstationAgent.Input;
using SubstationAgent.MBus;
using SubstationAgent.Modbus;
using SubstationAgent.Service.Scanning;
using SubstationAgent.Service.Scanning.Drafting;
using SubstationAgent.Service.Scanning.Identifying;
using SubstationAgent.Service.Scanning.Ports;
using SubstationAgent.Service.Scanning.Searching;
using SubstationAgent.Service.Sites;

namespace SubstationAgent.Commands.Scan;

internal sealed class ScanCommand : CliCommand
{
    private static readonly List<int> EveryAddress = [.. Enumerable.Range(0, MeterAddress.Highest + 1)];

    private readonly BusOptions busOptions;
    private readonly NumbersOption units = new("--units", "The unit ids to try, such as 1-10,247; by default all", 0, 255, many: true);
    private readonly Option<bool> thorough =
        new("--thorough") { Description = "Try every unit id with every baud and parity, even after a device has answered" };
    private readonly Option<string> siteFile =
        new("--write-site") { Description = "Save the drafted site file under this new name", HelpName = "file" };
    private readonly Option<bool> mbus = new("--mbus") { Description = "Find wired M-Bus meters; --units then names their primary addresses" };
    private readonly Option<string> meterBus =
        new("--meter-bus") { Description = "Also search this port or host, where the heat meter is on Modbus", HelpName = "bus" };
    private readonly Option<string> meterMbus =
        new("--meter-mbus") { Description = "Also search this port or host, where the heat meter is on M-Bus", HelpName = "bus" };
    private readonly ApplicationOption application = new();

    public ScanCommand()
        : base(
            "scan",
            "List the serial ports, or find the devices on a bus and draft a site file, without writing to any device",
            "scan",
            "scan /dev/ttyUSB0 --write-site site.yaml",
            "scan /dev/ttyUSB0 --meter-mbus /dev/ttyUSB1 --write-site site.yaml",
            "scan /dev/ttyUSB0 --baud 19200 --parity even --units 1-20",
            "scan /dev/ttyUSB1 --mbus",
            "scan 127.0.0.1:1502")
    {
        Add(siteFile);
        Add(units);
        Add(thorough);
        Add(mbus);
        Add(meterBus);
        Add(meterMbus);
        Add(application);
        busOptions = new(this, searches: true);
    }

    public override Task<ExitCode> RunAsync(ParseResult args, Terminal terminal, CancellationToken stop) =>
        Task.FromResult(busOptions.Bus(args) is { } bus ? Scan(bus, args, terminal, stop) : ListPorts(args, terminal));

    private static ScanResult Search(BusSettings bus, SearchPlan plan, IReadOnlyList<Profile> profiles, Terminal terminal, CancellationToken stop)
    {
        using var search = new BusSearch(plan);
        Announce(bus, terminal);
        search.Run(new ScanProgress(terminal, TimeProvider.System).Show, stop);

        // A stop that ended the search must not also cost its results.
        var devices = Identify(search, profiles, terminal, stop.IsCancellationRequested ? CancellationToken.None : stop);
        terminal.EndProgress();
        return ScanResult.Of(bus, search, devices);
    }

    private static MeterScanResult SearchMeters(MeterScan scan, BusSettings bus, Terminal terminal, CancellationToken stop)
    {
        Announce(bus, terminal);
        var result = scan.Run(terminal.Progress, stop);
        terminal.EndProgress();
        return result;
    }

    private static void Announce(BusSettings bus, Terminal terminal)
    {
        BusOptions.RefuseIfInUse(bus);
        terminal.Note($"Scanning {bus.Endpoint}. Ctrl-C ends the search and keeps what it has found.");
    }

    private static void Save(string? path, string draft)
    {
        if (path is not null)
        {
            File.WriteAllText(path, draft);
        }
    }

    private static List<FoundDevice> Identify(BusSearch search, IReadOnlyList<Profile> profiles, Terminal terminal, CancellationToken stop)
    {
        List<FoundDevice> devices = [];
        foreach (var found in search.Found.OrderBy(found => found.UnitId))
        {
            if (terminal.IsWatched)
            {
                terminal.Progress($"Identifying unit {found.UnitId}");
            }

            using var reader = new UnitReader(found, search.ResponseTimes[found.UnitId], stop);
            devices.Add(Identification.Of(reader, profiles));
        }

        return devices;
    }

    // Before the search, so that minutes of it are not lost to a wrong path.
    private static void CheckIsNew(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path) || new FileInfo(path) is { Exists: true, Length: > 0 })
        {
            throw new InputException(
                $"--write-site: '{path}' is not the name of a new file.",
                "A scan replaces nothing: give another name, such as draft.yaml.");
        }

        var existed = File.Exists(path);
        File.WriteAllText(path, "");
        if (!existed)
        {
            File.Delete(path);
        }
    }

    private ExitCode ListPorts(ParseResult args, Terminal terminal)
    {
        if (Options.FirstOrDefault(option => args.GetResult(option) is { Implicit: false }) is { } idle)
        {
            throw new InputException(
                $"{idle.Name} needs a bus to scan.", "Name a serial port or a host first; 'substation-agent scan' alone lists the ports.");
        }

        var ports = SerialPorts.Under();
        terminal.Result(new PortList(ports), () => terminal.Ports(ports));
        return ExitCode.Done;
    }

    private ExitCode Scan(BusSettings bus, ParseResult args, Terminal terminal, CancellationToken stop)
    {
        var path = args.GetValue(siteFile);
        if (path is not null)
        {
            CheckIsNew(path);
        }

        if (args.GetValue(mbus))
        {
            return ScanMeters(bus, path, args, terminal, stop);
        }

        var profiles = new ProfileCatalog(Path.Combine(Path.GetDirectoryName(path) ?? "", FieldReader.UsualProfileFolder)).All;
        var wanted = application.Chosen(args, profiles);
        var (meterLine, meterMbusLine) = (OtherBus(meterBus, bus, args), OtherBus(meterMbus, bus, args));
        var result = Search(bus, Plan(bus, busOptions.Bauds(args), busOptions.Parities(args), args), profiles, terminal, stop);
        var draft = new SiteDraft().With(result);
        if (meterLine is not null && !stop.IsCancellationRequested)
        {
            result = result with { MeterBus = Search(meterLine, Plan(meterLine, [], [], args), profiles, terminal, stop) with { Draft = null } };
            draft = draft.With(result.MeterBus);
        }

        if (meterMbusLine is not null && !stop.IsCancellationRequested)
        {
            result = result with { MeterMbus = FindMeter(meterMbusLine, args, terminal, stop) with { Draft = null } };
            draft = draft.With(result.MeterMbus);
        }

        draft = ApplicationOption.Apply(wanted, draft);
        draft = (stop.IsCancellationRequested ? null : Interview.On(terminal, stop))?.Complete(draft) ?? draft;
        result = result with { Notes = [.. result.Notes, .. draft.Questions().Select(question => $"{question}")] };
        if (draft.Devices.Count > 0)
        {
            result = result with { Draft = draft.ToYaml(), SiteFile = path };
            Save(path, result.Draft);
        }

        terminal.Result(result, () => terminal.Scan(result, draft));
        return result.Devices.Count > 0 ? ExitCode.Done : ExitCode.NotDone;
    }

    private BusSettings? OtherBus(Option<string> option, BusSettings first, ParseResult args)
    {
        if (args.GetValue(option) is not { } named)
        {
            return null;
        }

        var bus = busOptions.OtherBus(named, args);
        if (bus.Endpoint == first.Endpoint)
        {
            throw new InputException($"{option.Name}: {named} is the bus that is scanned anyway.", "Leave it out: a meter there is found too.");
        }

        BusOptions.RefuseIfInUse(bus);
        return bus;
    }

    // The search by serial number takes seconds and finds most meters. Trying every address takes minutes.
    private MeterScanResult FindMeter(BusSettings bus, ParseResult args, Terminal terminal, CancellationToken stop)
    {
        var lines = busOptions.MeterLines(bus, MeterScan.UsualBauds, args);
        var quick = SearchMeters(new(lines, [], isThorough: false), bus, terminal, stop);
        return quick.Meters.Count > 0 || stop.IsCancellationRequested
            ? quick
            : SearchMeters(new(lines, EveryAddress.ConvertAll(address => (byte)address), isThorough: false), bus, terminal, stop);
    }

    private ExitCode ScanMeters(BusSettings bus, string? path, ParseResult args, Terminal terminal, CancellationToken stop)
    {
        if (new Option[] { application, meterBus, meterMbus }.FirstOrDefault(option => args.GetResult(option) is { Implicit: false }) is { } idle)
        {
            throw new InputException($"{idle.Name} is not for --mbus.", "Name the controller's bus first, and the M-Bus with --meter-mbus.");
        }

        var addresses = units.Chosen(args) is { Count: > 0 } chosen ? chosen : EveryAddress;
        if (addresses.Max() > MeterAddress.Highest)
        {
            throw new InputException($"--units: {addresses.Max()} is not a meter's address.", $"Give addresses from 0 to {MeterAddress.Highest}.");
        }

        var scan = new MeterScan(busOptions.MeterLines(bus, args), addresses.ConvertAll(address => (byte)address), args.GetValue(thorough));
        var result = SearchMeters(scan, bus, terminal, stop);
        if (result.Draft is not null)
        {
            Save(path, result.Draft);
            result = result with { SiteFile = path };
        }

        terminal.Result(result, () => terminal.Meters(result));
        return result.Meters.Count > 0 ? ExitCode.Done : ExitCode.NotDone;
    }

    private SearchPlan Plan(BusSettings bus, IReadOnlyList<int> bauds, IReadOnlyList<Parity> parities, ParseResult args)
    {
        var chosen = units.Chosen(args).ConvertAll(unit => (byte)unit);
        var plan = new SearchPlan(Likeliest.Lines(bus, bauds, parities), chosen.Count > 0 ? chosen : Likeliest.Units(bus), args.GetValue(thorough));
        return plan.Left > 0
            ? plan
            : throw new InputException("--units: On RTU, 0 is the broadcast address, which no device answers.", "Give ids from 1 to 255.");
    }
}
