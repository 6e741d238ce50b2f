using System.Text.Json.Nodes;

namespace SubstationAgent.Tests.Driving;

/// <summary>The evaluations on real measurements by others.</summary>
public class RealMeasurementTests
{
    private static readonly string[] CoilColumns =
        ["position=Valve3W.ValvePosAct", "primary_flow=SenMFM.VF", "secondary_supply=SenPTHEx.T"];

    [Fact]
    public async Task A_heaters_step_gives_its_published_model()
    {
        var results = (await Analyze("heater-step/step.csv", "step", "time=1", "command=2:0-255", "secondary_supply=3:K"))["results"];

        Assert.Equal(0.92, (double)results["gain_k_per_pct"]["value"], 0.046);
        Assert.Equal(138, (double)results["time_constant_s"]["value"], 13.8);
        Assert.Equal(14, (double)results["dead_time_s"]["value"], 3.0);
    }

    [Theory]
    [InlineData("Cooler", -1, false)]
    [InlineData("Preheater", 1, true)]
    public async Task A_coils_full_stroke_steps_give_the_sign_a_poor_fit_and_any_clipping(string coil, int sign, bool isClipped)
    {
        var step = await Analyze($"rwth-coil-valves/AHU2_{coil}_StepResponse_AC_3000.csv", "step", CoilColumns);

        Assert.Equal(sign, Math.Sign((double)step["results"]["gain_k_per_pct"]["value"]));
        Assert.Equal("poor", (string)step["results"]["fit"]["quality"]);
        Assert.Equal(isClipped, step["findings"].ToJsonString().Contains("stuck at its top", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("Cooler")]
    [InlineData("Preheater")]
    public async Task A_coils_ramp_shows_where_flow_starts(string coil)
    {
        var sweep = await Analyze($"rwth-coil-valves/AHU2_{coil}_RampValve_AC_3000.csv", "sweep", CoilColumns);

        Assert.InRange((double)sweep["results"]["opening_pct"]["value"], 17, 24);
    }

    private static async Task<JsonNode> Analyze(string name, string kind, params string[] columns)
    {
        Assert.SkipUnless(Repository.HasShared, Repository.NoShared);
        var maps = columns.SelectMany(column => new[] { "--map", column });
        return (await Invocation.Run(["analyze", Repository.Shared($"measured/{name}"), "--as", kind, "--json", .. maps])).Json;
    }
}
