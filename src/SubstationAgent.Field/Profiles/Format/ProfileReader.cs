using System.IO.Ports;
using SubstationAgent.Field.Points;
using SubstationAgent.Input.Yaml;

namespace SubstationAgent.Field.Profiles.Format;

/// <summary>Reads a profile's file, reporting all its mistakes at once.</summary>
internal static class ProfileReader
{
    public static Profile Read(string name, YamlFile file)
    {
        var root = file.Root;
        root["format"]?.Whole(1, 1);
        root.Required("points", "{ t_out: { table: input, address: 0, type: int16, scale: 0.1, unit: °C } }");
        var map = RegisterMapReader.Read(root, new RegisterMap([]));
        var usual = root["usual"]?.Section();
        var links = new PointLinks(map.Points.Select(point => point.Name).Concat(RegisterMapReader.NamesIn(root)));
        var profile = new Profile(name, root["title"]?.Text() ?? name, map)
        {
            Sources = Texts(root["sources"]),
            Notes = Texts(root["notes"]),
            TriedOnHardware = root["tried_on_hardware"]?.Flag() ?? false,
            Poll = root["poll"]?.Duration(0.01, 86400),
            Usual = (
                usual?["unit_id"]?.Whole(1, 255),
                usual?["baud"]?.Whole(300, 4_000_000),
                usual?["parity"]?.Choice<Parity>(),
                usual?["stop_bits"]?.Whole(1, 2)),
            Signature = links.Conditions(root["signature"]),
            SignatureIsUnique = root["signature_is_unique"]?.Flag() ?? false,
        };
        profile = ApplicationsReader.AddTo(profile, root, links);
        file.Finish();
        return profile;
    }

    private static string[] Texts(Value? list) => [.. (list?.Items() ?? []).Select(item => item.Text()).OfType<string>()];
}
