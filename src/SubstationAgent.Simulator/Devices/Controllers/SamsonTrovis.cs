using SubstationAgent.Simulator.Control;
using SubstationAgent.Simulator.Instruments;
using SubstationAgent.Simulator.Loads;
using SubstationAgent.Simulator.Plants;
using SubstationAgent.Simulator.Registers;

namespace SubstationAgent.Simulator.Devices.Controllers;

/// <summary>A TROVIS 5578. Once unlocked, it passes on a valve signal or a set point from the bus while its control level is remote.</summary>
internal sealed class SamsonTrovis : SimulatedDevice
{
    private const int NoSensor = 32767;
    private const int UnlockAddress = 144;
    private const int Key = 1732;
    private const double SupervisionS = 1800;
    private readonly IReadOnlyList<SimulatedCircuit> circuits;
    private readonly Func<int> unlock;
    private bool isSupervised;
    private double silentS;

    public SamsonTrovis(Installation at)
    {
        Functions = [1, 3, 5, 6];
        circuits = at.Plant.Circuits;
        unlock = Holding.Setting(UnlockAddress, 0);
        Holding.Fixed(0, 5578);
        Holding.Fixed(2, 262);

        // The ordinary substation is system 11.9, where heating is circuit 1. Other plants keep their order, and most are no system.
        var isOrdinary = at.Plant.Setup.ListsHeatMeter && circuits is [{ Setup.Load: HotWaterSetup }, { Setup.Load: RadiatorSetup }];
        Holding.Fixed(1, circuits switch { [{ Setup.Load: RadiatorSetup }] => 10, _ when isOrdinary => 119, _ => 0 });
        foreach (var circuit in circuits)
        {
            AddCircuit(circuit, isOrdinary ? 1 - circuit.Index : circuit.Index, at);
        }

        if (circuits.FirstOrDefault(circuit => circuit.Setup.Load is HotWaterSetup) is { } hotWater)
        {
            Holding.Word(1807, () => 10 * hotWater.Truth(PlantSignal.Setpoint));
            AddRemoteSetpoint(hotWater, 1808, 111);
            Holding.Word(1864, () => 1000 / hotWater.Setup.Controller.XpK);
            Holding.Word(1865, () => hotWater.Setup.Controller.TnS / at.Speed);
            Holding.Word(1866, () => hotWater.Setup.Actuator.OpenTimeS / at.Speed);
        }

        Coils.Bit(1800, () => circuits.Any(circuit => circuit.Mode == ControllerMode.Disinfecting));
        Holding.Fill(1807, 1808, NoSensor);
        Holding.Fill(1864, 1866, 35);
        Coils.Fill(111, 111, 1);
        AddMeter(at);
        Coils.Bit(3, () => circuits.All(circuit => circuit.Actuator.RemotePct is null));
        Coils.Bit(158, () => isSupervised, on => isSupervised = on);
        Coils.Fill(88, 94, 1);
        Coils.Fill(115, 117, 1);
        Coils.Fill(0, 66);
        Holding.Fill(9, 30, NoSensor);
        foreach (var offset in new[] { 0, 200, 400 })
        {
            Holding.Fill(999 + offset, 999 + offset, NoSensor);
            Holding.Fill(1066 + offset, 1066 + offset, 35);
        }

        foreach (var (first, last) in new[] { (0, 5), (98, 124), (999, 1071), (1199, 1271), (1399, 1471), (6499, 6529) })
        {
            Holding.Fill(first, last);
        }
    }

    public override byte[]? Answer(ReadOnlySpan<byte> request)
    {
        silentS = 0;
        var isLockedWrite = request is [5 or 6, _, _, _, _] && unlock() != Key && !(request[0] == 6 && WordAt(request, 1) == UnlockAddress);
        return isLockedWrite ? Refuse(request, Refusal.IllegalAddress) : base.Answer(request);
    }

    public override void Elapse(double seconds)
    {
        silentS += seconds;
        foreach (var circuit in isSupervised && silentS >= SupervisionS ? circuits : [])
        {
            circuit.Actuator.RemotePct = null;
            circuit.RemoteSetpointC = null;
        }
    }

    private void AddCircuit(SimulatedCircuit circuit, int index, Installation at)
    {
        var number = index + 1;
        var actuator = circuit.Actuator;
        if (!circuit.Setup.Sensors.NotFitted.Contains(PlantSignal.Outdoor))
        {
            Holding.Word(9, Wire(circuit, PlantSignal.Outdoor, "af1", 10, NoSensor));
        }

        Holding.Word(12 + index, Wire(circuit, PlantSignal.SecondarySupply, $"vf{number}", 10, NoSensor));
        Holding.Word(16 + index, Wire(circuit, PlantSignal.PrimaryReturn, $"ruef{number}", 10, NoSensor));
        Holding.Word(22 + index, Wire(circuit, PlantSignal.SecondaryReturn, $"sf{number}", 10, NoSensor));
        Wire(circuit, PlantSignal.Setpoint, $"flow_setpoint{number}", 10);
        AddRemoteSetpoint(circuit, 999 + (200 * index), 115 + (2 * index));
        if (circuit.Setup.Controller.IsThreePoint)
        {
            Outputs[(circuit, OutputRole.Adjust)] = circuit.Setup.Load is HotWaterSetup ? "remote_hot_water" : $"remote_setpoint{number}";
        }

        Coils.Bit(1006 + (200 * index), () => circuit.Mode == ControllerMode.Off);
        Holding.Fixed(105 + (2 * index), 1);
        Holding.Word(1064 + (200 * index), () => 1000 / circuit.Setup.Controller.XpK);
        Holding.Word(1065 + (200 * index), () => circuit.Setup.Controller.TnS / at.Speed);
        Holding.Word(1066 + (200 * index), () => circuit.Setup.Actuator.OpenTimeS / at.Speed);

        Wire(circuit, PlantSignal.Command, $"valve{number}", 1);
        Outputs[(circuit, OutputRole.SetpointWithHandOver)] = $"valve{number}";
        Holding.Writable(106 + (2 * index), SignalPct, pct => actuator.RemotePct = actuator.RemotePct is null ? null : pct, max: 100);
        Coils.Bit(
            89 + (2 * index),
            () => actuator.RemotePct is null,
            isAutonomous => actuator.RemotePct = isAutonomous ? null : Math.Round(SignalPct()));
        Coils.Bit(61 + (2 * index), () => IsPulsing() ? circuit.Pulse < 0 : SignalPct() < actuator.PositionPct - 0.5);
        Coils.Bit(62 + (2 * index), () => IsPulsing() ? circuit.Pulse > 0 : SignalPct() > actuator.PositionPct + 0.5);

        bool IsPulsing() => circuit.Setup.Controller.IsThreePoint && actuator.RemotePct is null;

        double SignalPct() => actuator.RemotePct ?? circuit.ControllerOutputPct;
    }

    private void AddRemoteSetpoint(SimulatedCircuit circuit, int address, int levelCoil)
    {
        Holding.Writable(
            address,
            () => 10 * (circuit.RemoteSetpointC ?? circuit.Read(PlantSignal.Setpoint)) ?? NoSensor,
            tenths => circuit.RemoteSetpointC = circuit.RemoteSetpointC is null ? null : tenths / 10.0,
            max: 1500);
        Coils.Bit(
            levelCoil,
            () => circuit.RemoteSetpointC is null,
            isAutonomous => circuit.RemoteSetpointC = isAutonomous ? null : circuit.Truth(PlantSignal.Setpoint));
    }

    private void AddMeter(Installation at)
    {
        Split(6505, 3, WireMeter(at, PlantSignal.PrimaryFlow, "meter_flow", 1));
        Split(6513, 3, WireMeter(at, PlantSignal.Power, "meter_power", 1));
        Split(6522, 2, WireMeter(at, PlantSignal.PrimarySupply, "meter_supply", 1));
        Split(6526, 2, () => at.Meter.ReturnC);
        MeterSignals[PlantSignal.PrimaryReturn] = "meter_return";
        Coils.Bit(12, () => at.MeterHasLost(PlantSignal.PrimaryFlow) || at.MeterHasLostATemperature);

        // The meter is read continuously, so its reading bears the clock's date and time.
        foreach (var (date, time) in new[] { (100, 99), (6501, 6502) })
        {
            Holding.Word(date, () => (100 * Now().Day) + Now().Month);
            Holding.Word(time, () => (100 * Now().Hour) + Now().Minute);
        }

        DateTime Now() => DateTime.UnixEpoch.AddSeconds(at.Plant.Seconds);

        // Tens of thousands if there are three words, then units, then thousandths.
        void Split(int address, int words, Func<double> value)
        {
            Holding.Word(address, () => Thousandths() / 10_000_000);
            Holding.Word(address + words - 2, () => Thousandths() / 1000 % 10_000);
            Holding.Word(address + words - 1, () => Thousandths() % 1000);

            long Thousandths() => (long)Math.Round(1000 * value());
        }
    }
}
