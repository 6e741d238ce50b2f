using MathNet.Numerics.Distributions;
using SubstationAgent.Field.Testing.ByHand;

namespace SubstationAgent.Field.Tests.Testing.Benches;

/// <summary>Somebody at the controller who does as told: late, a little too long or too short, and with a habit of their own.</summary>
internal sealed class Person
{
    private readonly Bench bench;
    private readonly Random random;
    private readonly double habitS;

    public Person(Bench bench, int seed = 1)
    {
        (this.bench, random) = (bench, new(seed));
        habitS = Normal.Sample(random, 0, 0.2);
        bench.Time.At(bench.Time.NowS, Look);
    }

    public List<(double AtS, HandPrompt Prompt)> Heard { get; } = [];

    /// <summary>Prompts that are confirmed, but not carried out.</summary>
    public Func<HandPrompt, bool> Skips { get; set; } = _ => false;

    public bool IsAway { get; set; }

    private double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());

    private void Look()
    {
        if (bench.Stop.Prompt is { } prompt && !Heard.Exists(heard => heard.Prompt.Number == prompt.Number))
        {
            Heard.Add((bench.Time.NowS, prompt));
            var slowestS = random.Next(6) == 0 && !prompt.IsAlarm ? 25 : 6;
            bench.Time.At(bench.Time.NowS + Between(1.5, slowestS), () => Act(prompt));
        }

        bench.Time.At(bench.Time.NowS + 0.25, Look);
    }

    private void Act(HandPrompt prompt)
    {
        if (IsAway || bench.Stop.Prompt != prompt)
        {
            return;
        }

        var busyS = Skips(prompt) ? 0 : CarryOut(prompt);
        var slowestS = random.Next(8) == 0 ? 10 : 3;
        bench.Time.At(bench.Time.NowS + busyS + Between(0.5, slowestS), () => bench.Stop.Confirm(prompt.Number));
    }

    private double CarryOut(HandPrompt prompt)
    {
        var (valve, way) = (bench.Truth, prompt.Action == HandAction.Open ? 1 : -1);
        if (prompt.RunS is { } askedS)
        {
            var seconds = Math.Max(0.2, askedS + habitS + Normal.Sample(random, 0, 0.35));
            valve.RunByHand(way * seconds);
            return seconds;
        }

        var (fromPct, errorPct) = (valve.Actuator.PositionPct, Normal.Sample(random, 0, 2));
        valve.HandPct = prompt switch
        {
            { Action: HandAction.Automatic } => null,
            { Action: HandAction.Manual } => fromPct,
            { Action: HandAction.Shut } => 0,
            { ToPct: 100 } => 100,
            _ => Math.Clamp((prompt.ToPct ?? (fromPct + (way * prompt.ByPct!.Value))) + errorPct, 0, 100),
        };
        return Math.Abs(valve.HandPct - fromPct ?? 0) * valve.Setup.Actuator.OpenTimeS / 100;
    }
}
