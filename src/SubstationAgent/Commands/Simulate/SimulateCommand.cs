using System.CommandLine;
using SubstationAgent.Cli;
using SubstationAgent.Field.Points;
using SubstationAgent.Simulator.Control;
using SubstationAgent.Simulator.Serving;

namespace SubstationAgent.Commands.Simulate;

internal sealed class SimulateCommand : CliCommand
{
    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(250);
    private readonly PlantOptions plant;
    private readonly ServerOptions server;
    private readonly SiteOptions site;
    private readonly Option<bool> panel = new("--panel") { Description = "Work the controller by hand, with lines typed here, such as 'dhw open 5'" };

    public SimulateCommand()
        : base(
            "simulate",
            "Run a simulated substation as a Modbus server",
            "simulate --write-site site.yaml",
            "simulate --preset radiators --fault stiction --actuator three-point --port 0 --write-site site.yaml",
            "simulate --pty --devices kamstrup-multical,samson-trovis --actuator bus")
    {
        plant = new(this);
        server = new(this);
        site = new(this);
        Add(panel);
    }

    public override async Task<ExitCode> RunAsync(ParseResult args, Terminal terminal, CancellationToken stop)
    {
        var options = server.Simulation(args);
        using var simulation = new Simulation(plant.Setup(args), TimeProvider.System, options);
        await using var serving = server.Start(args, simulation);
        await using var meter = server.StartMeter(args, simulation);
        var siteFile = site.Write(args, simulation, serving.Address, meter?.Address);
        var units = options.Devices.Select((device, index) => new SimulatedBus.Unit(index + 1, device)).ToList();
        terminal.Result(new SimulatedBus(serving.Address, units, siteFile) { Mbus = meter?.Address }, () =>
        {
            terminal.Line($"Simulating {plant.Describe(args)}.");
            units.ForEach(unit => terminal.Line($"  unit {unit.UnitId}: {unit.Device}"));
            if (meter is not null)
            {
                terminal.Line($"  The heat meter is on {meter.Address}.");
            }

            terminal.Line(
                siteFile is null ? "Add --write-site FILE to get its site file." : $"Wrote {siteFile}. Try: substation-agent read {siteFile}");
            terminal.Line($"Listening on {serving.Address}. Ctrl-C stops it.");
        });

        if (args.GetValue(panel))
        {
            _ = Task.Run(() => ControllerPanel.Work(simulation, Console.In, terminal), CancellationToken.None);
        }

        await TellWhoHasTheValvesAsync(simulation, serving, terminal, stop);
        return serving.Serving.Exception?.InnerException is { } error
            ? throw new FieldException($"The simulator lost {serving.Address}: {error.Message}", error)
            : ExitCode.Done;
    }

    private static async Task TellWhoHasTheValvesAsync(
        Simulation simulation, ISimulatorServer serving, Terminal terminal, CancellationToken stop)
    {
        var told = States();
        while (!stop.IsCancellationRequested && !serving.Serving.IsCompleted)
        {
            await Task.Delay(WatchInterval, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            var states = States();
            foreach (var change in states.Except(told))
            {
                terminal.Note(change);
            }

            told = states;
        }

        List<string> States() => simulation.Use(running => running.Circuits.Select(circuit =>
            $"{circuit.Setup.Name}: the {(circuit.Actuator.Owner == ValveOwner.Agent ? "agent" : "controller")} has the valve."
            + (circuit.Actuator.BothOutputsWereOn ? " Both 3-point outputs have been on at once." : "")).ToList());
    }
}
