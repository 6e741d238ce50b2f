using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Actuators;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Testing;
using SubstationAgent.Field.Testing.Planning;
using SubstationAgent.Field.Tests.Polling;
using SubstationAgent.Field.Tests.Testing.Benches;

namespace SubstationAgent.Field.Tests.Profiles;

public class RequiredSettingsTests
{
    private const string Belimo = "0=0,0,0,1 104=0,0,10000";

    [Theory]
    [InlineData("belimo-actuator", "setpoint", Belimo, "")]
    [InlineData("belimo-actuator", "setpoint", Belimo + " 116=1 118=1", "")]
    [InlineData("belimo-actuator", "setpoint", Belimo + " 105=3000,7000", "d.min is 30 %.;d.max is 70 %.")]
    [InlineData("belimo-actuator", "setpoint", Belimo + " 1=2", "d.override is 2.")]
    [InlineData("belimo-actuator", "setpoint", Belimo + " 118=0", "d.setpoint_source is 0.")]
    [InlineData("belimo-actuator", "setpoint", Belimo + " 104=0x0200", "d.gear_disengaged is 1.")]
    [InlineData("belimo-actuator", "setpoint", Belimo + " 3=2 116=0", "")]
    [InlineData("belimo-actuator", "setpoint", Belimo + " 3=2 116=1", "d.control_mode is 1.")]
    [InlineData("belimo-energy-valve", "setpoint", "1=65535 116=65535", "")]
    [InlineData("belimo-energy-valve", "setpoint", "116=1", "d.control_mode is 1.")]
    [InlineData("siemens-sas-sax", "setpoint", "1=0 768=0", "")]
    [InlineData("siemens-sas-sax", "setpoint", "1=3 259=0,8000 768=0x0010", "d.forced_control is 3.;d.blocked is 1.;d.max_position is 80 %.")]
    [InlineData("wirenboard-mao4", "ao2", "10=0", "d.output_mode is 0.")]
    [InlineData("wirenboard-mr6c", "relay4", "1280=1,0,1 1760=3,3,3,0", "")]
    [InlineData("wirenboard-mr6c", "relay4", "1281=1 1763=3 1739=50", "d.curtain2 is 1.;d.timer4 is 3.;d.restart_delay4 is 5 s.")]
    [InlineData("danfoss-ecl", "relay3_override", "4200=0 4027=2", "d.mode1 is 0.;d.relay3_by_hand is 2.")]
    [InlineData("samson-trovis", "valve3", "0=5573", "d.model is 5573.")]
    public async Task Each_setting_that_would_spoil_a_test_is_named(string profile, string output, string words, string expected)
    {
        await using var rig = await PollingRig.Start();

        var fault = await RequiredSettings.FaultAsync(rig.OpenProfile(profile, words), Driving(output));

        Assert.Equal(expected, string.Join(';', (fault?.ToString() ?? "").Split(" d.").Skip(1).Select(rest => $"d.{rest.Split('.')[0]}.")));
    }

    [Fact]
    public async Task A_setting_that_the_take_over_makes_need_not_hold_before_it()
    {
        await using var rig = await PollingRig.Start();
        var drive = Driving("setpoint") with { TakeOver = [new(new("d", "setpoint_source"), 1)] };

        Assert.Null(await RequiredSettings.FaultAsync(rig.OpenProfile("belimo-actuator", Belimo + " 118=0"), drive));
    }

    [Fact]
    public async Task A_setting_that_every_model_has_must_be_readable()
    {
        await using var rig = await PollingRig.Start();
        var plant = rig.OpenProfile("belimo-actuator", "0=0,0,0,1");

        var refusal = await Assert.ThrowsAsync<TestRefusedException>(() => RequiredSettings.FaultAsync(plant, Driving("setpoint")));

        Assert.Contains("d.min cannot be read", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_wrong_setting_refuses_the_test_with_nothing_written_but_does_not_block_a_hand_back()
    {
        using var bench = new Bench(Plants.Quick);
        var relay = bench.Circuit.Drive.TakeOver[0].Point;
        bench.Bus.Points[relay] = bench.Bus.Points[relay] with { Requires = [new("supervision") { Is = [7] }] };

        var outcome = bench.Run(TestKind.Step);

        Assert.Equal(TestStatus.Refused, outcome.Status);
        Assert.Contains("supervision is 0", outcome.Reason, StringComparison.Ordinal);
        Assert.Empty(bench.Bus.Writes);

        bench.Actuator.ChangeOver.Set(true);
        bench.Time.Run(() => bench.Runner.RecoverAsync("Jaan", everyValve: true));
        Assert.False(bench.Actuator.ChangeOver.IsOn);
    }

    private static DriveSettings Driving(string output) => new() { Type = ActuatorType.Bus, Output = new(new PointId("d", output), 0, 100) };
}
