using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Safety;
using SubstationAgent.Field.Testing.Planning;
using static SubstationAgent.Field.Testing.Planning.PreflightChecks;

namespace SubstationAgent.Field.Testing.Setpoints;

/// <summary>All that must hold before a set point is moved. It only reads.</summary>
internal static class SetpointChecks
{
    // Four such holds take about as long as a valve may be held.
    private const double LongestDwellS = 1200;

    /// <exception cref="TestRefusedException">With the first thing that does not hold.</exception>
    public static async Task<SetpointPreflight> RunAsync(TestRequest request, IFieldDevices plant, IReadOnlyList<Circuit> circuits, TestClock clock)
    {
        var circuit = Find(request, circuits);
        Refuse(FaultOfCircuit(circuit) ?? FaultOfRequest(request, circuit));
        var sensors = new GuardSensors(plant, circuit, clock);
        var sample = await ReadInsideGuardsAsync(sensors);
        Refuse(LackOfValue(sample, Signal.Setpoint) ?? LackOfValue(sample, Signal.SecondarySupply));
        var adjust = plant.Describe(circuit.Controller.Adjust!.Value);
        var output = SetpointPreflight.AsOutput(adjust);
        Refuse(await FaultOfControllerAsync(plant, circuit) ?? await FaultOfOwnerAsync(plant, output));
        Refuse(circuit.Drive is { } drive ? await FaultOfOwnerAsync(plant, drive) : null);
        circuit = await AsSetNowAsync(plant, circuit);
        var steps = new SetpointSteps(circuit, sample[Signal.Setpoint], request.DwellS);
        Refuse(FaultOfRoom(steps));

        // A set point from the bus may hold anything while it does not count.
        var original = adjust.Release.Count > 0 ? steps.StartC : await ReadAsync(plant, adjust.Id);
        Refuse(original > adjust.Min && original <= adjust.Max ? null : Messages.SetpointRefusals.AtItsEnd(adjust.Id.ToString(), original));
        return new(request, steps, adjust, original, sensors, sample, await FailSafe.FindAsync(plant, output));
    }

    /// <summary>What the site file lacks for this test; null if nothing.</summary>
    public static Message? FaultOfCircuit(Circuit circuit)
    {
        if (circuit.Design.Service == CircuitService.AirCoil)
        {
            return Messages.SetpointRefusals.AirCoil;
        }

        if (circuit.Controller.Adjust is null)
        {
            var point = circuit.Controller.KnownAdjust?.ToString() ?? "device.point";
            return Messages.SetpointRefusals.NoAdjust(circuit.Name, $"controller: {{ adjust: {point} }}");
        }

        if (new[] { Signal.Setpoint, Signal.SecondarySupply }.Except(circuit.Signals.Keys).ToList() is [var missing, ..])
        {
            return Messages.SetpointRefusals.NeedsSignal(TestOffer.Unmapped(missing));
        }

        return circuit.Guards.Any(guard => guard is { Signal: Signal.SecondarySupply, Max: not null })
            ? FaultOfGuards(circuit)
            : Messages.TestRefusals.NoUpperGuard("guards: { secondary_supply: { max: 75 °C } }");
    }

    /// <summary>That the controller is not simply holding its set point, as far as its profile can tell; null if it is.</summary>
    /// <exception cref="TestRefusedException">If its state cannot be read.</exception>
    public static async Task<Message?> FaultOfControllerAsync(IFieldDevices plant, Circuit circuit) =>
        circuit.Controller.ActivityNow(plant) is null or Activity.Controlling or Activity.Setback
            ? await RequiredSettings.FaultAsync(plant, SetpointPreflight.AsOutput(plant.Describe(circuit.Controller.Adjust!.Value)))
            : Messages.SetpointRefusals.NotControlling;

    private static Message? FaultOfRequest(TestRequest request, Circuit circuit) => request switch
    {
        { LevelsPct: not null } => Messages.SetpointRefusals.NoLevels,
        { DwellS: not (null or (> 0 and <= LongestDwellS)) } => Messages.SetpointRefusals.DwellRange(LongestDwellS),
        { Unattended: true } when !circuit.Controller.AllowUnattended => Messages.SetpointRefusals.Unattended,
        _ => null,
    };

    private static Message? FaultOfRoom(SetpointSteps steps)
    {
        if (steps.StartC > steps.CeilingC)
        {
            return Messages.SetpointRefusals.AtTheGuard(steps.StartC);
        }

        return steps.DownK < steps.LeastK ? Messages.SetpointRefusals.NoRoomBelow(steps.StartC, steps.LeastK) : null;
    }

    private static Message? LackOfValue(GuardedSample sample, Signal signal) =>
        sample.Values.ContainsKey(signal) ? null : Messages.SetpointRefusals.NeedsSignal(Messages.TestRefusals.SignalHasNoValue(signal.Words()));

    private static async Task<double> ReadAsync(IFieldDevices plant, PointId point)
    {
        var reading = await plant.ReadTwiceAsync(point);
        return reading.Value ?? throw new TestRefusedException(Messages.TestRefusals.SettingUnread(point.ToString(), reading.Trouble()));
    }
}
