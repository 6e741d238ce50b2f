using SubstationAgent.Simulator.Control;
using SubstationAgent.Simulator.Instruments;
using SubstationAgent.Simulator.Loads;
using SubstationAgent.Simulator.Plants;
using SubstationAgent.Simulator.Registers;

namespace SubstationAgent.Simulator.Devices.Controllers;

/// <summary>
/// An ECL Comfort 310 with key A266.1: heating is circuit 1, hot water circuit 2. Its map has the real one's holes, and no way to
/// drive a valve.
/// </summary>
internal sealed class DanfossEcl : SimulatedDevice
{
    private const int NoSensor = 19200;
    private const double RoomC = 21;

    // A degree more in the rooms takes this much more from the heating curve.
    private const double SupplyPerRoomK = 2.5;

    public DanfossEcl(Installation at)
    {
        Functions = [3, 4, 6];
        MostRegistersRead = 123;
        Inputs = Holding;
        Holding.Fixed(34, 0x0138);
        Holding.Fixed(2059, 'A');
        Holding.Fixed(2060, 266);
        Holding.Fill(2061, 2062, 1);
        Holding.Fill(4200, 4201, 2);
        var heating = at.Plant.Circuits.FirstOrDefault(circuit => circuit.Setup.Load is RadiatorSetup);
        var hotWater = at.Plant.Circuits.FirstOrDefault(circuit => circuit.Setup.Load is HotWaterSetup);
        AddState(1, heating);
        AddState(2, hotWater);
        AddOutputs([hotWater, heating]);
        AddMeter(at);
        foreach (var circuit in at.Plant.Circuits)
        {
            AddCircuit(circuit);
        }

        Holding.Fill(10200, 10215, NoSensor);
        AddSettings(1, heating, at.Speed);
        AddSettings(2, hotWater, at.Speed);
        AddComfort(11179, "room_comfort", heating, RoomC, SupplyPerRoomK);
        AddComfort(12189, "hot_water_comfort", hotWater, (hotWater?.Setup.Load as HotWaterSetup)?.TapC ?? 50, 1);
    }

    private void AddComfort(int address, string point, SimulatedCircuit? circuit, double usualC, double factor)
    {
        if (circuit is null)
        {
            Holding.Setting(address, (int)(10 * usualC));
            return;
        }

        Outputs[(circuit, OutputRole.Adjust)] = point;
        Holding.Writable(
            address,
            () => 10 * (usualC + (circuit.ComfortShiftK / factor)),
            tenths => circuit.ComfortShiftK = factor * ((tenths / 10.0) - usualC),
            max: 1100);
    }

    private void AddCircuit(SimulatedCircuit circuit)
    {
        var isHeating = circuit.Setup.Load is RadiatorSetup;
        if (isHeating)
        {
            Sensor(1, PlantSignal.Outdoor);
        }

        Sensor(isHeating ? 3 : 4, PlantSignal.SecondarySupply);
        Sensor(isHeating ? 5 : 6, PlantSignal.PrimaryReturn);
        Sensor(isHeating ? 7 : 8, PlantSignal.SecondaryReturn);
        if (!isHeating)
        {
            Sensor(9, PlantSignal.Storage);
        }

        void Sensor(int number, PlantSignal signal) => Holding.Word(10199 + number, Wire(circuit, signal, $"s{number}", 100, NoSensor));
    }

    private void AddSettings(int number, SimulatedCircuit? circuit, double speed)
    {
        var offset = 1000 * (number - 1);

        // The set point is its flow sensor's reference: that of S3 for heating, and of S4 for hot water.
        Holding.Word(
            number == 1 ? 11252 : 12253,
            circuit is null ? () => NoSensor : Wire(circuit, PlantSignal.Setpoint, $"flow_setpoint{number}", 100, NoSensor));
        Holding.Fixed(11174 + offset, 12);
        Holding.Fixed(11176 + offset, 10);
        Holding.Fixed(11177 + offset, 90);
        Holding.Word(11183 + offset, () => Math.Clamp(circuit?.Setup.Controller.XpK ?? 80, 5, 250));
        Holding.Word(11184 + offset, () => circuit?.Setup.Controller.TnS / speed ?? 30);
        Holding.Word(11185 + offset, () => circuit?.Setup.Actuator.OpenTimeS / speed ?? 50);
        Holding.Word(11186 + offset, () => circuit?.Setup.Controller is { NeutralZoneK: >= 1 } set ? set.NeutralZoneK : 3);
        Holding.Fixed(11188 + offset, 3);
    }

    // Four words of two-bit fields say what is shifting the set point: 1 raises it, and 2 lowers it.
    private void AddState(int number, SimulatedCircuit? circuit)
    {
        var first = 4215 + (4 * number);
        Holding.Word(4209 + number, () => circuit?.Mode == ControllerMode.Setback ? 0 : 2);
        Holding.Word(first + 1, () => circuit?.Mode switch
        {
            ControllerMode.Disinfecting => 1 << 6,
            ControllerMode.Off or ControllerMode.Exercising => 2 << 14,
            _ => 0,
        });
        Holding.Word(first + 2, () => circuit?.Mode == ControllerMode.Yielding ? 2 : 0);
        Holding.Fill(first, first + 3);
    }

    // Each circuit has two triacs for its motor and a relay for its pump. The overrides show in the states, and act on nothing.
    private void AddOutputs(SimulatedCircuit?[] circuits)
    {
        var relays = Enumerable.Range(0, 6).Select(relay =>
        {
            var mode = Holding.Setting(4065 + relay, 0, max: 2);
            return new Func<double>(() => mode() == 2 || (mode() == 0 && relay < 2 && circuits[relay]?.LoopPumpIsOn != false) ? 1 : 0);
        }).ToList();
        for (var relay = 0; relay < relays.Count; relay++)
        {
            Holding.Word(4005 + relay, relays[relay]);
        }

        var triacs = circuits.SelectMany(_ => (int[])[1, -1], (circuit, way) => new Func<double>(() => circuit?.Pulse == way ? 1 : 0)).ToList();
        for (var triac = 0; triac < triacs.Count; triac++)
        {
            Holding.Word(3999 + triac, triacs[triac]);
        }

        Holding.Word(3998, () => Bits(triacs) + (64 * Bits(relays)));
        Holding.Fill(3999, 4004);
        Holding.Fill(4025, 4030);

        static double Bits(List<Func<double>> states) => states.Select((state, bit) => state() * (1 << bit)).Sum();
    }

    private void AddMeter(Installation at)
    {
        Holding.Word(6001, () => Math.Max(1, at.Plant.Setup.Meter.ShownEveryS / at.Speed));
        Holding.Word(6005, WireMeter(at, PlantSignal.PrimarySupply, "meter_supply", 100, NoSensor));
        Holding.Word(6006, () => 100 * at.Meter.ReturnC);
        MeterSignals[PlantSignal.PrimaryReturn] = "meter_return";
        Holding.Long(6007, WireMeter(at, PlantSignal.PrimaryFlow, "meter_flow", 10_000), WordOrder.HighFirst);
        Holding.Long(6009, WireMeter(at, PlantSignal.Power, "meter_power", 10), WordOrder.HighFirst);
        Holding.Long(6011, () => 10 * at.Meter.VolumeM3, WordOrder.HighFirst);
        Holding.Long(6013, () => 10 * at.Meter.EnergyKwh, WordOrder.HighFirst);
    }
}
