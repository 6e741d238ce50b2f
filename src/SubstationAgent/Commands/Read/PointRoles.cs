using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Field.Polling;
using SubstationAgent.Service.Sites;

namespace SubstationAgent.Commands.Read;

/// <summary>Says what a controller's sensors are: by the application that it shows, or else by what the site file makes of them.</summary>
internal static class PointRoles
{
    public static ReadPass WithRoles(this ReadPass pass, Site site)
    {
        var values = pass.Points.ToDictionary(point => point.Id, point => point.Value);
        var roles = new Dictionary<string, string>();
        foreach (var device in site.Field.Devices)
        {
            var application = device.Profile?.Applications.FirstOrDefault(known => known.Fits(name => values.GetValueOrDefault(Id(name))));
            foreach (var sensor in device.Profile?.Sensors ?? [])
            {
                if ((application?.Sensors.GetValueOrDefault(sensor) ?? Use(site, Id(sensor))) is { } role)
                {
                    roles[Id(sensor)] = role;
                }
            }

            string Id(string point) => $"{device.Name}.{point}";
        }

        var described = pass.Points.Select(point => point with { Description = roles.GetValueOrDefault(point.Id) ?? point.Description });
        return pass with { Points = [.. described] };
    }

    private static string? Use(Site site, string point)
    {
        var uses = site.Circuits
            .SelectMany(circuit => circuit.Signals.Where(mapped => mapped.Value.ToString() == point), (circuit, mapped) => (circuit.Name, mapped.Key))
            .Select(use => $"{use.Name}: {use.Key.Words()}")
            .ToList();
        return uses.Count == 0 ? null : string.Join("; ", uses);
    }
}
