using System.Text.Json.Nodes;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Input.Quantities;
using SubstationAgent.Telemetry;
using static SubstationAgent.Tests.Checking.CheckedSite;

namespace SubstationAgent.Tests.Checking;

public class CheckCommandTests
{
    [Fact]
    public async Task A_valve_sized_for_summer_fails_in_winter_and_on_circulation()
    {
        var json = await Json(HotWater);

        Assert.Equal(["main:below-rangeability:circulation", "main:low-authority:winter"], json.Warnings());
        (string Key, double Expected)[] summer =
        [
            ("primary_flow_m3h", 5.04), ("primary_return_c", 25), ("kv_required", 5.288), ("valve_dp_kpa", 64), ("design_authority", 0.64),
            ("hydraulic_authority", 0.875), ("min_controllable_flow_m3h", 0.126), ("surface_margin_pct", 16.1),
        ];
        Assert.All(summer, figure => Assert.Equal(figure.Expected, (double)json.Case("summer")[figure.Key], figure.Expected / 100));
        Assert.All(summer, figure => Assert.NotNull(json.Case("summer")["actual"][figure.Key]));
        Assert.Equal(20.52, (double)json.Case("summer")["actual"]["primary_return_c"], 1.2);
        Assert.All(json["findings"].AsArray(), finding => Assert.True(finding["case"] is not null && finding["since"] is not null));
    }

    [Fact]
    public async Task In_words_the_verdict_comes_first_and_explain_adds_the_working()
    {
        var (plain, explained) = ((await Run(HotWater)).Output, (await Run(HotWater, "", "--explain")).Output);

        Assert.StartsWith("main: Kvs 6.3", plain.Split('\n')[1], StringComparison.Ordinal);
        Assert.Matches(@"Design authority\W+0\.64\W+0\.12", plain);
        Assert.Matches(@"That\s+passes\s+every\s+case", plain);
        Assert.DoesNotContain("= 64.25 / 100 =", plain, StringComparison.Ordinal);
        Assert.Matches(@"design authority = Δp_valve / available = 64\.\d+ / 100 = 0\.64", explained);
    }

    [Fact]
    public async Task The_pair_that_is_advised_leaves_no_warning_once_it_is_typed_in()
    {
        var valves = (await Json(HotWater))["circuits"]["main"]["remedy"]["valves"].ToJsonString();

        var lines = HotWater.Split('\n').Select(line => line.StartsWith("valve:", StringComparison.Ordinal) ? $"valve: {valves}" : line);
        var after = await Json(string.Join('\n', lines));

        Assert.Empty(after.Warnings());
        var split = after["findings"].AsArray().Single(finding => (string)finding["code"] == "parallel-split");
        Assert.StartsWith("Keep the valve", (string)split["advice"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task Any_mix_of_units_gives_the_same_valve()
    {
        var random = new Random(3);
        var expected = (double)(await Json(Heating)).Case("winter")["kv_required"];
        for (var trial = 0; trial < 25; trial++)
        {
            var json = await Json($"cases: {{ winter: {{ load: {Any(Dimensions.Power, 220)}, primary: {Any(Dimensions.Temperature, 105, 53)}, "
                + $"available_dp: {Any(Dimensions.Pressure, 100)}, exchanger_dp: {Any(Dimensions.Pressure, 7.93)} }} }}");

            Assert.Equal(expected, (double)json.Case("winter")["kv_required"], 1e-8);
        }

        string Any(Dimension dimension, params double[] values)
        {
            var unit = dimension.Units[random.Next(dimension.Units.Count)];
            return $"{string.Join('/', values.Select(unit.FromBase))} {unit.Symbol}";
        }
    }

    [Fact]
    public async Task A_flow_may_be_given_by_mass_and_a_gauge_pressure_may_say_so()
    {
        var json = await Json("cases: { winter: { flow: 3.6 t/h, primary: 105/55 °C, available_dp: 1 bar, inlet_pressure: 6 bar(g) } }");
        var winter = json.Case("winter");

        Assert.Equal(440.86 - 231.08, (double)winter["load_kw"], 0.2);
        Assert.Equal(0.35 * (701.3 - 120.9), (double)winter["cavitation_dp_kpa"], 0.2);
    }

    [Theory]
    [InlineData(HotWater, "warning", 1)]
    [InlineData(HotWater, "critical", 0)]
    [InlineData(Heating, "info", 0)]
    public async Task Fail_on_turns_findings_into_exit_code_1(string circuit, string severity, int exitCode) =>
        Assert.Equal(exitCode, (await Run(circuit, "", "--fail-on", severity)).ExitCode);

    [Fact]
    public async Task Other_units_and_decimal_commas_give_the_same_result()
    {
        var other = await Json("""
            valve: { kvs: 6,3, rangeability: "1:50" }
            exchanger: { area: 5,04 m², k_available: 4,0175 kW/m2K }
            cases:
              summer: { load: 0,197764402 Gcal/h, primary: 149/77 °F, secondary: 281,15/328,15 K,
                available_dp: 1 bar, exchanger_dp: 423,18223 mmH2O, pipework_dp: 50 mbar }
            """);

        var expected = (await Json(HotWater)).Case("summer");
        string[] keys = ["primary_flow_m3h", "kv_required", "hydraulic_authority", "min_controllable_flow_m3h", "surface_margin_pct"];
        foreach (var key in keys)
        {
            Assert.Equal((double)expected[key], (double)other.Case("summer")[key], 1e-5);
        }
    }

    [Fact]
    public async Task A_winter_that_only_another_circuit_tells_of_is_derived_and_marked()
    {
        var json = await Json(HotWater.Split("  winter")[0], "  other:\n    cases: { cold: { load: 50 kW, primary: 105/50 °C } }");

        Assert.True((bool)json.Case("winter")["derived"]);
        Assert.NotEmpty(json.Case("winter")["assumed"].AsArray());
        Assert.Equal(["main:low-authority:winter"], json.Warnings());
        Assert.Contains(json["circuits"]["main"]["skipped"].AsArray(), skipped => (string)skipped["code"] == "circulation-case");
    }

    [Theory]
    [InlineData("", "limits: { min_authority: 0.95 }", "main:low-authority:winter")]
    [InlineData("limits: { min_authority: 0.5 }", "limits: { min_authority: 0.95 }", "")]
    [InlineData("flow_limit: 3 m3/h", "", "main:flow-limit:winter")]
    [InlineData("dp_regulator: 50 kPa", "", "main:undersized-valve:winter")]
    [InlineData("  hot: { load: 220 kW, primary: 130/70 °C, inlet_pressure: 3.5 bar }", "", "main:cavitation:hot")]
    [InlineData("exchanger: { area: 6 m2, k_available: 5400 W/m2K }", "", "main:excess-surface-margin:winter")]
    [InlineData("exchanger: { area: 3.98 m2, margin: 5 %, reynolds: 100 }", "", "main:low-reynolds:winter")]
    [InlineData("water: { hardness: 12 °dH }", "", "main:water-quality:water:hardness")]
    [InlineData(
        "circulation: { flow: 0.31 l/s, temperatures: 55/50 °C, pipe: DN20, material: copper }", "", "main:circulation-velocity:circulation")]
    public async Task One_change_to_a_sound_circuit_gives_its_one_finding(string inCircuit, string inSite, string expected) =>
        Assert.Equal(expected, (await Json($"{Heating}\n{inCircuit}", inSite)).Warnings().SingleOrDefault(""));

    [Fact]
    public async Task An_exchanger_that_is_too_small_returns_hotter_than_specified()
    {
        var json = await Json($"{Heating}\nexchanger: {{ area: 2.5 m2, k_available: 5400 W/m2K }}");

        Assert.Contains("main:undersized-exchanger:winter", json.Warnings());
    }

    [Theory]
    [InlineData("[{ kvs: 4, rangeability: 50 }, { kvs: 1.6, rangeability: 50 }]", 0.032)]
    [InlineData("{ kvs: 6.3, points: [0/0.5 %, 30/5 %, 100/100 %] }", 0.0315)]
    public async Task A_pair_or_a_split_characteristic_holds_the_circulation(string valve, double leastM3h)
    {
        var json = await Json($"valve: {valve}\n{HotWater[HotWater.IndexOf("dp_regulator", StringComparison.Ordinal)..]}");

        Assert.Equal(leastM3h, (double)json.Case("circulation")["min_controllable_flow_m3h"], 1e-9);
        Assert.DoesNotContain("main:below-rangeability:circulation", json.Warnings());
    }

    [Fact]
    public async Task An_air_coil_is_judged_on_its_gain_and_on_Junkers_limit()
    {
        var json = await Json("""
            service: air-coil
            hydraulics: injection-2way
            valve: { kvs: 4, characteristic: linear, rangeability: 25 }
            cases:
              winter: { load: 85 kW, primary: 90/50 °C, secondary: -12/5 °C, available_dp: 30 kPa }
              mild: { load: 5 kW, primary: 70/55 °C, air: 4/5 °C }
            """);

        Assert.Equal(0.471, (double)json["circuits"]["main"]["coil"]["load_factor"], 0.001);
        Assert.Equal(["main:below-rangeability:mild:air", "main:high-gain:winter"], json.Warnings());
    }

    [Fact]
    public async Task A_stored_sweep_is_judged_beside_the_nameplate_and_no_database_is_ever_made()
    {
        using var folder = new TempFolder();
        var site = folder.Write("site.yaml", Text(Heating));
        Assert.Empty((await Invocation.Run("check", site, "--json")).Json.Warnings());
        Assert.False(Directory.Exists(folder["data"]));
        using (var store = Store.Open(folder["data"], new(), TimeProvider.System))
        {
            var results = new Facts { ["kvs"] = Estimate.Around(10, 0.5), ["rangeability"] = Estimate.AtMost(8) };
            store.Tests.Save(new("s1", TestKind.Sweep, TestStatus.Completed, new() { Results = results }) { Circuit = "main" }, null);
        }

        var json = (await Invocation.Run("check", site, "--json")).Json;

        Assert.Equal(
            ["main:below-rangeability:measured-mild-day", "main:low-authority:measured-winter", "main:oversized-valve:measured-winter"],
            json.Warnings());
        Assert.All(json["findings"].AsArray(), finding => Assert.Null(finding["case"]));
        Assert.Equal(4, (double)json["circuits"]["main"]["measured"]["remedy"]["valves"][0]["kvs"]);
    }

    [Fact]
    public async Task A_damaged_database_does_not_stop_the_review()
    {
        using var folder = new TempFolder();
        folder.Write("data/agent.db", new string('x', 5000));

        var run = await Invocation.Run("check", folder.Write("site.yaml", Text(Heating)), "--json");

        Assert.Contains("Stored sweeps are left out", run.Errors, StringComparison.Ordinal);
        Assert.IsType<JsonObject>(run.Json.Case("winter"));
    }
}
