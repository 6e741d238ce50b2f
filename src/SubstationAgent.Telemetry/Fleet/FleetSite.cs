using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Trends;
using SubstationAgent.Telemetry.Reports;

namespace SubstationAgent.Telemetry.Fleet;

/// <summary>One site as the broker last heard of it, or as its export shows it.</summary>
/// <param name="Status">up; down; silent if it has said nothing for too long; unknown if it has no status; file if it has no box.</param>
public sealed record FleetSite(string Id, string Status)
{
    public const string FileStatus = "file";

    private const double DayS = 86400;

    // Less than this says nothing of a day.
    private const double LeastPeriodS = 3600;

    // The project's own choice: more than a meter's error, and than a sound site's share in the heating season.
    private const double WastefulPct = 10;

    [AllowNull]
    public string Name { get => field ?? Id; init; }

    public Severity? Severity { get; init; }

    /// <summary>Null if its summary has none. Only `ok` says that the site was checked and is sound.</summary>
    public VerdictLevel? Verdict { get; init; }

    public Message? Fault => First?.Fault;

    public Message? Action => First?.Action;

    public double? ReturnC => Water.ReturnC;

    public double? ExcessVolumeM3 => Water.ExcessVolumeM3;

    public double? PeriodS => Water.PeriodS;

    public double? ExcessM3PerDay => PeriodS >= LeastPeriodS ? ExcessVolumeM3 * DayS / PeriodS : null;

    /// <summary>Of all its volume.</summary>
    public double? ExcessPct => Water.VolumeM3 > 0 ? 100 * ExcessVolumeM3 / Water.VolumeM3 : null;

    /// <summary>A meter alone seldom proves a fault, but it does prove waste.</summary>
    public bool Wasteful => ExcessPct >= WastefulPct && Verdict != VerdictLevel.Ok;

    public double? ExcessCost => ExcessVolumeM3 * PricePerM3;

    public double? BelowRangeabilityPct { get; init; }

    /// <summary>Why a figure is null, by its name in JSON.</summary>
    public IReadOnlyDictionary<string, Message> Missing => Reasons().ToDictionary();

    /// <summary>The end of a file's period.</summary>
    public DateTimeOffset? LastHeard { get; init; }

    public bool Silent => Status is "down" or "silent";

    /// <summary>Of its agent.</summary>
    public string? Version { get; init; }

    /// <summary>The most pressing first.</summary>
    public IReadOnlyList<FleetAction> Actions { get; init; } = [];

    /// <summary>Worst first.</summary>
    public IReadOnlyList<FleetFinding> Findings { get; init; } = [];

    public BriefTest? LastTest { get; init; }

    /// <summary>Units that were guessed and rows that were left out in reading its file.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<Message>? Notes { get; init; }

    /// <summary>Why its summary or its file gives no figures.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Message? Problem { get; init; }

    [JsonIgnore]
    public PrimaryWater Water { get; init; } = PrimaryWater.Unknown;

    /// <summary>Why a figure of its water is missing, if not for want of a signal.</summary>
    [JsonIgnore]
    public Message? WaterGap { get; init; }

    internal double? PricePerM3 { get; init; }

    private FleetAction? First => Actions.Count > 0 ? Actions[0] : null;

    private IEnumerable<(string, Message)> Reasons()
    {
        if (ReturnC is null)
        {
            yield return ("return_c", Problem ?? WaterGap ?? Messages.FleetGaps.NoReturn);
        }

        if (ExcessVolumeM3 is null)
        {
            yield return ("excess_volume_m3", Problem ?? WaterGap ?? Messages.FleetGaps.NoExcess);
        }
        else if (ExcessM3PerDay is null)
        {
            yield return ("excess_m3_per_day", Messages.FleetGaps.ShortPeriod);
        }
    }
}
