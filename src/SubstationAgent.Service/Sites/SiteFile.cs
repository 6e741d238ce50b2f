using SubstationAgent.Field.Polling;
using SubstationAgent.Field.Safety.Records;
using SubstationAgent.Input;
using SubstationAgent.Input.Yaml;

namespace SubstationAgent.Service.Sites;

/// <summary>Reads a site file, reporting all its mistakes at once.</summary>
public static class SiteFile
{
    private const int Format = 1;

    public static Site Load(string path) => Read(YamlFile.Load(path));

    public static Site Read(YamlFile file)
    {
        var root = file.Root;
        if (root.Required("format", "1") is { } format && format.Whole(1, int.MaxValue) > Format)
        {
            throw InputException.In(
                file.Path, format.Line, $"The file is in a newer format than this agent's, which is {Format}.", "Upgrade the agent.");
        }

        var about = root.Required("site", "{ id: tamme-12 }")?.Section();
        var idValue = about?.Required("id", "tamme-12");
        var id = idValue?.Text() is { } text && TopicName.Check(idValue, text) ? text : "";
        var field = FieldReader.Read(root);
        var (meter, circuits) = CircuitsReader.Read(root, new PointReferences(field, root));
        var site = new Site(file.Path, id, about?["name"]?.Text() ?? id, about?["timezone"]?.Parse(FindZone) ?? TimeZoneInfo.Utc, DataDir(file))
        {
            Language = about?["language"]?.Parse(Language.Parse) ?? Language.English,
            Field = field,
            Circuits = circuits,
            HeatMeter = meter,
            Telemetry = TelemetryReader.Read(root),
            Web = WebReader.Read(root),
        };
        file.Finish();
        return site;
    }

    /// <summary>
    /// What a hand-back needs, from a file that may have mistakes elsewhere. Null if it is not YAML; no field if that has a mistake.
    /// </summary>
    public static (string DataDir, FieldSettings? Field)? LoadWiring(string path)
    {
        string? dataDir = null;
        try
        {
            var file = YamlFile.Load(path);
            dataDir = DataDir(file);
            var field = FieldReader.Read(file.Root);

            // Asking for the other keys, without opening them, keeps them from being reported.
            _ = file.Root.Entries();
            file.Finish();
            return (dataDir, field);
        }
        catch (InputException)
        {
            return dataDir is null ? null : (dataDir, null);
        }
    }

    private static string DataDir(YamlFile file) => file.Root["data_dir"]?.Path() ?? file.Resolve(HeldValveFiles.UsualDataDir);

    private static TimeZoneInfo FindZone(string name)
    {
        if (TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone))
        {
            return zone;
        }

        var closest = Suggestion.Closest(name, TimeZoneInfo.GetSystemTimeZones().Select(known => known.Id));
        var fix = closest is null ? "Use a name such as Europe/Tallinn." : $"Did you mean '{closest}'?";
        throw new FormatException($"'{name}' is not a known time zone. {fix}");
    }
}
