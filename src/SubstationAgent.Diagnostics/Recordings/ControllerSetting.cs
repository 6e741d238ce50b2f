namespace SubstationAgent.Diagnostics.Recordings;

/// <summary>One of <see cref="ControllerSettings"/>, for what reads them one by one.</summary>
/// <param name="Name">Its key in a site file.</param>
/// <param name="Unit">K, s, or none.</param>
public sealed record ControllerSetting(string Name, string Unit, double Least, double Most, Func<ControllerSettings, double, ControllerSettings> Set)
{
    // The ranges are wider than any controller's, even one that is simulated faster than life.
    // They catch a wrong unit, and a register that says 0 for "off".
    public static readonly IReadOnlyList<ControllerSetting> All =
    [
        new("xp", "K", 0.5, 1000, (settings, value) => settings with { XpK = value }) { Limit = (settings, dial) => settings with { XpDial = dial } },
        new("kp", "", 0.01, 200, (settings, value) => settings with { Kp = value }) { Limit = (settings, dial) => settings with { KpDial = dial } },
        new("tn", "s", 0.005, 14_400, (settings, value) => settings with { TnS = value })
        {
            Limit = (settings, dial) => settings with { TnDial = dial },
        },
        new("run_time", "s", 0.1, 1800, (settings, value) => settings with { RunTimeS = value }),
        new("neutral_zone", "K", 0, 20, (settings, value) => settings with { NeutralZoneK = value }),
    ];

    /// <summary>Notes what it can be set to. Null for a setting that is never proposed.</summary>
    public Func<ControllerSettings, Dial, ControllerSettings>? Limit { get; private init; }

    /// <summary>A value that is missing or out of range changes nothing.</summary>
    public CircuitContext Apply(CircuitContext context, double value) =>
        value >= Least && value <= Most ? context with { Controller = Set(context.Controller, value) } : context;
}
