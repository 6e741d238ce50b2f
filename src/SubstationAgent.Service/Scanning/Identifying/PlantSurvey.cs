using System.Text.RegularExpressions;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Profiles;

namespace SubstationAgent.Service.Scanning.Identifying;

/// <summary>Reads what a recognised device knows of the plant: its application, sensors, set points, settings and heat meter.</summary>
internal sealed partial class PlantSurvey(Profile profile, UnitReader unit)
{
    // A point that the device refuses has no entry.
    private readonly Dictionary<string, Decoded> values = [];

    public FoundDevice AddTo(FoundDevice device)
    {
        var setpoints = profile.Map.Points.Where(point => point.Controller is not null).ToList();
        var wanted = profile.Sensors
            .Concat(profile.HeatMeter.Values)
            .Concat(profile.Applications.SelectMany(known => known.Circuits).SelectMany(circuit => circuit.Signals.Values))
            .Concat(setpoints.SelectMany(point => point.Controller!.Values.Append(point.Name).Append(point.UpperLimit)));
        foreach (var name in wanted.OfType<string>())
        {
            ValueOf(name);
        }

        return device with
        {
            KnownAs = profile,
            Application = profile.Applications.FirstOrDefault(known => known.Fits(ValueOf))?.Name,
            ApplicationCode = Code(),
            Values = values,
            Voided = [.. values.Keys.Where(IsVoided)],
        };
    }

    [GeneratedRegex(@"\{(\w+)\}")]
    private static partial Regex Placeholders();

    private string? Code()
    {
        var names = Placeholders().Matches(profile.ApplicationCode ?? "").Select(match => match.Groups[1].Value).ToList();
        var isShown = names.Count > 0 && names.TrueForAll(name => profile.Map.Points.Any(point => point.Name == name) && ValueOf(name) is not null);
        return isShown ? Placeholders().Replace(profile.ApplicationCode!, match => Shown(profile.Map[match.Groups[1].Value])) : null;
    }

    private string Shown(PointDefinition point)
    {
        var value = ValueOf(point.Name)!.Value;
        return point.Labels.GetValueOrDefault(value) ?? value.ToString(point.Scale < 1 ? "0.0#" : "0", CultureInfo.InvariantCulture);
    }

    private bool IsVoided(string name)
    {
        var bare = profile.Map[name] with { ValidIf = [], ReadAt = null };
        return values[name].Value is null
            && profile.Map.Decode(bare, unit.Read(bare.Table, bare.Address, bare.Length), input => values.GetValueOrDefault(input).Value).Value > 0;
    }

    private double? ValueOf(string name)
    {
        var point = profile.Map[name];
        if (!values.ContainsKey(name) && unit.Read(point.Table, point.Address, point.Length) is { } words)
        {
            values[name] = profile.Map.Decode(point, words, ValueOf, input => profile.Map[input].IsOptional && ValueOf(input) is null);
        }

        return values.GetValueOrDefault(name).Value;
    }
}
