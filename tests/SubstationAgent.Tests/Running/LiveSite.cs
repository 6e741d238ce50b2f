using SubstationAgent.Simulator.Control;
using SubstationAgent.Simulator.Plants;
using SubstationAgent.Simulator.Serving;
using SubstationAgent.Simulator.SiteFiles;

namespace SubstationAgent.Tests.Running;

/// <summary>A plant that runs quicker than life behind a real socket, with its site file, for the real program to work on.</summary>
internal sealed class LiveSite : IAsyncDisposable
{
    private readonly Simulation simulation;
    private readonly SocketServer server;
    private readonly List<ChildProcess> started = [];

    /// <param name="edit">Changes the site file's text.</param>
    public LiveSite(
        PlantSetup setup, Func<string, string> edit = null, string id = "test", double speed = 20, bool allowUnattended = false, string device = null)
    {
        var options = new SimulationOptions { Speed = speed };
        simulation = new(setup, TimeProvider.System, device is null ? options : options with { Devices = [device] });
        server = SocketServer.Tcp(simulation);

        // A busy machine must not look like a dead bus.
        var text = SiteText.For(simulation, server.Address, id, allowUnattended)
            .Replace("type: tcp", "type: tcp, timeout: 10 s", StringComparison.Ordinal);
        File = Folder.Write("site.yaml", edit?.Invoke(text) ?? text);
    }

    public TempFolder Folder { get; } = new();

    public string File { get; }

    public ValveOwner Owner => simulation.Use(plant => plant.Circuits[0].Actuator.Owner);

    /// <summary>Whether a setting or the bus has taken the set point from its usual value.</summary>
    public bool SetpointIsMoved => simulation.Use(plant => plant.Circuits[0] is not { ComfortShiftK: 0, RemoteSetpointC: null });

    public static string Web(int port, string more = "") => $"web: {{ listen: \"127.0.0.1:{port}\"{more} }}\n";

    public void Change(Func<PlantSetup, PlantSetup> change) => simulation.Use(plant => plant.Setup = change(plant.Setup));

    /// <summary>A person holds the first valve here, or with null puts the controller in automatic.</summary>
    public void Hold(double? pct) => simulation.Use(plant => plant.Circuits[0].HandPct = pct);

    public Task UntilTheValveIsWith(ValveOwner owner) => Wait.Until(() => Owner == owner, $"the valve to be with the {owner}");

    /// <summary>The program with this command, on this site.</summary>
    public ChildProcess Start(string command, params string[] more) => Start(null, command, more);

    public ChildProcess Start(Dictionary<string, string> environment, string command, params string[] more)
    {
        // Signals as a script's background job has them, however the tests themselves were started.
        string[] arguments = ["--default-signal", "--ignore-signal=INT", $"HOME={Folder.Path}", ChildProcess.AgentPath, command, File, .. more];
        started.Add(new("env", arguments, environment, Folder.Path));
        return started[^1];
    }

    public async Task<ChildProcess> Run(Dictionary<string, string> environment = null)
    {
        var service = Start(environment, "run");
        await service.UntilItPrints("Watching ");
        return service;
    }

    public ValueTask CutTheBus() => server.DisposeAsync();

    public async ValueTask DisposeAsync()
    {
        started.ForEach(process => process.Dispose());
        if (!server.Serving.IsCompleted)
        {
            await server.DisposeAsync();
        }

        simulation.Dispose();
        Folder.Dispose();
    }
}
