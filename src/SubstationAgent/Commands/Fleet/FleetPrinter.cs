using SubstationAgent.Cli;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Trends;
using SubstationAgent.Telemetry.Fleet;

namespace SubstationAgent.Commands.Fleet;

/// <summary>The ranking for someone who plans the week's visits.</summary>
internal static class FleetPrinter
{
    private const int MostNamed = 10;
    private const int LongestText = 600;

    /// <param name="fleet">All sites, listed or not.</param>
    public static void Print(Terminal terminal, FleetResult result, IReadOnlyList<FleetSite> fleet)
    {
        if (fleet.Count == 0)
        {
            terminal.Paragraph("The broker has no sites. Check that agents publish to it, "
                + "and that this user may read substation/+/summary and substation/+/status.");
            return;
        }

        var (counts, areFiles) = (result.Counts, fleet[0].Status == FleetSite.FileStatus);
        var listed = result.Sites.Where(site => site.Problem is null || !areFiles).ToList();
        var lost = areFiles ? $"Not read: {counts.Unreadable}" : $"Down or silent: {counts.Silent}";
        terminal.Paragraph($"Sites: {result.Total}. Critical: {counts.Critical}. With warnings: {counts.Warning}. {lost}.");
        if (listed.Count > 0)
        {
            string[] cost = result.Price is null ? [] : ["Cost"];
            var rows = listed.Select((site, index) => Row(site, index, result.Price));
            terminal.Table(["#", "Site", "Fault and action", "Return", "Excess volume", .. cost], rows);
            terminal.Paragraph($"{Ordering(result.Order)} Excess volume is what passed beyond the need at {PrimaryWater.ReferenceK} K of cooling.");
        }

        if (result.Matching > result.Sites.Count)
        {
            terminal.Paragraph($"These are the first {listed.Count} of {result.Matching}. --top shows more, and --csv or --json all.");
        }

        terminal.List("Parts to bring", [.. result.Parts.Select(Needed)]);
        terminal.List("Why a figure is missing", Grouped(listed.Where(site => site.Problem is null), site => site.Missing.Select(Gap)));
        terminal.List("About the files", Grouped(listed, site => site.Notes?.Select(note => note.ToString()) ?? []));
        terminal.List(
            "Down or silent (--silent lists them all)",
            Some(fleet.Where(site => site.Silent).Select(site => $"{site.Id}: {site.Status}, {Heard(site, result.Time)}")));
        terminal.List("Not ranked", Some(fleet.Where(site => site.Problem is not null).Select(Problem)));
        if (areFiles)
        {
            terminal.Line();
            terminal.Paragraph("'analyze FILE' shows how one file is read, and its options apply here to all.");
        }
    }

    // A file's problem starts with the file's name.
    private static string Problem(FleetSite site) => Short(site.Status == FleetSite.FileStatus ? $"{site.Problem}" : $"{site.Id}: {site.Problem}");

    private static string Ordering(FleetOrder order) => order == FleetOrder.Worth
        ? "Measured faults and waste come first, by their excess volume a day."
        : "The most severe come first; --order worth ranks by excess volume.";

    private static string[] Row(FleetSite site, int index, Price? price)
    {
        string[] cost = price is null ? [] : [site.ExcessCost is { } money ? $"{Figure.Of(money)} {price.Currency}" : "–"];
        var status = site.Status is "up" or FleetSite.FileStatus ? null : $"({site.Status})";
        return
        [
            $"{index + 1}",
            Lines(site.Name, site.Name == site.Id ? null : site.Id, status, site.Severity == Severity.Critical ? "CRITICAL" : null),
            Trouble(site),
            site.ReturnC is { } returnC ? $"{returnC:0} °C" : "–",
            Excess(site),
            .. cost,
        ];
    }

    private static string Trouble(FleetSite site) => site switch
    {
        { Problem: not null } => "Not ranked: see below.",
        { Actions: [var first, ..] } => Lines($"{first.Circuit ?? "Whole site"}: {first.Fault} {Labels(site)}", Short(first.Action)),
        { Wasteful: true } => Lines($"{Messages.PageFleet.Wasteful(site.ExcessPct)} {Labels(site)}", Messages.PageFleet.FindTheCause),
        { Verdict: VerdictLevel.Ok } => $"Checked and sound. {Labels(site)}",
        { Verdict: VerdictLevel.Unknown } => $"Not known yet. {Labels(site)}",
        _ => $"Nothing was found in what could be checked. {Labels(site)}",
    };

    /// <summary>The codes that --finding takes.</summary>
    private static string Labels(FleetSite site) =>
        site.Findings.Count == 0 ? "" : $"[{Short(string.Join(", ", site.Findings.GroupBy(finding => finding.Code, Label)))}]";

    private static string Label(string code, IEnumerable<FleetFinding> findings) => findings.FirstOrDefault(found => found.IsMeasured) switch
    {
        null => $"{code} (design)",
        { Cause: { } cause } => $"{code} ({cause})",
        _ => code,
    };

    private static string Excess(FleetSite site)
    {
        if (site.ExcessVolumeM3 is not { } volume)
        {
            return "–";
        }

        var period = site.PeriodS is { } seconds ? Figure.Duration(seconds) : "an unknown time";
        return Lines(site.ExcessM3PerDay is { } daily ? $"{Figure.Of(daily, 2)} m³ a day" : null, $"{Figure.Of(volume)} m³ in {period}");
    }

    private static string Needed(PartsList.Entry part)
    {
        var caution = part.Unconfirmed > 0 ? $" ({part.Unconfirmed} on design data only: measure before ordering)" : "";
        return $"{part.Count} × {part.Name}{caution}: {string.Join(", ", Some(part.Sites))}";
    }

    private static string Gap(KeyValuePair<string, Message> gap) => gap.Key switch
    {
        "return_c" => $"Return: {gap.Value}",
        "excess_m3_per_day" => $"Excess volume a day: {gap.Value}",
        _ => $"Excess volume: {gap.Value}",
    };

    private static List<string> Grouped(IEnumerable<FleetSite> sites, Func<FleetSite, IEnumerable<string>> remarks) => Some(sites
        .SelectMany(remarks, (site, remark) => (site.Id, Remark: remark))
        .GroupBy(said => said.Remark, said => said.Id)
        .Select(ids => $"{Short(ids.Key)} ({string.Join(", ", Some(ids))})"));

    private static string Heard(FleetSite site, DateTimeOffset now) =>
        site.LastHeard is { } time
            ? $"last heard {Figure.Duration(Math.Max(0, Math.Round((now - time).TotalSeconds)))} ago"
            : "never heard with a time";

    private static List<string> Some(IEnumerable<string> items)
    {
        var all = items.ToList();
        return all.Count > MostNamed ? [.. all.Take(MostNamed), $"and {all.Count - MostNamed} more"] : all;
    }

    private static string Lines(params string?[] lines) => string.Join('\n', lines.OfType<string>().Select(line => line.ReplaceLineEndings(" ")));

    private static string Short(string text) => text.Length > LongestText ? $"{text[..LongestText]}…" : text;
}
