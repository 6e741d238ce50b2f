using SubstationAgent.Cli;
using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Service.Scanning.Drafting;

namespace SubstationAgent.Commands.Scan;

/// <summary>Asks the technician what a scan cannot know. What gets no answer stays a comment in the draft.</summary>
/// <param name="readLine">Null once nobody answers any more.</param>
internal sealed class Interview(Terminal terminal, Func<string?> readLine)
{
    private static readonly CircuitService[] Services = Enum.GetValues<CircuitService>();

    /// <summary>Null where nobody is at the terminal.</summary>
    public static Interview? On(Terminal terminal, CancellationToken stop)
    {
        return Console.IsInputRedirected || !terminal.IsWatched || terminal.WantsJson ? null : new(terminal, ReadLine);

        string? ReadLine()
        {
            var answer = Task.Run(Console.ReadLine, CancellationToken.None);
            ((Task)answer.WaitAsync(stop)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
            return answer.IsCompletedSuccessfully ? answer.Result : null;
        }
    }

    public SiteDraft Complete(SiteDraft draft)
    {
        foreach (var controller in draft.Unassigned().ToList())
        {
            draft = AskApplication(draft, controller) ?? AskCircuits(draft, controller);
        }

        var meters = draft.MeterChoices();
        return meters.Count > 1 && Choose("Which meter measures the whole substation?", meters.Select(meter => meter.Name)) is { } chosen
            ? draft with { HeatMeter = meters[chosen].MeterSignals() }
            : draft;
    }

    private static IEnumerable<Signal> SensorsOf(CircuitService service) =>
        [Signal.SecondarySupply, Signal.PrimaryReturn, Signal.SecondaryReturn, service == CircuitService.HotWater ? Signal.Storage : Signal.Outdoor];

    private static string Offer(string point, string? description, double? valueC) =>
        $"{point}  {(valueC is null ? "no value now" : $"{valueC:0.0} °C")}  {description}".TrimEnd();

    private SiteDraft? AskApplication(SiteDraft draft, DraftDevice controller)
    {
        if (controller.Unit!.ApplicationCode is { } code)
        {
            terminal.Note($"\nThe application of {controller.Name}, {code}, is not known. Compare the values below with its display.");
            return null;
        }

        var known = controller.Unit.KnownAs!.Applications;
        return Choose($"Which application does {controller.Name} show?", known.Select(one => $"{one.Name}: {one.Title}")) is { } chosen
            ? draft.WithApplication(controller, known[chosen])
            : null;
    }

    private SiteDraft AskCircuits(SiteDraft draft, DraftDevice controller)
    {
        while (Choose($"What does circuit {draft.Circuits.Count + 1} heat?", Services.Select(ContractJson.Name), "no more circuits") is { } chosen)
        {
            var service = Services[chosen];
            var signals = new Dictionary<Signal, string>();
            foreach (var signal in SensorsOf(service))
            {
                // Only the outdoor sensor serves several circuits.
                var taken = draft.Circuits.SelectMany(circuit => circuit.Signals).Where(mapped => signal != Signal.Outdoor).Concat(signals);
                var free = controller.ConnectedSensors().ExceptBy(taken.Select(mapped => mapped.Value), sensor => sensor.Point);
                Ask(signals, signal, [.. free.Select(sensor => (sensor.Point, sensor.Description, (double?)sensor.ValueC))]);
            }

            Ask(signals, Signal.Setpoint, [.. controller.Setpoints()]);
            draft = signals.Count == 0 ? draft : draft.WithCircuit(draft.NameFor(service), service, signals);
        }

        return draft;
    }

    private void Ask(Dictionary<Signal, string> signals, Signal signal, List<(string Point, string? Description, double? ValueC)> points)
    {
        if (Choose($"Which one is {signal.Words()}?", points.Select(point => Offer(point.Point, point.Description, point.ValueC))) is { } chosen)
        {
            signals[signal] = points[chosen].Point;
        }
    }

    /// <summary>The index of the choice; null for none.</summary>
    private int? Choose(string question, IEnumerable<string> offered, string none = "none of these")
    {
        var choices = offered.Select((choice, index) => $"  {index + 1}  {choice}").ToList();
        if (choices.Count == 0)
        {
            return null;
        }

        terminal.Note($"\n{question}\n{string.Join('\n', choices)}");
        while (true)
        {
            terminal.Note($"Type its number, or just Enter for {none}.");
            var answer = readLine();
            if (string.IsNullOrWhiteSpace(answer))
            {
                return null;
            }

            if (int.TryParse(answer, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= choices.Count)
            {
                return number - 1;
            }
        }
    }
}
