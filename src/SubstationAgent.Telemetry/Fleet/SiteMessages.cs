using SubstationAgent.Design.Valves;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Review;
using SubstationAgent.Diagnostics.Trends;
using SubstationAgent.Telemetry.Reports;

namespace SubstationAgent.Telemetry.Fleet;

/// <summary>A site's retained messages. They come from thousands of boxes of any version, so whatever can be read of them is used.</summary>
internal static class SiteMessages
{
    private const double MostM3 = 1e9;
    private const double MostS = 1e10;
    private const double MostRating = 1e5;
    private const int MostPartsPerAction = 5;

    public static FleetSite Summary(string id, ReadOnlyMemory<byte> json) =>
        Published.Read(json, root => ReadSummary(id, root)) ?? new(id, "") { Problem = Messages.FleetGaps.UnreadableSummary };

    public static LastStatus Status(ReadOnlyMemory<byte> json) =>
        Published.Read(json, root => new LastStatus(root["status"].Name, root["time"].Time, root["name"].Name, root["version"].Name))
        ?? new(null, null, null, null);

    /// <summary>From the topic `findings`. Empty if it cannot be read.</summary>
    public static List<FleetFinding> Findings(ReadOnlyMemory<byte> json) => Published.Read(json, ReadFindings) ?? [];

    public static FleetSite Together(string id, FleetSite? summary, LastStatus? status, DateTimeOffset silentBefore)
    {
        var site = summary ?? new(id, "") { Problem = Messages.FleetGaps.NoSummary };
        var lastHeard = status?.Time > site.LastHeard ? status.Time : site.LastHeard ?? status?.Time;
        var word = status?.Word switch
        {
            "down" => "down",
            _ when lastHeard < silentBefore => "silent",
            "up" => "up",
            _ => "unknown",
        };

        // Version 0.1.0 has its name only in its status.
        return site with { Status = word, LastHeard = lastHeard, Version = status?.Version, Name = site.Name == id ? status?.Name : site.Name };
    }

    private static FleetSite? ReadSummary(string id, Published root)
    {
        var stated = root["severity"].Choice<Severity>();
        if (!root["findings"].IsList && !root["circuits"].IsObject && stated is null)
        {
            return null;
        }

        var findings = ReadFindings(root);
        List<CircuitSummary> circuits = [.. root["circuits"].Members.Select(ReadCircuit)];
        var standing = Standing.Of(findings.Select(finding => finding.Severity).Append(stated).Max(), circuits, ReadWater(root["water"]));
        return new(id, "")
        {
            Name = root["name"].Name,
            Severity = standing.Severity,
            Verdict = root["verdict"]["level"].Choice<VerdictLevel>(),
            BelowRangeabilityPct = standing.BelowRangeabilityPct,
            Water = standing.Water,
            WaterGap = root["water"].IsObject ? null : Messages.FleetGaps.OldAgent,
            LastHeard = root["time"].Time,
            Findings = findings,
            Actions = root["actions"].IsList ? ReadActions(root["actions"], findings) : FromAdvice(findings),
            LastTest = ReadTest(root["last_test"]),
        };
    }

    private static CircuitSummary ReadCircuit(Published circuit) => new(
        circuit["below_rangeability_pct"].Number(0, 100),
        circuit["excess_volume_m3"].Number(-MostM3, MostM3),
        circuit["window_s"].Number(0, MostS) ?? double.NaN);

    private static PrimaryWater ReadWater(Published water) => new(
        water["return_c"].Number(-50, 250),
        water["volume_m3"].Number(0, MostM3),
        water["excess_volume_m3"].Number(0, MostM3),
        water["period_s"].Number(1, MostS));

    private static List<FleetFinding> ReadFindings(Published root) =>
        [.. root["findings"].Items.Select(ReadFinding).OfType<FleetFinding>().OrderByDescending(finding => finding.Severity)];

    private static FleetFinding? ReadFinding(Published finding) => (finding.Name ?? finding["code"].Name) is { } code
        ? new(code, finding["severity"].Choice<Severity>(), finding["circuit"].Name, finding["case"].Name, finding["cause"].Name, finding["advice"].Sentences)
        {
            Id = finding["id"].Name,
            Confidence = finding["confidence"].Choice<Confidence>(),
            Message = finding["message"].Sentences,
        }
        : null;

    private static List<FleetAction> ReadActions(Published actions, List<FleetFinding> findings) =>
    [
        .. from action in actions.Items
           let id = action["finding"].Name
           let finding = findings.Find(one => one.Id == id)
           let text = action["action"].Sentences
           where finding is not null && text is not null
           select new FleetAction(finding, text, [.. action["parts"].Items.Take(MostPartsPerAction).Select(ReadPart).OfType<Part>()]),
    ];

    // Version 0.1.0 recommends nothing, so the advice of each circuit's leading finding stands in.
    private static List<FleetAction> FromAdvice(List<FleetFinding> findings) =>
    [
        .. findings.Where(finding => finding.IsFault)
            .OrderByDescending(finding => finding.IsMeasured)
            .ThenByDescending(finding => finding.Severity)
            .ThenBy(finding => finding.Kind.Rank)
            .DistinctBy(finding => finding.Circuit)
            .Select(finding => new FleetAction(finding, finding.Advice ?? Messages.FleetGaps.NoAdvice, [])),
    ];

    private static Part? ReadPart(Published part) => part["kind"].Choice<PartKind>() is { } kind
        ? new(
            kind,
            part["kvs"].Number(0, MostRating),
            part["characteristic"].Choice<Characteristic>(),
            part["rangeability"].Number(1, MostRating),
            part["dp_kpa"].Number(0, MostRating))
        : null;

    private static BriefTest? ReadTest(Published test) => (test["id"].Name, test["kind"].Name, test["status"].Name) is ({ } id, { } kind, { } status)
        ? new(
            id, test["circuit"].Name, kind, status, test["time"].Time, test["reason"].Sentences,
            [.. test["findings"].Items.Select(code => code.Name).OfType<string>()])
        : null;
}
