using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Substations;
using SubstationAgent.Input.Yaml;

namespace SubstationAgent.Field.Profiles.Format;

/// <summary>Reads what a profile says of the plant: its sensors, its heat meter and its applications.</summary>
internal static class ApplicationsReader
{
    public static Profile AddTo(Profile profile, Section root, PointLinks links) => profile with
    {
        Sensors = Names(root["sensors"], links),
        HeatMeter = Mapped(root["heat_meter"]?.Section(), SubstationLayout.MeterSignals, links),
        ApplicationCode = root["application_code"]?.Text(),
        Applications = [.. (root["applications"]?.Entries() ?? []).Select(entry => Read(entry, links))],
    };

    private static Application Read(Value entry, PointLinks links)
    {
        var section = entry.Section();
        return new(
            entry.Key,
            section?["title"]?.Text() ?? entry.Key,
            links.Conditions(section?["when"]),
            (section?["sensors"]?.Entries() ?? []).ToDictionary(sensor => sensor.Key, sensor => sensor.Text() ?? ""),
            [.. (section?.Required("circuits", "{ heating: { service: radiators } }")?.Entries() ?? []).Select(one => ReadCircuit(one, links))]);
    }

    private static ApplicationCircuit ReadCircuit(Value entry, PointLinks links)
    {
        var section = entry.Section();
        return new(
            entry.Key,
            section?.Required("service", "radiators")?.Choice<CircuitService>() ?? default,
            Mapped(section?.Required("signals", "{ secondary_supply: s3 }")?.Section(), Signals.Measured, links));
    }

    private static string[] Names(Value? list, PointLinks links) => [.. (list?.Items() ?? []).Select(item => links.Name(item)).OfType<string>()];

    private static Dictionary<Signal, string> Mapped(Section? section, IEnumerable<Signal> signals, PointLinks links)
    {
        var points = new Dictionary<Signal, string>();
        foreach (var signal in signals)
        {
            if (links.Name(section?[signal.Name()]) is { } name)
            {
                points[signal] = name;
            }
        }

        return points;
    }
}
