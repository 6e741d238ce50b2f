using SubstationAgent.Design.Circuits;
using SubstationAgent.Design.Valves;
using SubstationAgent.Diagnostics.Results;
using Words = SubstationAgent.Texts.Messages.ValveChanges;

namespace SubstationAgent.Diagnostics.Review.Valves;

/// <summary>A valve, and a change to a circuit, as a fitter would order them.</summary>
internal static class ChangeWords
{
    // Twice the tolerance that makers allow themselves. Beyond it the plate does not describe the valve.
    private const double PlateTolerance = 0.2;

    /// <summary>One sentence that names what is there now and what takes its place.</summary>
    /// <param name="plate">The installed valve as its plate has it, which is how a fitter finds it.</param>
    public static Message Of(CircuitDesign before, CircuitDesign after, Valve? plate)
    {
        var (fromKpa, toKpa) = (before.DpRegulatorKpa, after.DpRegulatorKpa);
        var isPlateWrong = Math.Abs((before.Valve?.Kvs / plate?.Kvs ?? 1) - 1) > PlateTolerance;
        var fitted = isPlateWrong ? Words.FittedMeasured(before.Valve!.Kvs) : Fitted(plate);
        if (after.Valve == before.Valve)
        {
            return fromKpa is null ? Words.FitRegulator(toKpa, fitted) : Words.SetRegulator(fromKpa, toKpa);
        }

        var valve = Ordered(after.Valve!, plate, isPlateWrong);
        var change = plate?.Kvs is null && before.Valve?.Kvs is null ? Words.Fit(valve) : Words.Replace(fitted, valve);
        if (toKpa == fromKpa)
        {
            return Words.Alone(change);
        }

        return fromKpa is null ? Words.AndFitRegulator(change, toKpa) : Words.AndSetRegulator(change, toKpa);
    }

    /// <summary>What else the order needs; null where no valve is ordered.</summary>
    public static Message? Order(CircuitDesign before, CircuitDesign after) => after.Valve == before.Valve ? null : after.Valve switch
    {
        { Pair: { } pair } => Words.OrderPair(Details(pair.Large), pair.SmallKvs),
        { } single => Words.Order(Details(single)),
        null => null,
    };

    public static Message Of(Valve valve)
    {
        if (valve.Pair is { } pair)
        {
            return Words.Pair(Of(pair.Small), Of(pair.Large));
        }

        return Details(valve) is [_, ..] details ? Words.ValveWith(valve.Kvs, details) : Words.Valve(valve.Kvs);
    }

    /// <summary>As the object of "replace".</summary>
    public static Message Fitted(Valve? plate) => plate switch
    {
        { Pair: { } pair } => Words.FittedPair(pair.SmallKvs, pair.Large.Kvs),
        { Kvs: { } kvs } => Words.FittedValve(kvs),
        _ => Words.FittedUnknown,
    };

    public static Message Shape(Characteristic shape) => shape switch
    {
        Characteristic.Linear => Words.Linear,
        Characteristic.EqualPercentage => Words.EqualPercentage,
        Characteristic.Split => Messages.SplitValves.Name,
        _ => Message.Verbatim(ContractJson.Name(shape)),
    };

    // The action is read alone, so it names whatever the cure depends on besides the size.
    private static Message Ordered(Valve valve, Valve? plate, bool isPlateWrong)
    {
        var part = valve.Pair?.Large ?? valve;
        var isFiner = part.Rangeability > ((plate?.Pair?.Large ?? plate)?.Rangeability ?? Valve.UsualRangeability);
        if (valve.Pair is { } pair)
        {
            return isFiner ? Words.InSequenceWith(pair.SmallKvs, part.Kvs, part.Rangeability) : Words.InSequence(pair.SmallKvs, part.Kvs);
        }

        var isSameSize = valve.Kvs == plate?.Kvs && !isPlateWrong;
        var isOtherShape = plate?.Characteristic is { } shape && valve.Characteristic != shape;
        return Of(valve with
        {
            Characteristic = isOtherShape ? valve.Characteristic : null,
            Rangeability = isFiner || isSameSize ? valve.Rangeability : null,
        });
    }

    private static List<Message> Details(Valve valve)
    {
        Message?[] details =
        [
            valve.Characteristic is { } shape ? Shape(shape) : null,
            valve.Rangeability is { } ratio ? Words.Rangeability(ratio) : null,
        ];
        return [.. details.OfType<Message>()];
    }
}
