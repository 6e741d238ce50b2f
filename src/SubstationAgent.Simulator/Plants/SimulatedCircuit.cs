using SubstationAgent.Simulator.Control;
using SubstationAgent.Simulator.Heat;
using SubstationAgent.Simulator.Instruments;
using SubstationAgent.Simulator.Loads;
using SubstationAgent.Simulator.Valves;

namespace SubstationAgent.Simulator.Plants;

/// <summary>One running circuit: controller, actuator, valve, exchanger or jet pump, load and sensors, joined in a loop.</summary>
public sealed class SimulatedCircuit
{
    private readonly SimulatedPlant plant;
    private readonly PiController controller;
    private readonly Programme programme = new();
    private readonly HotWaterStore? store;
    private readonly ValveStem stem;
    private readonly Taps taps;
    private readonly Temperatures temperatures;
    private readonly SensorSet sensors;
    private PrimaryFlow flow;
    private Outlets outlets;

    internal SimulatedCircuit(SimulatedPlant plant, int index)
    {
        this.plant = plant;
        Index = index;
        taps = new Taps(plant, index);
        sensors = new SensorSet(plant, this);
        store = Setup.Load is HotWaterSetup { Store: { } fitted } water ? new HotWaterStore(fitted, water.TapC) : null;
        programme.Choose(Setup, plant.Surroundings, store, hotWaterHasPriority: false);
        var startC = programme.PumpRuns ? SetpointC : Surroundings.PlantRoomC;
        var returnC = Setup.Load.SettledReturnC(store?.TopC ?? startC, Setup.Load.DesignKgS);
        temperatures = new Temperatures(plant.Surroundings.SupplyC, startC, returnC);
        var startPct = Setup.Controller.ManualPct ?? Bisection.Root(stemPct => SettledSupplyC(stemPct) - SetpointC, 0, 100);
        controller = new PiController(startPct);
        Actuator = new SimulatedActuator(() => Setup.Actuator, startPct);
        stem = new ValveStem(startPct);
    }

    public CircuitSetup Setup => plant.Setup.Circuits[Index];

    public SimulatedActuator Actuator { get; }

    /// <summary>Where the plug really is, after backlash and stiction.</summary>
    public double StemPct => stem.Pct;

    /// <summary>What the controller asks for, whether or not it has the valve.</summary>
    public double ControllerOutputPct => controller.OutputPct;

    /// <summary>A 3-point controller's outputs: 1 while it tells the motor to open, -1 to close, else 0.</summary>
    public int Pulse => controller.Pulse;

    public ControllerMode Mode => programme.Mode;

    /// <summary>The network's water that has really passed this circuit since the start.</summary>
    public double VolumeM3 { get; private set; }

    /// <summary>Where a person holds the valve, with the controller in manual; null in automatic.</summary>
    public double? HandPct { get; set; }

    /// <summary>Taps that are held open, beside the residents' own draws.</summary>
    public double OpenTapsKgS { get; set; }

    /// <summary>How far a setting of the controller has moved the comfort set point.</summary>
    public double ComfortShiftK { get => programme.ComfortShiftK; set => programme.ComfortShiftK = value; }

    /// <summary>The set point that the controller takes from the bus; null while it uses its own.</summary>
    public double? RemoteSetpointC { get => programme.RemoteC; set => programme.RemoteC = value; }

    public double DrawKgS => taps.FlowKgS;

    /// <summary>The hottest that the water has left the exchanger since the start, which a sensor in still water does not see.</summary>
    public double PeakOutletC { get; private set; }

    internal int Index { get; }

    internal double PrimaryKgS => flow.M3h * Water.DensityKgM3(temperatures.PrimaryReturnC) / 3600;

    internal bool ClaimsPriority => programme.WantsPriority && Setup.Load is HotWaterSetup;

    /// <summary>Whether the controller has the loop's pump on. A store's circulation goes on between charges.</summary>
    internal bool LoopPumpIsOn => programme.PumpRuns || store is not null;

    private double SetpointC => programme.SetpointC(Setup, plant.Surroundings);

    private WaterStream LoopReturn => new(Setup.Load.PumpedKgS(LoopPumpIsOn), temperatures.LoopReturnC);

    /// <summary>Puts the controller in manual, and runs the motor open for so long; closed if negative.</summary>
    public void RunByHand(double seconds) => HandPct = Math.Clamp(
        (HandPct ?? Actuator.PositionPct) + (100 * seconds / (seconds > 0 ? Setup.Actuator.OpenTimeS : Setup.Actuator.CloseTimeS)), 0, 100);

    /// <summary>What the instrument shows, with noise, refresh and faults; null if dead or not fitted. Reading changes nothing.</summary>
    public double? Read(PlantSignal signal) => sensors.Read(signal);

    /// <summary>What a perfect instrument on this circuit alone would show.</summary>
    public double Truth(PlantSignal signal) => signal switch
    {
        PlantSignal.PrimarySupply => temperatures.PrimarySupplyC,
        PlantSignal.PrimaryReturn => temperatures.PrimaryReturnC,
        PlantSignal.SecondarySupply => temperatures.SensedSupplyC,
        PlantSignal.SecondaryReturn => temperatures.SensedReturnC,
        PlantSignal.Setpoint => SetpointC,
        PlantSignal.Outdoor => plant.Surroundings.OutdoorC,
        PlantSignal.PrimaryFlow => flow.M3h,
        PlantSignal.SecondaryFlow => outlets.SecondaryKgS * 3600 / Water.DensityKgM3(temperatures.LoopReturnC),
        PlantSignal.Power => PrimaryKgS * Water.HeatKjKgK * (temperatures.PrimarySupplyC - temperatures.PrimaryReturnC),
        PlantSignal.Command => Actuator.AgentCommandPct ?? controller.OutputPct,
        PlantSignal.Position => Actuator.PositionPct,
        PlantSignal.ValveDp => flow.ValveDpKpa,
        PlantSignal.AvailableDp => flow.AvailableDpKpa,
        PlantSignal.Storage => store?.TopC ?? temperatures.OutletC,
        _ => throw new ArgumentOutOfRangeException(nameof(signal)),
    };

    /// <summary>Where the secondary supply would settle with the stem here, if the return, the draws and the network held still.</summary>
    public double SettledSupplyC(double stemPct) => OutletsAt(PrimaryFlow.Through(Setup, stemPct, plant.Surroundings.DpKpa)).SecondaryC;

    internal void Move(double seconds) => stem.Follow(Setup.Valve, Actuator.Move(seconds, controller.OutputPct));

    internal void Tick()
    {
        var setup = Setup;
        programme.Choose(setup, plant.Surroundings, store, plant.HotWaterHasPriority);
        taps.Tick(setup.Load, OpenTapsKgS);
        flow = PrimaryFlow.Through(setup, stem.Pct, plant.Surroundings.DpKpa);
        outlets = OutletsAt(flow);
        temperatures.TickExchanger(setup, plant.Surroundings.SupplyC, flow.M3h, outlets);
        TickLoad(setup);
        var errorK = SetpointC - temperatures.SensedSupplyC;
        programme.Watch(errorK);
        controller.Tick(setup, errorK, HandPct ?? programme.ForcedPct, Actuator.PositionPct);
        VolumeM3 += plant.TickCount > 0 ? flow.M3h * SimulatedPlant.TickS / 3600 : 0;
        sensors.Tick();
        PeakOutletC = plant.TickCount <= 0 ? temperatures.OutletC : Math.Max(PeakOutletC, temperatures.OutletC);
    }

    private void TickLoad(CircuitSetup setup)
    {
        if (store is not null && setup.Load is HotWaterSetup water)
        {
            store.Tick(new(outlets.SecondaryKgS, temperatures.ArrivingC), LoopReturn, new(taps.FlowKgS, water.ColdC));
            temperatures.TickLoop(setup, new(LoopReturn.KgS, store.TopC));
            return;
        }

        temperatures.TickLoop(setup, new(Math.Max(0, outlets.SecondaryKgS - taps.FlowKgS), temperatures.ArrivingC));
    }

    private Outlets OutletsAt(PrimaryFlow primary) => Setup.Transfer.Settle(
        new WaterStream(primary.M3h * Water.DensityKgM3(temperatures.PrimaryReturnC) / 3600, plant.Surroundings.SupplyC),
        store?.ToExchanger(programme.PumpRuns) ?? Setup.Load.Inlet(LoopReturn, taps.FlowKgS));
}
