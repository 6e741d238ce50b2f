using System.Xml.Linq;
using SubstationAgent.Calculators;
using static SubstationAgent.Tests.Calculators.Designed;

namespace SubstationAgent.Tests.Calculators;

public class DesignCommandTests
{
    public static TheoryData<string> Topics => [.. Calculator.All.Select(topic => topic.Name)];

    [Theory]
    [MemberData(nameof(Topics))]
    public async Task Every_topic_is_listed_and_its_commented_example_runs(string topic)
    {
        var example = (await Invocation.Run("design", topic, "--example")).Output;
        var (words, json) = (await Calculate(topic, example, "--explain"), await Calculate(topic, example, "--json"));

        Assert.Contains(topic, (await Invocation.Run("design")).Output, StringComparison.Ordinal);
        Assert.StartsWith("# ", example, StringComparison.Ordinal);
        Assert.Equal((0, "", 0), (words.ExitCode, words.Errors, json.ExitCode));
        Assert.Contains("Working", words.Output, StringComparison.Ordinal);
        Assert.NotEmpty((string)json.Json["verdict"]);
    }

    [Theory]
    [MemberData(nameof(Topics))]
    public async Task Every_topic_names_an_unknown_key(string topic)
    {
        var run = await Calculate(topic, "colour: blue");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("Unknown key 'colour'", run.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task With_no_valve_given_one_is_chosen()
    {
        const string Cases = "cases: { winter: { flow: 3.79 m3/h, primary: 105/53 °C, available_dp: 100 kPa, exchanger_dp: 7.93 kPa } }";
        var run = await Calculate("valve", Cases, "--json");

        Assert.Equal(3.95, (double)run.Json["cases"]["winter"]["kv_required"], 0.01);
        Assert.Equal(4, (double)run.Json["remedy"]["valves"][0]["kvs"]);
    }

    [Fact]
    public async Task A_remedy_for_several_findings_is_printed_once()
    {
        var run = await Calculate("valve", """
            service: hot-water
            valve: { kvs: 4, rangeability: 40 }
            cases:
              winter: { load: 150 kW, primary: 115/15 °C, available_dp: 150 kPa, exchanger_dp: 10 kPa, pipework_dp: 5 kPa }
              circulation: { load: 4 kW, primary: 115/52 °C, available_dp: 100 kPa }
            """);

        Assert.Single(run.Output.Split('\n'), line => line.Contains("What to do: Replace the Kvs 4 valve", StringComparison.Ordinal));
        Assert.Contains("What to do: As above.", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_sheets_own_margin_is_kept()
    {
        var run = await Calculate("exchanger", """
            exchanger: { area: 3.98 m2, k_available: 5396.5 W/m2K, margin: 23.1 % }
            cases: { winter: { load: 220 kW, primary: 105/53 °C, secondary: 50/70 °C } }
            """, "--json");

        Assert.Equal(23.1, (double)run.Json["cases"]["winter"]["surface_margin_pct"], 1e-6);
        Assert.Equal(12.62, (double)run.Json["cases"]["winter"]["lmtd_k"], 0.02);
    }

    [Fact]
    public async Task A_coil_with_too_high_a_gain_gets_a_remedy_that_passes()
    {
        var run = await Calculate(
            "coil", "{ control: mixing, water: 90/50 °C, air: -12/5 °C, hydraulic_authority: 0.5, valve: "
                + "{ characteristic: equal-percentage, rangeability: 54.6 }, proportional_band: 17 K }", "--json");

        Assert.Equal(1.524, (double)run.Json["loop_gain"], 0.015);
        Assert.InRange((double)run.Json["findings"][0]["evidence"]["remedy"]["highest_gain"], 1, 1.5);
    }

    [Fact]
    public async Task A_cold_circulation_is_mended_without_breaking_the_velocity_limit()
    {
        var run = await Calculate("circulation", "{ flow: 0.323 l/s, temperatures: 55/45 °C, pipe: DN25 }", "--json");

        var after = run.Json["findings"][0]["evidence"]["after"];
        Assert.Equal((50, 32), ((double)after["return_c"], (double)after["bore_mm"]));
        Assert.InRange((double)after["velocity_m_s"], 0.5, 1);
    }

    [Fact]
    public async Task Out_writes_the_topics_drawing()
    {
        using var folder = new TempFolder();

        await Calculate("valve", (await Invocation.Run("design", "valve", "--example")).Output, "--out", folder["valve.svg"]);

        Assert.Contains("circulation", XDocument.Load(folder["valve.svg"]).Root.Value, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("vavle", "Did you mean 'valve'?")]
    [InlineData("valve", "--example")]
    public async Task A_wrong_topic_or_a_missing_file_is_told_what_to_do(string topic, string hint)
    {
        var run = await Invocation.Run("design", topic);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(hint, run.Errors, StringComparison.Ordinal);
    }
}
