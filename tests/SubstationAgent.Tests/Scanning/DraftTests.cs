using Microsoft.Extensions.Time.Testing;
using SubstationAgent.Cli;
using SubstationAgent.Commands.Scan;
using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Field.Profiles;
using SubstationAgent.Modbus;
using SubstationAgent.Service.Scanning;
using SubstationAgent.Service.Scanning.Drafting;
using SubstationAgent.Service.Scanning.Identifying;
using SubstationAgent.Service.Sites;
using SubstationAgent.Simulator.Instruments;
using SubstationAgent.Simulator.Plants;
using SubstationAgent.Simulator.Scenarios;
using SubstationAgent.Simulator.Serving;

namespace SubstationAgent.Tests.Scanning;

public sealed class DraftTests : IAsyncDisposable
{
    private const string Ecl = "danfoss-ecl";
    private const string Trovis = "samson-trovis";
    private readonly TempFolder folder = new();
    private readonly List<(Simulation Simulation, SocketServer Server)> served = [];

    private string SitePath => folder["site.yaml"];

    [Theory]
    [InlineData(Ecl, "s3 s5 flow_setpoint1 s1", "s4 s6 flow_setpoint2", "hot_water_comfort")]
    [InlineData(Trovis, "vf1 ruef1 flow_setpoint1 af1", "vf2 ruef2 hot_water_setpoint", "remote_hot_water")]
    public async Task A_known_application_gives_a_whole_site_that_writes_only_once_the_file_says_so(
        string device, string heating, string hotWater, string adjust)
    {
        var site = await Scan(Serve(Presets.Ordinary, device));

        Assert.Equal((heating, hotWater), (Points(site, "heating"), Points(site, "dhw")));
        Assert.Equal((CircuitService.Radiators, CircuitService.HotWater), (site.Circuits[0].Design.Service, site.Circuits[1].Design.Service));
        Assert.Equal($"{device}.meter_flow", $"{site.HeatMeter.Signals[Signal.PrimaryFlow]}");
        Assert.Equal("127.0.0.1:8080", $"{site.Web.Listen}");
        Assert.All(site.Circuits, circuit => Assert.True(circuit is { Drive: null, Controller: { Adjust: null, Settings.Count: >= 3 } }));

        File.WriteAllText(SitePath, File.ReadAllText(SitePath).Replace("# adjust:", "adjust:", StringComparison.Ordinal));
        var scopes = (await Invocation.Run("check", SitePath, "--json")).Json["circuits"].AsObject().Select(circuit => circuit.Value["scope"]);
        Assert.Equal(adjust, SiteFile.Load(SitePath).Circuit("dhw").Controller.Adjust.Value.Point);
        Assert.All(scopes, scope => Assert.Null(scope["tests"].AsArray().Single(test => (string)test["kind"] == "setpoint")["needs"]));
    }

    [Fact]
    public async Task A_sensor_that_is_not_connected_is_left_out_and_so_is_a_circuit_with_none()
    {
        var plant = Presets.Radiators.WithCircuit(circuit => circuit with { Sensors = new() { NotFitted = [PlantSignal.Outdoor] } });

        var site = await Scan(Serve(plant, Ecl));

        Assert.Equal("s3 s5 flow_setpoint1", Points(site, Assert.Single(site.Circuits).Name));
    }

    [Fact]
    public async Task A_separate_meter_is_taken_from_the_same_bus_another_one_or_an_m_bus()
    {
        var controller = Serve(Presets.Ordinary, Ecl);
        await using var gateway = SocketServer.MBus(served[0].Simulation);

        Assert.Equal("kamstrup-multical.flow", Flow(await Scan(Serve(Presets.Ordinary, Ecl, "kamstrup-multical"))));
        Assert.Equal("kamstrup-multical.flow", Flow(await Scan(controller, "--meter-bus", Serve(Presets.Ordinary, "kamstrup-multical"))));
        Assert.Equal("meter.flow", Flow(await Scan(controller, "--meter-mbus", $"127.0.0.1:{gateway.Address.Port}")));
        Assert.Equal(0, (await Invocation.Run("read", SitePath)).ExitCode);

        static string Flow(Site site) => $"{site.HeatMeter.Signals[Signal.PrimaryFlow]}";
    }

    [Fact]
    public async Task An_application_that_is_not_known_is_not_guessed_but_can_be_named()
    {
        var bus = Serve(Presets.TwoCircuits, Trovis);

        Assert.Empty((await Scan(bus)).Circuits);
        Assert.Contains($"{Messages.SiteDrafts.ApplicationNotTold(Trovis)}", File.ReadAllText(SitePath));
        Assert.Equal("heating", Assert.Single((await Scan(bus, "--application", "1.0")).Circuits).Name);
        Assert.Equal(2, (await Invocation.Run("scan", bus, "--application", "A999")).ExitCode);
    }

    [Fact]
    public void On_a_terminal_the_technician_assigns_the_sensors()
    {
        // No listed application; hot water; after two slips VF1, then RüF1, no more sensors, the first set point; no more circuits.
        var answers = new Queue<string>(["", "1", "99", "vf1", "2", "3", "", "", "1", ""]);
        var interview = new Interview(new Terminal(TextWriter.Null, TextWriter.Null, wantsJson: false), answers.Dequeue);

        var site = Load(interview.Complete(Found(Presets.TwoCircuits, Trovis)));

        Assert.Equal("vf1 ruef1 flow_setpoint1", Points(site, "dhw"));
        Assert.Empty(answers);
    }

    [Theory]
    [InlineData("Tamme 12: \"A\" # {b}, c\\")]
    [InlineData("x\nweb: { listen: 0.0.0.0 }\u2028y\u0085z\te")]
    [InlineData("null")]
    [InlineData("*Õismäe 🙂 12")]
    public void A_name_stays_text(string name)
    {
        var draft = Found(Presets.Ordinary, Ecl);

        Assert.Equal(name, Load(draft with { Name = name }).Name);
    }

    [Fact]
    public async Task Read_says_what_each_sensor_is()
    {
        await Scan(Serve(Presets.Ordinary, Ecl));

        var points = (await Invocation.Run("read", SitePath, "--json")).Json["points"].AsArray();

        Assert.Equal("Hot water", (string)points.Single(point => (string)point["id"] == $"{Ecl}.s4")["description"]);
        Assert.All(points.Take(10), point => Assert.NotNull(point["description"]));
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var (simulation, server) in served)
        {
            await server.DisposeAsync();
            simulation.Dispose();
        }

        folder.Dispose();
    }

    private static string Points(Site site, string name)
    {
        var circuit = site.Circuit(name);
        Signal[] order = [Signal.SecondarySupply, Signal.PrimaryReturn, Signal.Setpoint, Signal.Outdoor];
        return string.Join(' ', order.Where(circuit.Signals.ContainsKey).Select(signal => circuit.Signals[signal].Point));
    }

    private string Serve(PlantSetup plant, params string[] devices)
    {
        var clock = new FakeTimeProvider();
        var simulation = new Simulation(plant, clock, new() { Devices = devices });
        served.Add((simulation, SocketServer.Tcp(simulation)));
        clock.Advance(TimeSpan.FromMinutes(1));
        return $"127.0.0.1:{served[^1].Server.Address.Port}";
    }

    private async Task<Site> Scan(string bus, params string[] more)
    {
        File.Delete(SitePath);
        var scan = await Invocation.Run(["scan", bus, "--units", "1,2", "--timeout", "20s", "--write-site", SitePath, "--json", .. more]);
        Assert.True(scan.ExitCode == 0, scan.Errors);
        return SiteFile.Load(SitePath);
    }

    private SiteDraft Found(PlantSetup plant, string device)
    {
        Serve(plant, device);
        var line = new TcpBus("127.0.0.1", served[^1].Server.Address.Port.Value) { Timeout = TimeSpan.FromSeconds(20) };
        using var reader = new UnitReader(new(line, 1), TimeSpan.Zero, CancellationToken.None);
        var found = Identification.Of(reader, new ProfileCatalog().All);
        return new SiteDraft().With(new ScanResult(line.Endpoint, Complete: true, [found], [], null) { Line = line });
    }

    private Site Load(SiteDraft draft) => SiteFile.Load(folder.Write("site.yaml", draft.ToYaml()));
}
