using SubstationAgent.Design.Circuits;
using SubstationAgent.Design.Valves;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Field.Actuators;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Safety;
using SubstationAgent.Simulator.Control;
using SubstationAgent.Simulator.Instruments;
using SubstationAgent.Simulator.Loads;
using SubstationAgent.Simulator.Plants;
using SubstationAgent.Simulator.Valves;

namespace SubstationAgent.Field.Tests.Testing.Benches;

/// <summary>What a site file would say of a simulated circuit.</summary>
internal sealed record Wiring
{
    /// <summary>Signals that are not mapped.</summary>
    public Signal[] Without { get; init; } = [];

    /// <summary>The relays can run timed pulses.</summary>
    public bool Pulses { get; init; }

    /// <summary>There is no actuator, only the controller's `adjust`.</summary>
    public bool ThroughSetpoint { get; init; }

    /// <summary>Nothing can be written.</summary>
    public bool ByHand { get; init; }

    /// <summary>The controller's 3-point outputs are mapped.</summary>
    public bool MotorIsSeen { get; init; }

    /// <summary>The shared meter's own return is mapped, beside each circuit's.</summary>
    public bool MixIsSeen { get; init; }

    public bool RefreshIsKnown { get; init; } = true;

    public Func<DriveSettings, DriveSettings> Drive { get; init; } = drive => drive;

    public Func<CircuitDesign, CircuitDesign> Design { get; init; } = design => design;

    public static IReadOnlyList<Signal> Simulated { get; } = [.. Signals.All.Where(signal => signal <= Signal.AvailableDp)];

    public static Wiring Blind { get; } = new() { Without = [Signal.Position, Signal.Command] };

    public Wiring Guarded(double? minC, double? maxC) =>
        this with { Drive = drive => Drive(drive) with { Guards = [new Guard(Signal.SecondarySupply, minC, maxC)] } };

    public Circuit? MeterOf(PlantSetup plant) => MixIsSeen
        ? new(new(new("meter")) { MeterIsShared = true }, new Dictionary<Signal, PointId>
        {
            [Signal.PrimaryFlow] = new(plant.Circuits[0].Name, Signal.PrimaryFlow.Name()),
            [Signal.PrimaryReturn] = new(plant.Circuits[0].Name, "mixed_return"),
        }, null)
        : null;

    public Circuit CircuitOf(CircuitSetup truth, PlantSetup plant)
    {
        PointId Point(string name) => new(truth.Name, name);
        var signals = Simulated.Except(Without).Where(signal => !truth.Sensors.NotFitted.Contains((PlantSignal)signal))
            .ToDictionary(signal => signal, signal => plant.SharedMeter && signal == Signal.PrimaryFlow
                ? new(plant.Circuits[0].Name, signal.Name())
                : Point(signal.Name()));
        var (actuator, isHotWater) = (truth.Actuator, truth.Load is HotWaterSetup);
        var drive = actuator.Kind switch
        {
            ActuatorKind.ThreePoint => new DriveSettings { Type = ActuatorType.ThreePoint, Motor = (Point("open"), Point("close")) },
            ActuatorKind.Bus => new() { Type = ActuatorType.Bus, Output = new(Point("set"), 0, 100) },
            _ => new() { Output = new(Point("volts"), actuator.ShutVolts, actuator.OpenVolts) },
        };
        var design = new CircuitDesign(truth.Name)
        {
            Service = isHotWater ? CircuitService.HotWater : CircuitService.Radiators,
            Valve = new()
            {
                Kvs = truth.Paperwork.Kvs,
                Characteristic = truth.Valve.Curve == ValveCurve.Linear ? Characteristic.Linear : Characteristic.EqualPercentage,
                Rangeability = truth.Paperwork.Rangeability,
                StrokeTimeS = actuator.OpenTimeS,
            },
            DpRegulatorKpa = truth.DpRegulatorKpa,
            FlowLimitM3h = truth.FlowLimitM3h,
            Cases = [.. truth.Paperwork.Cases.Select(CaseOf)],
        };
        var context = new CircuitContext(Design(design))
        {
            MeterRefreshS = RefreshIsKnown ? plant.Meter.RefreshS : null,
            MeterCutoffM3h = plant.Meter.CutoffM3h,
            MeterIsShared = plant.SharedMeter,
        };
        drive = Drive(drive with
        {
            TakeOver = [new(Point("relay"), 1)],
            Release = [new(Point("relay"), 0)],
            Guards = [new Guard(Signal.SecondarySupply, null, isHotWater ? 65 : 80)],
        });
        foreach (var output in MotorIsSeen ? [Signal.MotorOpening, Signal.MotorClosing] : Array.Empty<Signal>())
        {
            signals[output] = Point(output.Name());
        }

        if (!ThroughSetpoint && !ByHand)
        {
            return new(context, signals, drive);
        }

        var set = truth.Controller;
        var settings = new ControllerSettings { XpK = set.XpK, TnS = set.TnS, RunTimeS = actuator.OpenTimeS, NeutralZoneK = set.NeutralZoneK };
        return new(context with { Controller = settings }, signals, null)
        {
            Controller = new() { Adjust = ByHand ? null : Point("adjust"), Guards = drive.Guards },
        };
    }

    private static DesignCase CaseOf(PaperCase paper) => new(paper.Name, paper.LoadKw, paper.PrimarySupplyC)
    {
        PrimaryReturnC = paper.PrimaryReturnC,
        SecondaryReturnC = paper.SecondaryInC,
        SecondarySupplyC = paper.SecondaryOutC,
        AvailableDpKpa = paper.AvailableDpKpa,
    };
}
