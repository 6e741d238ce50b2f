using SubstationAgent.Cli;
using SubstationAgent.Simulator.Plants;
using SubstationAgent.Simulator.Serving;

namespace SubstationAgent.Commands.Simulate;

/// <summary>The simulated controller's manual mode, worked by typed lines, for trying a test by hand.</summary>
internal static class ControllerPanel
{
    private const string Help = "Type a circuit, then 'manual', 'open SECONDS', 'close SECONDS', 'set PERCENT' or 'auto'.";

    public static void Work(Simulation simulation, TextReader input, Terminal terminal)
    {
        terminal.Note(Help);
        while (input.ReadLine() is { } line)
        {
            var words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            terminal.Note(simulation.Use(plant =>
                plant.Circuits.FirstOrDefault(circuit => circuit.Setup.Name == words.FirstOrDefault()) is { } named && Press(named, words[1..])
                    ? $"{named.Setup.Name}: {(named.HandPct is { } pct ? $"manual, {pct:F0} %" : "automatic")}."
                    : $"{Help} The circuits are: {string.Join(", ", plant.Circuits.Select(circuit => circuit.Setup.Name))}."));
        }
    }

    private static bool Press(SimulatedCircuit circuit, string[] words)
    {
        var amount = words is [_, var text] && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;
        switch (words)
        {
            case ["manual"]:
                circuit.RunByHand(0);
                return true;
            case ["auto"]:
                circuit.HandPct = null;
                return true;
            case ["open" or "close", _] when amount >= 0:
                circuit.RunByHand(words[0] == "open" ? amount : -amount);
                return true;
            case ["set", _] when amount is >= 0 and <= 100:
                circuit.HandPct = amount;
                return true;
            default:
                return false;
        }
    }
}
