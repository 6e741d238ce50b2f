using SubstationAgent.Design.Circuits;
using SubstationAgent.Design.Valves;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Substations;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Safety;
using SubstationAgent.Service.Sites;
using Words = SubstationAgent.Texts.Messages.SiteAdditions;

namespace SubstationAgent.Service.Assessment.Scope;

/// <summary>The items that a circuit lacks, each as the circuit before and after. Their values are stand-ins: only their presence counts.</summary>
internal static class Additions
{
    private static readonly Signal[] Sensors =
    [
        Signal.SecondarySupply, Signal.Setpoint, Signal.PrimaryReturn, Signal.SecondaryReturn, Signal.Outdoor, Signal.AvailableDp, Signal.Position,
    ];

    private static readonly DesignCase AnyCase = new("design", 100, 90)
    {
        PrimaryReturnC = 45,
        SecondaryReturnC = 40,
        SecondarySupplyC = 60,
        AvailableDpKpa = 100,
    };

    public static IEnumerable<(string Item, Message Action, Equipment Before, Equipment After)> For(Site site, Equipment now)
    {
        var circuit = now.Circuit;
        var guarded = circuit.Guards.Count > 0 ? circuit : Guarded(circuit);
        yield return ("guards", Words.Guard, now, now with { Circuit = guarded });
        if (circuit.Controller is { Adjust: null, KnownAdjust: { } adjust })
        {
            var allowed = guarded with { Controller = guarded.Controller with { Adjust = adjust } };
            yield return ("adjust", Words.Adjust, now with { Circuit = guarded }, now with { Circuit = allowed });
        }

        if (!circuit.Signals.ContainsKey(Signal.PrimaryFlow) && site.HeatMeter is not { Signals.Count: > 0 })
        {
            yield return (SubstationLayout.MeterName, Words.HeatMeter, now, BehindMeter(site, circuit));
        }

        foreach (var (item, action, before, after) in DesignData(circuit.Design))
        {
            yield return (item, action, With(now, before), With(now, after));
        }

        foreach (var signal in Sensors.Except(circuit.Signals.Keys))
        {
            var after = With(circuit, signal);
            yield return (signal.Name(), Words.Signal(signal.Words()), now, new(after, now.HasOwnShare || Equipment.SharesAreKnown(site, after)));
        }
    }

    // A Kvs says little without the load, nor a load without the Kvs, so each is weighed as if the other were there.
    private static IEnumerable<(string Item, Message Action, CircuitDesign Before, CircuitDesign After)> DesignData(CircuitDesign design)
    {
        if (design.Hydraulics == Hydraulics.JetPump)
        {
            yield break;
        }

        var valve = design.Valve ?? new();
        var withCase = design.Cases.Count > 0 ? design : design with { Cases = [AnyCase] };
        var withValve = design with { Valve = valve with { Kvs = valve.Kvs ?? 4, Rangeability = valve.Rangeability ?? Valve.UsualRangeability } };
        var withBoth = withCase with { Valve = withValve.Valve };
        var (lacksCase, lacksValve) = (design.Cases.Count == 0, valve is { Kvs: null } or { Rangeability: null });
        if (lacksValve)
        {
            yield return ("valve", lacksCase ? Words.ValveAndCase : Words.Valve, design, withBoth);
        }
        else if (lacksCase)
        {
            yield return ("cases", Words.Case, design, withBoth);
        }

        if (design.Exchanger is null && design.Service != CircuitService.AirCoil && !design.Hydraulics.HasOwnPump())
        {
            var rated = design with { Cases = [AnyCase] };
            yield return ("exchanger", Words.Exchanger, rated, rated with { Exchanger = new(2, 4000, AnyCase.Name) });
        }
    }

    private static Circuit Guarded(Circuit circuit)
    {
        Guard[] guards = [new(Signal.SecondarySupply, null, AnyCase.SecondarySupplyC)];
        return circuit with
        {
            Drive = circuit.Drive is { } drive ? drive with { Guards = guards } : null,
            Controller = circuit.Controller with { Guards = guards },
        };
    }

    private static Equipment BehindMeter(Site site, Circuit circuit)
    {
        var isAlone = site.Circuits.Count == 1;
        Signal[] lent = isAlone ? [.. SubstationLayout.MeterSignals] : [Signal.PrimarySupply, Signal.PrimaryFlow, Signal.Power];
        var behind = lent.Aggregate(circuit, With) with { Context = circuit.Context with { MeterIsShared = !isAlone } };
        return new(behind, HasOwnShare: circuit.Signals.ContainsKey(Signal.PrimaryReturn));
    }

    private static Equipment With(Equipment now, CircuitDesign design) =>
        now with { Circuit = now.Circuit with { Context = now.Circuit.Context with { Design = design } } };

    private static Circuit With(Circuit circuit, Signal signal) =>
        circuit with { Signals = new Dictionary<Signal, PointId>(circuit.Signals) { [signal] = new("", signal.Name()) } };
}
