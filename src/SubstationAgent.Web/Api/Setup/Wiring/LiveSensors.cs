using Microsoft.Extensions.Logging.Abstractions;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Polling;
using SubstationAgent.Service.Sites;
using SubstationAgent.Web.Drawing;

namespace SubstationAgent.Web.Api.Setup.Wiring;

/// <summary>Polls a site's devices while it is set up. Nothing here can write to one.</summary>
internal sealed class LiveSensors : IAsyncDisposable
{
    private const int LongestTerminal = 3;

    private FieldDevices? plant;

    /// <summary>The site's circuits may differ from call to call. Before its devices do, this must be disposed.</summary>
    public LiveView Look(Site site, Language language)
    {
        Message? trouble = null;
        try
        {
            plant ??= Open(site.Field);
        }
        catch (FieldException error)
        {
            trouble = error.Problem;
        }

        return new(site.Circuits.Count == 0 ? null : Draw(site).In(language), Choices(site, language), trouble);
    }

    /// <summary>Frees the buses. The next look takes them again.</summary>
    public async ValueTask DisposeAsync()
    {
        await (plant?.DisposeAsync() ?? ValueTask.CompletedTask);
        plant = null;
    }

    private static FieldDevices Open(FieldSettings field)
    {
        foreach (var bus in field.Devices.Select(device => device.Bus.Wire).Distinct())
        {
            NamedBus.RefuseIfInUse(bus);
        }

        return FieldDevices.Open(field, TimeProvider.System, NullLogger.Instance);
    }

    // As it is printed beside the controller's screws.
    private static string? Terminal(Site site, PointId point) =>
        site.Field.Devices.First(device => device.Name == point.Device).Profile?.Sensors.Contains(point.Point) == true
            ? point.Point.ToUpperInvariant()
            : null;

    // A profile's description is English, and too long for a list on a phone.
    private static Message? SetpointLabel(DeviceSettings device, PointDefinition point) => point.Name switch
    {
        _ when device.Profile is null || point.Controller is null => null,
        [.., >= '1' and <= '9' and var circuit] => Messages.SetupDevices.SetpointOf($"{circuit}"),
        "hot_water_setpoint" => Messages.SignalLabels.HotWater,
        _ => null,
    };

    private Markup Draw(Site site)
    {
        var drawn = SchematicPlant.Of(site, Sample);
        var labelled = drawn.Circuits.Zip(site.Circuits, (one, circuit) => one with { Terminals = Of(circuit) });
        return Schematic.Draw(drawn with { Circuits = [.. labelled] });

        Dictionary<Signal, string> Of(Circuit circuit) => circuit.Signals
            .Where(mapped => Terminal(site, mapped.Value) is { Length: <= LongestTerminal })
            .ToDictionary(mapped => mapped.Key, mapped => Terminal(site, mapped.Value)!);
    }

    private CircuitSample Sample(Circuit circuit) => plant is null
        ? new(new Dictionary<Signal, double>(), circuit.Signals.Keys.ToDictionary(signal => signal, _ => Quality.NotRead))
        : CircuitSample.Take(circuit, plant);

    // Of a controller only its inputs and set points are offered, since its settings are in °C too.
    private List<SensorChoice> Choices(Site site, Language language)
    {
        var mapped = site.Circuits.SelectMany(circuit => circuit.Signals).Where(one => one.Key.Unit() == "°C").Select(one => one.Value).ToHashSet();
        return
        [
            .. from device in site.Field.Devices
               from point in device.Map.Points
               let id = new PointId(device.Name, point.Name)
               let terminal = Terminal(site, id)
               let isController = device.Profile is { Sensors.Count: > 0 }
               where mapped.Contains(id) || terminal is not null || point.Controller is not null || (!isController && point.Unit == "°C")
               let reading = plant?.Latest(id)
               let valueC = reading is null ? null : SignalUnits.Convert(Signal.SecondarySupply, reading, null)
               let label = terminal ?? SetpointLabel(device, point)?.In(language) ?? id.ToString()
               let isOneOfSeveral = isController && site.Field.Devices.Count(other => other.Profile is { Sensors.Count: > 0 }) > 1
               select new SensorChoice(
                   id.ToString(), isOneOfSeveral ? id.ToString() : label, point.Controller is not null, valueC, reading?.Quality ?? Quality.NotRead),
        ];
    }
}
