using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Field.Points;
using SubstationAgent.Simulator.Control;
using SubstationAgent.Simulator.Instruments;
using SubstationAgent.Simulator.Plants;

namespace SubstationAgent.Field.Tests.Testing.Benches;

/// <summary>
/// The simulator's plant as points, a device for each circuit, with a bus's delays and faults but no sockets. It checks nothing that it is
/// sent.
/// </summary>
internal sealed class SimulatedBus : IFieldDevices
{
    public const double PollS = 0.5;
    public const double RequestS = 0.02;
    public const double TimeoutS = 1;
    public const double UsualAdjust = 21;
    private readonly SimulatedPlant plant;
    private readonly VirtualTime time;
    private readonly Dictionary<PointId, Reading> polled = [];
    private readonly Dictionary<string, Signal> signals = Wiring.Simulated.ToDictionary(signal => signal.Name());
    private long polledAt = -1;

    public SimulatedBus(SimulatedPlant plant, VirtualTime time)
    {
        (this.plant, this.time) = (plant, time);
        foreach (var device in plant.Circuits.Select(circuit => circuit.Setup.Name))
        {
            PointInfo Point(string name, string? unit) => new(new(device, name), unit, TimeSpan.FromSeconds(PollS));
            PointInfo[] all =
            [
                .. Wiring.Simulated.Select(signal => Point(signal.Name(), signal.Unit())),
                Point("mixed_return", "°C"),
                Point("motor_opening", null),
                Point("motor_closing", null),
                Point("volts", "V") with { Writable = true, Max = 10, Resolution = 0.001 },
                Point("set", "%") with { Writable = true, Max = 100, Resolution = 0.01 },
                Point("adjust", "°C") with { Writable = true, Min = 5, Max = 40, Resolution = 0.1 },
                .. new[] { "relay", "open", "close", "supervision" }.Select(name => Point(name, null) with { Writable = true, Max = 1 }),
            ];
            Array.ForEach(all, point => Points[point.Id] = point);
        }
    }

    public Dictionary<PointId, PointInfo> Points { get; } = [];

    /// <summary>Every write that reached its device.</summary>
    public List<(double AtS, string Point, double Value, double? PulseS)> Writes { get; } = [];

    /// <summary>Readings that replace the plant's, by point; null is a dead sensor.</summary>
    public Dictionary<string, double?> Forced { get; } = [];

    public HashSet<string> PolledFaster { get; } = [];

    /// <summary>Kelvin of set point for one unit of `adjust`.</summary>
    public double AdjustFactor { get; set; } = 1;

    /// <summary>If set, an upper limit holds the set point this far below what the usual `adjust` asks for.</summary>
    public double? LimitedByK { get; set; }

    /// <summary>The controller's setting, as its panel shows and sets it.</summary>
    public double Adjust
    {
        get;
        set
        {
            plant.AdvanceTo(time.NowS);
            field = Math.Round(value, 1);
            var shiftK = AdjustFactor * (field - UsualAdjust);
            plant.Circuits[^1].ComfortShiftK = LimitedByK is { } hiddenK ? Math.Min(0, shiftK + hiddenK) : shiftK;
        }
    } = UsualAdjust;

    /// <summary>What the controller makes of a value that is written to `adjust`.</summary>
    public Func<double, double> Stores { get; set; } = value => value;

    public bool IsDown { get; set; }

    /// <summary>Polls are late, but requests are answered.</summary>
    public bool PollsAreLate { get; set; }

    /// <summary>So many of the next writes take effect, but their replies are lost.</summary>
    public int RepliesToLose { get; set; }

    /// <summary>So many of the next writes never arrive.</summary>
    public int WritesToLose { get; set; }

    /// <summary>As on some relay modules, a plain "off" does not end a pulse.</summary>
    public bool PulsesOutlastOff { get; set; }

    public Action? BeforeWrite { get; set; }

    public Action? AfterRelease { get; set; }

    public PointInfo Describe(PointId point) => Points[point];

    public Reading Latest(PointId point)
    {
        var pass = (long)(time.NowS / PollS);
        if (pass != polledAt)
        {
            polled.Clear();
            polledAt = pass;
        }

        return PollsAreLate ? Missing(point, Quality.Stale)
            : polled.TryGetValue(point, out var reading) ? reading
            : polled[point] = Read(point);
    }

    public async Task<Reading> ReadAsync(PointId point, WritePriority priority, CancellationToken cancellation)
    {
        await Task.Delay(TimeSpan.FromSeconds(IsDown ? TimeoutS : RequestS), time, cancellation);
        return Read(point);
    }

    public Task WriteAsync(PointId point, double value, WritePriority priority, CancellationToken cancellation) =>
        SendAsync(point, value, null);

    public Task PulseAsync(PointId point, TimeSpan length, WritePriority priority, CancellationToken cancellation) =>
        SendAsync(point, 1, length.TotalSeconds);

    public IDisposable PollFaster(IReadOnlyCollection<PointId> points, TimeSpan interval)
    {
        PolledFaster.UnionWith(points.Select(point => point.Point));
        return Stream.Null;
    }

    private static TimedRelay Relay(SimulatedActuator actuator, string name) =>
        name switch { "relay" => actuator.ChangeOver, "open" => actuator.Open, _ => actuator.Close };

    private async Task SendAsync(PointId point, double value, double? pulseS)
    {
        BeforeWrite?.Invoke();
        await Task.Delay(TimeSpan.FromSeconds(RequestS / 2), time);
        var arrives = !IsDown && WritesToLose-- <= 0;
        if (arrives)
        {
            Apply(point, value, pulseS);
        }

        var isAnswered = arrives && RepliesToLose-- <= 0;
        await Task.Delay(TimeSpan.FromSeconds(isAnswered ? RequestS / 2 : TimeoutS), time);
        if (!isAnswered)
        {
            throw new FieldException($"The write to {point} was not acknowledged.");
        }
    }

    private void Apply(PointId point, double value, double? pulseS)
    {
        plant.AdvanceTo(time.NowS);
        Writes.Add((time.NowS, point.Point, value, pulseS));
        var actuator = plant[point.Device].Actuator;
        switch (point.Point)
        {
            case "volts":
                actuator.Volts = Math.Round(value, 3);
                break;
            case "adjust":
                Adjust = Stores(value);
                break;
            case "set":
                actuator.SetpointPct = Math.Round(value, 2);
                break;
            case "supervision":
                plant.Setup = plant.Setup.WithCircuit(
                    circuit => circuit with { Actuator = circuit.Actuator with { WatchdogS = value == 1 ? 30 : null } }, point.Device);
                actuator.FeedWatchdog();
                break;
            case var name when pulseS is not null:
                Relay(actuator, name).Pulse(pulseS.Value);
                break;
            case var name when value == 1 || !PulsesOutlastOff || double.IsInfinity(Relay(actuator, name).LeftS):
                Relay(actuator, name).Set(value == 1);
                break;
        }

        if (point.Point == "relay" && value == 0)
        {
            AfterRelease?.Invoke();
        }
    }

    private Reading Read(PointId point)
    {
        plant.AdvanceTo(time.NowS);
        var circuit = plant[point.Device];
        var value = Forced.TryGetValue(point.Point, out var forced) ? forced : point.Point switch
        {
            "volts" => circuit.Actuator.Volts,
            "adjust" => Adjust,
            "mixed_return" => plant.Meter.ReturnC,
            "motor_opening" => circuit.Pulse > 0 ? 1 : 0,
            "motor_closing" => circuit.Pulse < 0 ? 1 : 0,
            "set" => circuit.Actuator.SetpointPct,
            "supervision" => circuit.Setup.Actuator.WatchdogS is null ? 0 : 1,
            "relay" or "open" or "close" => Relay(circuit.Actuator, point.Point).IsOn ? 1 : 0,
            var name => circuit.Read((PlantSignal)signals[name]),
        };
        return IsDown ? Missing(point, Quality.NoReply)
            : value is null ? Missing(point, Quality.Invalid)
            : new(point, value, Points[point].Unit, Quality.Good, time.GetUtcNow(), time.GetTimestamp());
    }

    private Reading Missing(PointId point, Quality quality) =>
        new(point, null, Points[point].Unit, quality, time.GetUtcNow(), time.GetTimestamp());
}
