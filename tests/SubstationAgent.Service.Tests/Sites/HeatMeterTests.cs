using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Field.Testing;
using SubstationAgent.Input;
using SubstationAgent.Service.Sites;

namespace SubstationAgent.Service.Tests.Sites;

public class HeatMeterTests
{
    private const string Meter = "heat_meter: { primary_supply: meter.t1, primary_return: meter.t2, primary_flow: meter.flow, volume: ecl.meter_volume }";

    [Fact]
    public void Circuits_borrow_the_meters_flow_and_supply_for_tests_but_not_its_mixed_return()
    {
        var site = Load(Meter, "circuits: { dhw: { signals: { primary_return: ecl.s6 } }, heating: {} }");

        Assert.All(site.Circuits, circuit => Assert.True(circuit is { IsBehindMeter: true, Context.MeterIsShared: true }));
        Assert.Equal([Signal.PrimarySupply, Signal.PrimaryFlow], site.Circuit("heating").Signals.Keys.Order());
        Assert.Equal("ecl.s6", site.Circuit("dhw").Signals[Signal.PrimaryReturn].ToString());
        Assert.NotNull(site.Circuit("dhw").Context.MeterRefreshS);
    }

    [Fact]
    public void A_circuit_alone_behind_the_meter_has_it_for_its_own()
    {
        var circuit = Load(Meter, "circuits: { heating: {} }").Circuit(null);

        Assert.False(circuit.Context.MeterIsShared);
        Assert.Equal(4, circuit.Signals.Count);
    }

    [Theory]
    [InlineData("primary_flow: meter.flow", Signal.PrimaryFlow)]
    [InlineData("power: meter.power", Signal.Power)]
    [InlineData("primary_return: meter.t2", Signal.PrimaryReturn)]
    public void A_point_that_two_circuits_share_is_a_heat_meter(string mapping, Signal signal)
    {
        var site = Load($"circuits: {{ a: {{ signals: {{ {mapping} }} }}, b: {{ signals: {{ {mapping} }} }}, apart: {{}} }}");

        Assert.Equal([signal], site.HeatMeter.Signals.Keys);
        Assert.Equal([true, true, false], site.Circuits.Select(circuit => circuit.IsBehindMeter));
        Assert.Equal([true, true, false], site.Circuits.Select(circuit => circuit.Context.MeterIsShared));
    }

    [Fact]
    public void A_shared_supply_sensor_is_no_heat_meter() =>
        Assert.Null(Load("circuits: { a: { signals: &both { primary_supply: meter.t1 } }, b: { signals: *both } }").HeatMeter);

    [Fact]
    public void A_controllers_settings_are_values_or_points_and_its_outputs_are_signals()
    {
        var circuit = Load("circuits: { dhw: { controller: { xp: 40 K, tn: ecl.tn2, run_time: 1 min, opening: ecl.triac1, closing: ecl.triac2 } } }")
            .Circuit(null);

        Assert.Equal(new() { XpK = 40, RunTimeS = 60, TnDial = new(1, 999, 1) }, circuit.Context.Controller);
        Assert.Equal("ecl.tn2", Assert.Single(circuit.Controller.Settings).Value.ToString());
        Assert.Equal([Signal.MotorOpening, Signal.MotorClosing], circuit.Signals.Keys);
    }

    [Fact]
    public void The_set_points_profile_supplies_the_controller_but_does_not_switch_writing_on()
    {
        var circuit = Load("circuits: { dhw: { signals: { setpoint: ecl.flow_setpoint2 }, controller: { xp: 40 K } } }").Circuit(null);

        Assert.Equal(["tn2", "run_time2", "neutral_zone2"], circuit.Controller.Settings.Values.Select(point => point.Point));
        Assert.Equal("ecl.opening2", circuit.Signals[Signal.MotorOpening].ToString());
        Assert.Null(circuit.Controller.Adjust);
        Assert.Contains("adjust: ecl.hot_water_comfort", TestOffer.For(circuit)[^1].Needs.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("adjust: ecl.relay1_override", "never writes")]
    [InlineData("xp: 40", "has no unit")]
    [InlineData("xp: ecl.tn2", "is in s")]
    [InlineData("tn: ecl.tm2", "Did you mean 'ecl.tn2'?")]
    [InlineData("neutral_zone: 50 K", "too high")]
    [InlineData("adjust: ecl.s4", "not writable")]
    [InlineData("opening: ecl.s4", "on or off")]
    [InlineData("opening: ecl.triac1, closing: ecl.triac1", "cannot both")]
    public void A_mistake_in_the_controller_is_named(string keys, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Load($"circuits: {{ dhw: {{ controller: {{ {keys} }} }} }}")).Message);

    private static Site Load(params string[] lines)
    {
        using var folder = new TempFolder();
        return SiteFile.Load(folder.Write("site.yaml", $$"""
            format: 1
            site: { id: a }
            buses: { lan: { type: tcp, host: 127.0.0.1 } }
            devices:
              ecl: { bus: lan, unit_id: 1, profile: danfoss-ecl }
              meter: { bus: lan, unit_id: 2, profile: kamstrup-multical }
            {{string.Join('\n', lines)}}
            """));
    }
}
