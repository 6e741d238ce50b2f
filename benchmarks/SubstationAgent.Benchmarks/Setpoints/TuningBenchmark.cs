using SubstationAgent.Benchmarks.Ordinary;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.ValveTests.Setpoints;
using SubstationAgent.Simulator.Control;
using SubstationAgent.Simulator.Plants;
using SubstationAgent.Simulator.Scenarios;

namespace SubstationAgent.Benchmarks.Setpoints;

internal sealed class TuningBenchmark()
    : Benchmark("tuning", "Set-point tests, and a day with the settings that they propose; give [PLANTS [FIRST]]")
{
    private const double MostErrorRatio = 1.25;
    private static readonly string[] Troubles = ["hunting", "slow", "sound"];

    public override Task RunAsync(string[] arguments)
    {
        var count = arguments is [var given, ..] ? int.Parse(given, CultureInfo.InvariantCulture) : 100;
        var first = arguments is [_, var from] ? int.Parse(from, CultureInfo.InvariantCulture) : 1000;
        var trials = Enumerable.Range(first, count).Select(Try).ToList();
        var tuned = trials.FindAll(trial => trial.Day is not null);
        Console.WriteLine($"Steady, and within {MostErrorRatio} times the sound error: {trials.Count(one => one.Passes)} of {count}; 95 % wanted");
        var completed = trials.FindAll(trial => trial.Test.Status == TestStatus.Completed);
        Console.WriteLine($"Completed: {completed.Count}; the longest took "
            + string.Join(" and ", completed.GroupBy(one => one.Name, (name, all) => $"{all.Max(one => one.Test.DurationS):0} s on {name}")));
        foreach (var alike in trials.GroupBy(trial => trial.Trouble))
        {
            Console.WriteLine($"Set {alike.Key}: {alike.Count()}, of which {alike.Count(trial => trial.Warnings.Length > 0)} got a warning");
        }

        Console.WriteLine($"No proposal: {count - tuned.Count}; hunting: {tuned.Count(trial => trial.Day!.Hunts)}; "
            + $"median error ratio: {tuned.Select(trial => trial.Ratio).Order().ElementAtOrDefault(tuned.Count / 2):0.00}");
        Console.WriteLine($"Hunting on a day of hard frost: {trials.Count(trial => trial.HuntsInFrost)}");
        foreach (var figure in trials.SelectMany(trial => trial.Figures).Where(figure => figure.Estimate.Value is not null).GroupBy(one => one.Name))
        {
            Console.WriteLine($"{figure.Key}: given for {figure.Count()}, and the interval holds the truth in {figure.Count(one => one.Holds)}");
        }

        return Task.CompletedTask;
    }

    private static Trial Try(int seed)
    {
        var dice = new Dice(seed);
        var (name, trouble) = (seed % 2 == 0 ? "dhw" : "heating", Troubles[seed / 2 % Troubles.Length]);
        var sound = RandomSubstation.Of(dice, (Season)dice.Whole(0, name == "dhw" ? 3 : 2)).WithCircuit(one => OfSomeMake(one, dice), name);
        var circuit = sound.Circuits.Single(one => one.Name == name);
        var found = trouble switch
        {
            "hunting" => sound.With(Fault.Tuning, name, dice),
            "slow" => sound.WithCircuit(one => Set(one, dice.Whole(180, 250), one.Controller.TnS * dice.Whole(3, 6)), name),
            _ => sound,
        };
        found = found with { StartHour = dice.Between(8, 17), Meter = found.Meter with { RefreshS = dice.OneOf(2, 4, 16, 32, 60) } };
        var test = DrivenTest.Of(found, name, name == "dhw" ? 1 : dice.Between(1, 4));
        var results = test.Evaluation?.Valve as SetpointResults ?? SetpointResults.Unknown(test.Reason!);
        var retuned = results.Tuning is { } tuning ? Set(circuit, tuning.XpK, tuning.TnS) : null;
        var day = retuned is null ? null : TunedDay.Of(sound, retuned);
        var frost = sound with { OutdoorC = -16, Network = sound.Network with { SupplyC = 105 } };
        var leastKv = circuit.Valve.Kvs / circuit.Valve.Rangeability;
        var trial = new Trial(name, trouble, test, day, day is null ? null : day.MeanErrorK / TunedDay.Of(sound, circuit).MeanErrorK,
        [
            new("gain", results.GainKPerPct, test.GainKPerPct),
            new("time constant", results.TimeConstantS, circuit.ThermalLagS),

            // The sensor's short lag and the wait for the next pulse act as dead time.
            new("dead time", results.DeadTimeS, circuit.DeadTimeS + circuit.Sensors.LagS + (circuit.Controller.CycleS / 2)),
            new("least flow", results.LeastFlowM3h, leastKv * Math.Sqrt(sound.Network.DpKpa / 100)),
            new("slack", results.SlackPct, circuit.Valve.BacklashPct),
        ])
        {
            HuntsInFrost = retuned is not null && TunedDay.Of(frost, retuned).Hunts,
        };
        var made = circuit.Controller;
        Console.WriteLine($"{seed} {name} {trouble} ({made.Zone} {made.NeutralZoneK} K, cycle {made.CycleS} s, ramp {made.Habits.RampKPerMin ?? 0}): "
            + $"{test.Status} in {test.DurationS:0} s, "
            + $"{(trial.Passes ? "met" : "MISSED")}, Xp/Tn {results.Tuning?.XpK}/{results.Tuning?.TnS} for {made.XpK}/{made.TnS}, "
            + $"ratio {trial.Ratio:0.00}, half swings {day?.LongestSwing}; {(trial.HuntsInFrost ? "hunts in frost; " : "")}"
            + $"model error {results.Present?.MeanErrorK} to {results.Tuning?.MeanErrorK} K; {string.Join(' ', trial.Warnings)}; "
            + (results.GainKPerPct.Reason?.ToString()
                ?? string.Join(", ", trial.Figures.Select(one => $"{one.Estimate.Low:G2}..{one.Estimate.High:G2} ({one.Truth:G2})"))));
        return trial;
    }

    // The fit is not told any of this.
    private static CircuitSetup OfSomeMake(CircuitSetup circuit, Dice dice) => circuit with
    {
        Controller = circuit.Controller with
        {
            Zone = (ZoneHandling)dice.Whole(0, 2),
            ShortestPulseS = dice.OneOf(0.06, 0.2, 0.4),
            CycleS = dice.OneOf(0, 1, 2),
            MostOwedPct = dice.OneOf(10, 25, 100),
            Habits = circuit.Controller.Habits with { RampKPerMin = circuit.Name == "heating" && dice.Chance(0.4) ? dice.OneOf(1, 3, 6) : null },
        },
    };

    private static CircuitSetup Set(CircuitSetup circuit, double xpK, double tnS) =>
        circuit with { Controller = circuit.Controller with { XpK = xpK, TnS = tnS } };

    private sealed record Trial(string Name, string Trouble, DrivenTest Test, TunedDay? Day, double? Ratio, Figure[] Figures)
    {
        public bool HuntsInFrost { get; init; }

        public string[] Warnings =>
            [.. (Test.Evaluation?.Findings ?? []).Where(finding => finding.Severity > Severity.Info).Select(finding => finding.Code)];

        public bool Passes => Day is { Hunts: false } && Ratio <= MostErrorRatio;
    }

    private sealed record Figure(string Name, Estimate Estimate, double Truth)
    {
        public bool Holds => Estimate.Low <= Truth && Truth <= Estimate.High;
    }
}
