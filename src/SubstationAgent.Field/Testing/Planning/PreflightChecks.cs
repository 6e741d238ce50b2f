using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Actuators;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Safety;
using SubstationAgent.Field.Testing.Learning;
using SubstationAgent.Input;

namespace SubstationAgent.Field.Testing.Planning;

/// <summary>All that must hold before the first write. It only reads.</summary>
internal static class PreflightChecks
{
    private const int MostLevels = 1000;
    private const double LongestDwellS = 86400;

    /// <exception cref="TestRefusedException">With the first thing that does not hold.</exception>
    public static async Task<Preflight> RunAsync(TestRequest request, IFieldDevices plant, IReadOnlyList<Circuit> circuits, TestClock clock)
    {
        var circuit = Find(request, circuits);
        Refuse(FaultOfRequest(request) ?? FaultOfCircuit(circuit));
        var drive = circuit.Drive!;
        var mustBeWatched = request.Unattended && !drive.AllowUnattended;
        Refuse(mustBeWatched && circuit.Design.Service == CircuitService.HotWater ? Messages.TestRefusals.UnattendedHotWater : null);

        var sensors = new GuardSensors(plant, circuit, clock);
        var sample = await ReadInsideGuardsAsync(sensors);
        Refuse(await RequiredSettings.FaultAsync(plant, drive));
        circuit = await AsSetNowAsync(plant, circuit);
        Refuse(LacksStrokeTime(circuit) ? Messages.TestRefusals.NoStrokeTime : null);
        try
        {
            var preflight =
                new Preflight(request, await PlantStart.ReadAsync(plant, circuit, sample), sensors, await FailSafe.FindAsync(plant, drive));
            Refuse(mustBeWatched && !preflight.FailSafe.LetsGo ? Messages.TestRefusals.UnattendedWithoutFailSafe : null);
            Refuse(preflight.Program.Lack ?? FaultOfLength(preflight) ?? await FaultOfOwnerAsync(plant, drive));
            return preflight;
        }
        catch (FieldException error)
        {
            throw new TestRefusedException(Messages.TestRefusals.ActuatorUnreachable(error.Problem));
        }
    }

    public static Circuit Find(TestRequest request, IReadOnlyList<Circuit> circuits) =>
        circuits.FirstOrDefault(candidate => candidate.Name == request.Circuit) ?? throw new TestRefusedException(
            Messages.TestRefusals.NoSuchCircuit(request.Circuit, Suggestion.For(request.Circuit, circuits.Select(known => known.Name))));

    /// <summary>The circuit with its controller's settings as they read now.</summary>
    public static async Task<Circuit> AsSetNowAsync(IFieldDevices plant, Circuit circuit)
    {
        foreach (var setting in circuit.Controller.Settings.Values)
        {
            await plant.ReadTwiceAsync(setting);
        }

        return circuit with { Context = circuit.Controller.Update(circuit.Context, plant) };
    }

    public static async Task<GuardedSample> ReadInsideGuardsAsync(GuardSensors sensors)
    {
        var sample = await sensors.ReadAfreshAsync();
        Refuse(sample.Lost is { } lost ? Messages.TestRefusals.SensorUnhealthy(lost) : null);
        Refuse(sample.Tripped is { } guard ? Messages.TestRefusals.OutsideGuards(guard.DescribeBreach(sample[guard.Signal])) : null);
        return sample;
    }

    public static void Refuse(Message? reason) => _ = reason is null ? 0 : throw new TestRefusedException(reason);

    private static Message? FaultOfRequest(TestRequest request) => request switch
    {
        { Kind: < TestKind.Step or > TestKind.Leak } => Messages.TestRefusals.UnknownKind,
        { LevelsPct.Count: 0 or > MostLevels } => Messages.TestRefusals.LevelCount(MostLevels),
        { LevelsPct: { } levels } when !levels.All(level => level is >= 0 and <= 100) => Messages.TestRefusals.LevelRange,
        { DwellS: not (null or (> 0 and <= LongestDwellS)) } => Messages.TestRefusals.DwellRange,
        _ => null,
    };

    public static Message? FaultOfCircuit(Circuit circuit)
    {
        if (circuit.Drive is null)
        {
            return Messages.TestRefusals.NoActuator(circuit.Name);
        }

        var needsStrokeTime = LacksStrokeTime(circuit) && !circuit.Controller.Settings.Keys.Any(setting => setting.Name == "run_time");
        return FaultOfGuards(circuit) ?? (needsStrokeTime ? Messages.TestRefusals.NoStrokeTime : null);
    }

    public static Message? FaultOfGuards(Circuit circuit)
    {
        var protecting =
            circuit.Guards.Where(guard => guard.Signal is Signal.SecondarySupply or Signal.SecondaryReturn or Signal.PrimaryReturn).ToList();
        var isCoil = circuit.Design.Service == CircuitService.AirCoil;
        if (isCoil && protecting.TrueForAll(guard => guard.Min is null))
        {
            return Messages.TestRefusals.NoFrostGuard("guards: { primary_return: { min: 10 °C } }");
        }

        if (!isCoil && protecting.TrueForAll(guard => guard.Max is null))
        {
            return Messages.TestRefusals.NoUpperGuard("guards: { secondary_supply: { max: 75 °C } }");
        }

        return circuit.Guards.FirstOrDefault(guard => !circuit.Signals.ContainsKey(guard.Signal)) is { } blind
            ? Messages.TestRefusals.GuardNotMeasured(blind.Describe(), TestOffer.Unmapped(blind.Signal))
            : null;
    }

    private static bool LacksStrokeTime(Circuit circuit) => circuit is { Drive.Type: ActuatorType.ThreePoint, Context.StrokeTimeS: null };

    private static Message? FaultOfLength(Preflight preflight) =>
        preflight.Request is { LevelsPct: { } levels, DwellS: { } dwellS } && levels.Count * dwellS > preflight.Drive.LongestTestS
            ? Messages.TestRefusals.TooLong(levels.Count * dwellS, preflight.Drive.LongestTestS)
            : null;

    public static async Task<Message?> FaultOfOwnerAsync(IFieldDevices plant, DriveSettings drive)
    {
        var switches = drive.Switches;
        foreach (var effect in switches.Select(plant.EffectOf))
        {
            if (!plant.Shows(await plant.ReadTwiceAsync(effect.Point), effect.Value))
            {
                return null;
            }
        }

        return switches is [var first, ..] ? Messages.TestRefusals.AlreadyTaken(first.Point.ToString(), first.Value) : null;
    }
}
