using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Field.Points;
using SubstationAgent.Input.Quantities;
using SubstationAgent.Input.Yaml;

namespace SubstationAgent.Field.Profiles.Format;

/// <summary>Reads the keys that turn a point's number into a value, and that say when it is one.</summary>
internal static class MeaningReader
{
    public static PointDefinition Read(Section section, PointDefinition point, PointLinks links)
    {
        var unit = section["unit"]?.Text() ?? point.Unit;
        point = point with
        {
            Description = section["description"]?.Text() ?? point.Description,
            Scale = section["scale"]?.Number() ?? point.Scale,
            Offset = section["offset"]?.Number() ?? point.Offset,
            Unit = unit,
            UnitFrom = section["unit_from"] is { } source ? Codes(source.Section(), links)
                : IsOfAnotherKind(unit, point.UnitFrom) ? null : point.UnitFrom,
            ExponentFrom = links.Name(section["exponent_from"]) ?? point.ExponentFrom,
            Min = InUnit(section["min"], unit) ?? point.Min,
            Max = InUnit(section["max"], unit) ?? point.Max,
            ValidIf = section["valid_if"] is { } conditions ? links.Conditions(conditions, mayHaveWhen: true) : point.ValidIf,
            ReadAt = section["read_at"] is { } stamp ? Stamp(stamp.Section(), point.ReadAt, links) : point.ReadAt,
            IsOptional = section["optional"]?.Flag() ?? point.IsOptional,
            Labels = section["labels"] is { } labels ? ByNumber(labels, label => label.Text() ?? "") : point.Labels,
            Mode = section["activity_from"] is { } mode ? Mode(mode.Section(), links) : point.Mode,
            Controller = section["controller"] is { } controller ? Controller(controller.Section(), links) : point.Controller,
            UpperLimit = links.Name(section["upper_limit"]) ?? point.UpperLimit,
            Refresh = section["refresh"]?.Duration(0, 86400) ?? point.Refresh,
            Cutoff = InUnit(section["cutoff"], unit) ?? point.Cutoff,
        };

        if (point.Scale == 0)
        {
            section["scale"]!.Error("A scale of 0 makes every value 0.", "Give what one count is worth, such as 0.1.");
        }

        if (point.Min > point.Max)
        {
            section.Error("'min' is above 'max'.", "Swap them.");
        }

        if (point.Cutoff < 0)
        {
            section["cutoff"]!.Error("A cut-off cannot be negative.", "Give the least value that the meter shows.");
        }

        if (point.UnitFrom is not null && unit is null)
        {
            section.Error("'unit_from' needs a 'unit' beside it, for the limits and the cut-off.", "Give the usual one of its units.");
        }

        return point;
    }

    public static Dictionary<double, T> ByNumber<T>(Value? mapping, Func<Value, T> read)
    {
        var values = new Dictionary<double, T>();
        foreach (var entry in mapping?.Entries() ?? [])
        {
            if (double.TryParse(entry.Key, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
            {
                values[number] = read(entry);
            }
            else
            {
                entry.Error($"'{entry.Key}' is not a number.", "The keys here are the values that the device sends.");
            }
        }

        return values;
    }

    // A site that scales an input's volts into a pressure no longer wants the device's word on the unit.
    private static bool IsOfAnotherKind(string? unit, UnitCodes? codes) =>
        unit is not null && codes is not null && codes.Units.Values.All(coded => coded != unit && Dimensions.Of(coded)?.Find(unit) is null);

    private static UnitCodes? Codes(Section? section, PointLinks links)
    {
        var units = ByNumber(section?.Required("codes", "{ 41: l/h, 42: m3/h }"), unit => unit.Text() ?? "");
        return links.Name(section?.Required("point", "flow_unit")) is { } point ? new(point, units) : null;
    }

    private static ModeCodes? Mode(Section? section, PointLinks links)
    {
        var activities = ByNumber(section?.Required("codes", "{ 3: setback, 4: off }"), activity => activity.Choice<Activity>() ?? default);
        return links.Id(section?.Required("point", "mode1")) is { } point ? new(point, activities) : null;
    }

    private static Dictionary<string, string> Controller(Section? section, PointLinks links)
    {
        var points = new Dictionary<string, string>();
        foreach (var key in ControllerSetting.All.Select(setting => setting.Name).Concat(["adjust", "opening", "closing"]))
        {
            if (links.Name(section?[key]) is { } name)
            {
                points[key] = name;
            }
        }

        return points;
    }

    private static ReadingStamp? Stamp(Section? section, ReadingStamp? basis, PointLinks links)
    {
        var date = links.Name(Key("date", "meter_date")) ?? basis?.Date;
        var time = links.Name(Key("time", "meter_time")) ?? basis?.Time;
        var clockDate = links.Name(Key("clock_date", "clock_date")) ?? basis?.ClockDate;
        var clockTime = links.Name(Key("clock_time", "clock_time")) ?? basis?.ClockTime;
        var staleAfter = Key("stale_after", "15 min")?.Duration(60, 366 * 86400) ?? basis?.StaleAfter;
        return date is null || time is null || clockDate is null || clockTime is null || staleAfter is null
            ? null
            : new(date, time, clockDate, clockTime, staleAfter.Value);

        Value? Key(string key, string example) => basis is null ? section?.Required(key, example) : section?[key];
    }

    // A bare number is in the point's own unit.
    private static double? InUnit(Value? value, string? unit) => value?.Parse<double?>(text =>
        char.IsAsciiDigit(text[^1]) && !text.Any(letter => char.IsLetter(letter) && letter is not ('e' or 'E')) ? TypedNumber.Parse(text)
        : unit is null ? throw new FormatException($"'{text}' is not a bare number, and the point has no unit. Give it a 'unit'.")
        : Dimensions.Of(unit) is { } dimension ? Math.Round(dimension.Find(unit)!.FromBase(Quantity.Parse(text, dimension)), 9)
        : TypedNumber.Parse(text.EndsWith(unit, StringComparison.Ordinal) ? text[..^unit.Length] : text));
}
