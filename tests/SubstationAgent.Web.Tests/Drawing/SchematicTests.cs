using System.Xml.Linq;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Points;
using SubstationAgent.Service.Sites;
using SubstationAgent.Web.Drawing;

namespace SubstationAgent.Web.Tests.Drawing;

public sealed class SchematicTests
{
    private static readonly PointId Total = new("meter", "flow");
    private static readonly PointId Other = new("other", "flow");

    [Fact]
    public void A_shared_meters_flow_is_drawn_once_at_the_meter_and_a_circuits_own_at_the_circuit()
    {
        Circuit[] circuits = [Behind("dhw", Total), Behind("heating", Total), Behind("floor", Other)];
        var site = new Site("site.yaml", "id", "name", TimeZoneInfo.Utc, "data")
        {
            Field = null,
            Telemetry = null,
            Circuits = circuits,
            HeatMeter = new(new Dictionary<Signal, PointId> { [Signal.PrimaryFlow] = Total }, IsDeclared: true),
        };

        var plant = SchematicPlant.Of(site, circuit => Flow(circuit.Signals[Signal.PrimaryFlow] == Total ? 0.7 : 0.2));

        Assert.Equal(["heat_meter: 0.7 m³/h", "floor: 0.2 m³/h"], Values(plant));
        Assert.Equal(["heat_meter: 0.7 m³/h"], Values(plant.Only("dhw")));
        Assert.Contains(Messages.SchematicLabels.SharedMeter.ToString(), Schematic.Draw(plant.Only("dhw")).In(Language.English));
    }

    [Fact]
    public void A_sensor_that_does_not_answer_says_so_and_a_name_stays_text()
    {
        var silent = new CircuitSample(new Dictionary<Signal, double>(), new Dictionary<Signal, Quality> { [Signal.Storage] = Quality.NoReply });

        Assert.Equal([$"<a>: {Messages.SchematicLabels.NoReply}"], Values(new(null, [new(new("<a>"), silent)])));
    }

    private static Circuit Behind(string name, PointId flow) =>
        new(new(new(name)) { MeterIsShared = flow == Total }, new Dictionary<Signal, PointId> { [Signal.PrimaryFlow] = flow }, null)
        {
            IsBehindMeter = true,
        };

    private static CircuitSample Flow(double m3h) =>
        new(new Dictionary<Signal, double> { [Signal.PrimaryFlow] = m3h }, new Dictionary<Signal, Quality>());

    private static IEnumerable<string> Values(SchematicPlant plant) => XElement.Parse(Schematic.Draw(plant).In(Language.English)).Descendants()
        .Where(text => text.Attribute("data-signal") is not null)
        .Select(text => $"{text.Parent.Attribute("data-circuit").Value}: {text.Value}");
}
