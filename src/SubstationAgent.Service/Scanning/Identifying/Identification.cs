using SubstationAgent.Field.Points;
using SubstationAgent.Field.Profiles;
using SubstationAgent.Modbus;

namespace SubstationAgent.Service.Scanning.Identifying;

/// <summary>Holds a unit's registers against every profile.</summary>
public static class Identification
{
    private static readonly (ModbusTable Table, int Address)[] UsualFirstRegisters =
    [
        (ModbusTable.Input, 0), (ModbusTable.Holding, 0), (ModbusTable.Input, 1), (ModbusTable.Holding, 1),
        (ModbusTable.Coil, 0), (ModbusTable.Discrete, 0),
    ];

    public static FoundDevice Of(UnitReader unit, IReadOnlyList<Profile> profiles)
    {
        var byRecognition = profiles.ToLookup(profile => profile.Recognise(unit.Read));
        var fitting = byRecognition[Recognition.Sure].ToList();
        var isSure = fitting.Count == 1;
        if (fitting.Count == 0)
        {
            fitting.AddRange(byRecognition[Recognition.Possible]);
        }

        if (fitting.Count == 0)
        {
            fitting.AddRange(
                profiles.Where(profile => profile.Signature.Count + profile.Map.Identity.Count == 0 && IsPlausible(profile.Map, unit)));
        }

        var certainty = fitting.Count switch
        {
            _ when isSure => Certainty.Sure,
            > 0 => Certainty.Unsure,
            _ => Certainty.Unknown,
        };
        var device = new FoundDevice(
            unit.Unit.UnitId,
            unit.Unit.Line,
            Math.Round(unit.ResponseTime.TotalSeconds, 4),
            certainty,
            [.. fitting.Select(profile => profile.Name)])
        {
            Title = fitting is [var only] ? only.Title : null,
            FirstReadable = fitting.Count == 1 ? null : FirstReadable(unit),
        };
        return fitting.Count == 1 ? new PlantSurvey(fitting[0], unit).AddTo(device) : device;
    }

    // For a profile with nothing to know it by: every point has a plausible value, most are not zero,
    // and a map that starts above 0 has nothing at 0.
    private static bool IsPlausible(RegisterMap map, UnitReader unit)
    {
        var points = map.Points.Where(point => point.IsPolled).ToList();
        return points.Count > 0
            && points.All(point => ValueOf(point.Name) is not null)
            && points.Count(point => ValueOf(point.Name) != 0) > points.Count / 2
            && points.MinBy(point => point.Address) is var first && (first!.Address == 0 || unit.Read(first.Table, 0, 1) is null);

        double? ValueOf(string name) => unit.Read(map[name].Table, map[name].Address, map[name].Length) is { } words
            ? map.Decode(map[name], words, ValueOf).Value
            : null;
    }

    private static (ModbusTable, int)? FirstReadable(UnitReader unit) =>
        UsualFirstRegisters.Where(place => unit.Read(place.Table, place.Address, 1) is not null).Cast<(ModbusTable, int)?>().FirstOrDefault();
}
