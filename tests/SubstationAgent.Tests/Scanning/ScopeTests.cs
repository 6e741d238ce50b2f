using SubstationAgent.Service.Assessment.Scope;
using SubstationAgent.Service.Sites;

namespace SubstationAgent.Tests.Scanning;

public sealed class ScopeTests : IDisposable
{
    private const string Design =
        "valve: { kvs: 4, characteristic: split, rangeability: 50 }, "
        + "cases: { summer: { load: 130 kW, primary: 65/25 °C, secondary: 8/55 °C, available_dp: 100 kPa } }";

    private readonly TempFolder folder = new();

    [Fact]
    public void What_an_item_is_said_to_add_is_there_once_it_is_given()
    {
        var bare = HotWater(Ordinary("meter_side: return"));
        var promised = bare.Additions.Single(addition => addition.Item == "valve").Findings;

        var given = HotWater(Ordinary(Design));

        Assert.Contains("hunting", Codes(bare.Findings));
        Assert.Contains("undersized-valve", Codes(promised));
        Assert.Equal(Codes(bare.Findings.Concat(promised)), Codes(given.Findings));
        Assert.DoesNotContain(given.Additions, addition => addition.Item is "valve" or "cases");
        Assert.Equal(["no-circulation"], Codes(bare.Additions.Single(addition => addition.Item == "secondary_return").Findings));
    }

    [Fact]
    public async Task Check_says_that_a_test_would_be_refused_for_want_of_a_guard_and_offers_hot_water_its_own_case()
    {
        var check = await Invocation.Run("check", Ordinary("meter_side: return", heating: "controller: { adjust: ecl.room_comfort }"), "--json");

        var (heating, hotWater) = (check.Json["circuits"]["heating"], check.Json["circuits"]["dhw"]);
        Assert.Contains("guards", (string)heating["scope"]["refusal"]);
        Assert.Equal("guards", (string)heating["scope"]["additions"][0]["item"]);
        Assert.Null(hotWater["scope"]["refusal"]);
        Assert.Equal("setpoint", (string)hotWater["scope"]["additions"].AsArray().Single(one => (string)one["item"] == "adjust")["tests"][0]);
        Assert.Contains("8/55 °C", (string)hotWater["skipped"][0]["reason"]);
    }

    [Theory]
    [InlineData("open: trovis.opening2, close: trovis.closing2", "type: bus, output: trovis.valve2")]
    [InlineData("output: trovis.valve1", "type: bus, output: trovis.valve1")]
    [InlineData("open: ecl.triac1, close: ecl.triac2", "adjust: ecl.hot_water_comfort")]
    public async Task A_three_point_actuator_on_a_controller_is_told_what_to_write(string keys, string fix)
    {
        var check = await Invocation.Run("check", Ordinary($"actuator: {{ type: three-point, {keys} }}"));

        Assert.Equal(2, check.ExitCode);
        Assert.Contains(fix, check.Errors);
    }

    public void Dispose() => folder.Dispose();

    private static CircuitScope HotWater(string path) => SiteScope.Of(SiteFile.Load(path))["dhw"];

    private static string[] Codes(IEnumerable<Topic> topics) => [.. topics.Select(topic => topic.Code).Order()];

    private string Ordinary(string hotWater, string heating = "meter_side: return") => folder.Write("site.yaml", $$"""
        format: 1
        site: { id: test }
        buses: { lan: { type: tcp, host: 127.0.0.1 } }
        devices: { ecl: { bus: lan, profile: danfoss-ecl }, trovis: { bus: lan, profile: samson-trovis } }
        heat_meter: { primary_supply: ecl.meter_supply, primary_return: ecl.meter_return, primary_flow: ecl.meter_flow }
        circuits:
          heating: { service: radiators, signals: { secondary_supply: ecl.s3, primary_return: ecl.s5, setpoint: ecl.flow_setpoint1 }, {{heating}} }
          dhw: { service: hot-water, signals: { secondary_supply: ecl.s4, primary_return: ecl.s6, setpoint: ecl.flow_setpoint2 }, {{hotWater}} }
        """);
}
