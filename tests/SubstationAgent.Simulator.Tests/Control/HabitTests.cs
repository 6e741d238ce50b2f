using SubstationAgent.Simulator.Control;
using SubstationAgent.Simulator.Instruments;
using SubstationAgent.Simulator.Loads;
using SubstationAgent.Simulator.Plants;
using SubstationAgent.Simulator.Scenarios;
using SubstationAgent.Simulator.Tests.Plants;

namespace SubstationAgent.Simulator.Tests.Control;

public class HabitTests
{
    [Fact]
    public void After_its_setback_the_ordinary_substation_has_both_circuits_in_comfort()
    {
        var plant = new SimulatedPlant(Presets.Ordinary.AfterSetback());

        Assert.All(plant.Circuits, circuit => Assert.Equal(ControllerMode.Comfort, circuit.Mode));
        Assert.Equal((5.5, 0), (plant.Setup.StartHour, Presets.Classic.AfterSetback().StartHour));
    }

    [Fact]
    public void In_summer_the_heating_takes_water_only_for_its_valve_exercise()
    {
        var plant = new SimulatedPlant(Presets.Ordinary with { OutdoorC = 23, StartHour = 11.9 });
        var heating = plant["heating"];

        plant.AdvanceTo(350);
        Assert.Equal((ControllerMode.Off, 10, 0), (heating.Mode, heating.Truth(PlantSignal.Setpoint), heating.VolumeM3));
        plant.AdvanceTo(445);
        Assert.Equal(ControllerMode.Exercising, heating.Mode);
        Assert.True(heating.StemPct > 90);
        plant.AdvanceTo(600);

        Assert.Equal((ControllerMode.Off, 0), (heating.Mode, heating.Truth(PlantSignal.PrimaryFlow)));
        Assert.InRange(heating.VolumeM3, 0.01, 0.1);
    }

    [Fact]
    public void The_setback_lowers_the_heating_past_midnight_and_ends_in_the_morning()
    {
        var plant = new SimulatedPlant(Presets.Ordinary.Calm() with { StartHour = 4.9 });
        var heating = plant["heating"];
        var (mode, nightC) = (heating.Mode, heating.Truth(PlantSignal.Setpoint));

        plant.Advance(1800);

        Assert.Equal((ControllerMode.Setback, ControllerMode.Comfort), (mode, heating.Mode));
        Assert.Equal(nightC + 6, heating.Truth(PlantSignal.Setpoint), 1e-9);
        Assert.InRange(heating.ErrorK(), -1.2, 1.2);
    }

    [Fact]
    public void Disinfection_heats_the_whole_circulation()
    {
        var hotWater = new SimulatedPlant(Presets.Ordinary with { StartHour = 3.2 }).Circuit;

        Assert.Equal((ControllerMode.Disinfecting, 65), (hotWater.Mode, hotWater.Truth(PlantSignal.Setpoint)));
        Assert.True(hotWater.Truth(PlantSignal.SecondaryReturn) > 58);
    }

    [Fact]
    public void A_resting_circuit_takes_nothing_and_cools()
    {
        var resting = Presets.Ordinary.WithCircuit(circuit => circuit with
        {
            Controller = circuit.Controller with { Habits = new() { Rest = new(0, 5) } },
        });
        var plant = new SimulatedPlant(resting);

        plant.Advance(3600);

        Assert.Equal((ControllerMode.Resting, 0), (plant.Circuit.Mode, plant.Circuit.Truth(PlantSignal.PrimaryFlow)));
        Assert.True(plant.Circuit.Truth(PlantSignal.SecondaryReturn) < 42);
    }

    [Fact]
    public void The_heating_yields_to_hot_water_that_is_short_but_not_for_ever()
    {
        var plant = new SimulatedPlant(Presets.Ordinary);
        var heating = plant["heating"];

        plant.Circuit.OpenTapsKgS = 3;
        plant.Advance(300);
        Assert.Equal((ControllerMode.Yielding, 0), (heating.Mode, heating.Truth(PlantSignal.PrimaryFlow)));
        plant.Advance(900);

        Assert.Equal(ControllerMode.Setback, heating.Mode);
        Assert.True(heating.Truth(PlantSignal.PrimaryFlow) > 0);
    }

    [Fact]
    public void Inside_the_neutral_zone_the_valve_stands_still()
    {
        var plant = new SimulatedPlant(Presets.Ordinary with { Circuits = [Presets.Ordinary.Circuits[1]], StartHour = 8 });

        var samples = plant.Sample(10800, 10, circuit => (ErrorK: Math.Abs(circuit.ErrorK()), circuit.Actuator.PositionPct));

        var moves = samples.Zip(samples.Skip(1)).Where(pair => pair.First.PositionPct != pair.Second.PositionPct).ToList();
        Assert.NotEmpty(moves);
        Assert.All(moves, move => Assert.InRange(move.Second.ErrorK, 0.9, 1.2));
    }

    [Fact]
    public void A_store_is_charged_in_bursts_stays_hot_and_has_priority()
    {
        var plant = new SimulatedPlant(Presets.Store with { StartHour = 6 });

        var samples = plant.Sample(21600, 30, store => (store.Mode, Heating: plant["heating"].Mode, TopC: store.Truth(PlantSignal.Storage)));

        var charging = samples.FindAll(sample => sample.Mode == ControllerMode.Charging);
        Assert.InRange(charging.Count, 0.05 * samples.Count, 0.5 * samples.Count);
        Assert.All(charging[1..20], sample => Assert.Equal(ControllerMode.Yielding, sample.Heating));
        Assert.All(samples, sample => Assert.InRange(sample.TopC, 45, 66));
    }

    [Fact]
    public void A_store_gives_out_the_heat_that_it_is_given()
    {
        var idle = Presets.Store.WithCircuit(circuit => circuit with
        {
            Load = (HotWaterSetup)circuit.Load with { DrawsPerHour = 0, CirculationLossKw = 0 },
        });
        var plant = new SimulatedPlant(idle with { Circuits = [idle.Circuits[0]], StartHour = 6 });
        plant.Circuit.OpenTapsKgS = 0.15;

        var samples = plant.Sample(43200, 10, store => (Kw: store.Truth(PlantSignal.Power), TopC: store.Truth(PlantSignal.Storage)));

        var tappedKw = 0.15 * 4.19 * (samples.Average(sample => sample.TopC) - 8);
        Assert.InRange(samples.Average(sample => sample.Kw), 0.9 * tappedKw, 1.1 * tappedKw);
    }
}
