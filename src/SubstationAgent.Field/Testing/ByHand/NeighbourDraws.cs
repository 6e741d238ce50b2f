using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Points;

namespace SubstationAgent.Field.Testing.ByHand;

/// <summary>Notices a draw in a hot-water circuit behind the same meter: the cold water cools that circuit's own return.</summary>
internal sealed class NeighbourDraws(Circuit tested, IReadOnlyList<Circuit> circuits, IFieldDevices plant)
{
    // The circulation's return wanders by less.
    private const double DropK = 1;

    // What lasts longer is the new state of things, and a person cannot wait for ever.
    private const double LongestDrawS = 300;
    private const double LongestInAllS = 1200;

    private readonly Dictionary<string, double> restingC = [];
    private readonly List<Circuit> neighbours =
    [
        .. circuits.Where(other => other.Name != tested.Name && other.Design.Service == CircuitService.HotWater
            && !other.Borrowed.Contains(Signal.PrimaryReturn) && tested.Signals.TryGetValue(Signal.PrimaryFlow, out var meter)
            && other.Signals.GetValueOrDefault(Signal.PrimaryFlow) == meter),
    ];

    private double calmAtS;
    private double checkedAtS;
    private double spentS;

    public bool IsDrawing { get; private set; }

    public double LastDrawS { get; private set; } = double.NegativeInfinity;

    public void Check(double nowS)
    {
        if (nowS - calmAtS > LongestDrawS)
        {
            restingC.Clear();
        }

        spentS += IsDrawing ? nowS - checkedAtS : 0;
        IsDrawing = neighbours.FindAll(IsCooled).Count > 0 && spentS < LongestInAllS;
        (calmAtS, LastDrawS) = IsDrawing ? (calmAtS, nowS) : (nowS, LastDrawS);
        checkedAtS = nowS;
    }

    private bool IsCooled(Circuit neighbour)
    {
        if (!CircuitSample.Take(neighbour, plant).Values.TryGetValue(Signal.PrimaryReturn, out var returnC))
        {
            return false;
        }

        // Its resting value follows slowly, and not at all during a draw.
        var resting = restingC.GetValueOrDefault(neighbour.Name, returnC);
        var isCooled = returnC < resting - DropK;
        restingC[neighbour.Name] = isCooled ? resting : double.Lerp(resting, returnC, returnC > resting ? 0.01 : 0.001);
        return isCooled;
    }
}
