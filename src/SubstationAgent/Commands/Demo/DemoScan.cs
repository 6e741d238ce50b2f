using SubstationAgent.Cli;
using SubstationAgent.Design.Circuits;
using SubstationAgent.Design.Valves;
using SubstationAgent.Field.Profiles;
using SubstationAgent.Modbus;
using SubstationAgent.Service.Scanning;
using SubstationAgent.Service.Scanning.Drafting;
using SubstationAgent.Service.Scanning.Identifying;
using SubstationAgent.Service.Scanning.Searching;

namespace SubstationAgent.Commands.Demo;

/// <summary>Sets the ordinary substation up as a technician would: by a scan, and from what its plates say.</summary>
internal static class DemoScan
{
    private const int UnitsTried = 8;

    private static readonly DraftPlates Valve = new() { Characteristic = Characteristic.EqualPercentage, Rangeability = 50, AvailableDpKpa = 100 };

    private static readonly DraftPlates HotWater = Valve with
    {
        Kvs = 6.3,
        LoadKw = 160,
        PrimarySupplyC = 65,
        PrimaryReturnC = 22,
        SecondaryReturnC = 8,
        SecondarySupplyC = 55,
        ExchangerDpKpa = 6,
        AreaM2 = 3.6,
        KAvailableWm2K = 4000,
    };

    private static readonly DraftPlates Radiators = Valve with
    {
        Kvs = 2.5,
        LoadKw = 120,
        PrimarySupplyC = 105,
        PrimaryReturnC = 55,
        SecondaryReturnC = 50,
        SecondarySupplyC = 70,
        ExchangerDpKpa = 5,
        AreaM2 = 1.85,
        KAvailableWm2K = 4500,
    };

    /// <summary>The text of the site file.</summary>
    public static string Run(TcpBus bus, Terminal aside, CancellationToken stop)
    {
        aside.Heading("Scanning the bus");
        var scan = Scan(bus, stop);
        var draft = new SiteDraft { Id = DemoSite.Id, Listen = null }.With(scan);
        foreach (var device in scan.Devices)
        {
            aside.Paragraph($"Found: {device.Title}, application {device.ApplicationCode}.", indent: 2);
        }

        var circuits = string.Join(" and ", draft.Circuits.Select(circuit => circuit.Name));
        aside.Paragraph($"That gives the circuits {circuits}. The plates of their valves and exchangers are typed in.", indent: 2);
        return (draft with { Circuits = [.. draft.Circuits.Select(WithPlates)] }).ToYaml();
    }

    private static ScanResult Scan(TcpBus bus, CancellationToken stop)
    {
        using var search = new BusSearch(new([bus], Likeliest.Units(bus).Take(UnitsTried), triesEverything: false));
        search.Run((_, _) => { }, stop);
        stop.ThrowIfCancellationRequested();
        return ScanResult.Of(bus, search, [.. search.Found.Select(Identify)]);

        FoundDevice Identify(Attempt found)
        {
            using var reader = new UnitReader(found, search.ResponseTimes[found.UnitId], stop);
            return Identification.Of(reader, new ProfileCatalog().All);
        }
    }

    private static DraftCircuit WithPlates(DraftCircuit circuit) =>
        circuit with { Plates = circuit.Service == CircuitService.HotWater ? HotWater : Radiators, TestsMayWrite = true };
}
