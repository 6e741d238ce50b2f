using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Field.Circuits;

namespace SubstationAgent.Service.Commissioning;

/// <summary>Heat runs from hot to cold, so flowing water has its temperatures in one order. That shows a sensor on the wrong pipe.</summary>
internal static class PipeOrder
{
    // Sensor error, and a loop that is swinging.
    private const double ToleranceK = 3;

    // Above the stroke that a valve may stay shut in.
    private const double OpenStrokePct = 10;

    // Two pressure sensors that are read a moment apart can differ by this much.
    private const double DpToleranceShare = 0.1;
    private const double DpToleranceKpa = 5;

    // Chilled water is colder than this, and heating water warmer.
    private const double WarmestChilledC = 25;

    private static readonly (Signal Hotter, Signal Colder)[] Order =
    [
        (Signal.PrimarySupply, Signal.PrimaryReturn),
        (Signal.PrimarySupply, Signal.SecondarySupply),
        (Signal.SecondarySupply, Signal.SecondaryReturn),
    ];

    public static IEnumerable<(Signal Signal, SignalState State, Message Note)> Judge(Circuit circuit, IReadOnlyDictionary<Signal, double> values)
    {
        if (Value(Signal.ValveDp) > ((1 + DpToleranceShare) * Value(Signal.AvailableDp)) + DpToleranceKpa)
        {
            yield return (Signal.ValveDp, SignalState.WrongPipe, Messages.VisitSensors.AboveAvailableDp);
        }

        foreach (var (hotter, colder) in Order.Where(pair => values.ContainsKey(pair.Hotter) && values.ContainsKey(pair.Colder)))
        {
            if (Compare(hotter, colder) is var (state, note))
            {
                yield return (hotter, state, note);
                yield return (colder, state, note);
            }
        }

        (SignalState, Message)? Compare(Signal hotter, Signal colder)
        {
            if (circuit.Signals[hotter] == circuit.Signals[colder])
            {
                return (SignalState.WrongPipe, Messages.VisitSensors.SamePoint(hotter.Words(), colder.Words()));
            }

            // A cooling coil turns the order round.
            var supplyIsKnownWarm = Value(Signal.PrimarySupply) > WarmestChilledC;
            var cools = circuit.Design.Service == CircuitService.AirCoil && !supplyIsKnownWarm;
            var wrongByK = cools ? values[hotter] - values[colder] : values[colder] - values[hotter];
            if (!WaterFlows())
            {
                // Standing water can be in any order, so only a pair that is clearly in the right one needs no remark.
                return wrongByK < -ToleranceK ? null : (SignalState.Good, Messages.VisitSensors.NoFlow);
            }

            return wrongByK > ToleranceK
                ? (SignalState.WrongPipe, Messages.VisitSensors.WrongWayRound(hotter.Words(), values[hotter], colder.Words(), values[colder]))
                : null;
        }

        bool WaterFlows() => values.ContainsKey(Signal.PrimaryFlow) && !circuit.Context.MeterIsShared
            ? Value(Signal.PrimaryFlow) > 0
            : Value(Signal.Position) > OpenStrokePct || Value(Signal.Command) > OpenStrokePct || circuit.Design.Hydraulics == Hydraulics.JetPump;

        double Value(Signal signal) => values.GetValueOrDefault(signal, double.NaN);
    }
}
