using System.Net;
using System.Net.Sockets;
using MQTTnet.Server;
using SubstationAgent.Input.Yaml;
using SubstationAgent.Modbus;
using SubstationAgent.Service.Sites;
using SubstationAgent.Simulator.Serving;
using SubstationAgent.Simulator.SiteFiles;

namespace SubstationAgent.Commands.Demo;

/// <summary>What stands around the agent in the demo: a plant behind a Modbus server, a broker and a site file.</summary>
internal sealed class DemoSite : IAsyncDisposable
{
    public const string Id = "demo";

    private readonly int brokerPort = FreePort();
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("substation-demo-");
    private readonly Simulation simulation;
    private readonly SocketServer modbus;
    private readonly MqttServer broker;
    private int messages;

    public DemoSite(DemoPlant plant, TimeProvider clock)
    {
        simulation = new(plant.Setup, clock, new() { Devices = [plant.Device] });
        modbus = SocketServer.Tcp(simulation);
        broker = new MqttServerFactory().CreateMqttServer(new MqttServerOptionsBuilder()
            .WithDefaultEndpoint()
            .WithDefaultEndpointPort(brokerPort)
            .WithDefaultEndpointBoundIPAddress(IPAddress.Loopback)
            .WithDefaultEndpointBoundIPV6Address(IPAddress.None)
            .Build());
        broker.InterceptingPublishAsync += _ => Task.FromResult(Interlocked.Increment(ref messages));
    }

    public TcpBus Bus => new(modbus.Address.Host!, modbus.Address.Port!.Value);

    /// <summary>The site file that the simulator writes, for a plant whose devices no scan would know.</summary>
    public string GivenSiteText => SiteText.For(simulation, modbus.Address, Id);

    /// <summary>How many the broker has been sent.</summary>
    public int Messages => messages;

    public Task StartAsync() => broker.StartAsync();

    /// <summary>Saves the site file, with the broker and the page added, and reads it as `run` would.</summary>
    public Site Load(string siteText, int pagePort)
    {
        var path = Path.Combine(folder.FullName, "site.yaml");
        File.WriteAllText(path, $$"""
            {{siteText}}
            mqtt: { host: 127.0.0.1, port: {{brokerPort}}, interval: 10 s }
            web: { listen: "127.0.0.1:{{pagePort}}" }

            """);
        return SiteFile.Read(YamlFile.Load(path)) with { Name = "Demo substation (simulated)" };
    }

    public async ValueTask DisposeAsync()
    {
        await broker.StopAsync();
        broker.Dispose();
        await modbus.DisposeAsync();
        simulation.Dispose();
        folder.Delete(recursive: true);
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
