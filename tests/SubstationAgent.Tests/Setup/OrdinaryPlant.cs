using SubstationAgent.Simulator.Scenarios;
using SubstationAgent.Simulator.Serving;

namespace SubstationAgent.Tests.Setup;

/// <summary>The ordinary substation behind a socket, and an empty folder for its site file.</summary>
internal sealed class OrdinaryPlant : IAsyncDisposable
{
    private readonly SocketServer server;

    public OrdinaryPlant(params string[] devices)
    {
        Simulation = new(Presets.Ordinary, TimeProvider.System, new() { Devices = devices });
        server = SocketServer.Tcp(Simulation);
    }

    public Simulation Simulation { get; }

    public TempFolder Folder { get; } = new();

    public string File => Folder["site.yaml"];

    public int Port => server.Address.Port.Value;

    public string Host => $"127.0.0.1:{Port}";

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        Simulation.Dispose();
        Folder.Dispose();
    }
}
