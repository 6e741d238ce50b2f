using SubstationAgent.Cli;
using SubstationAgent.Field.Polling.MBus;
using SubstationAgent.Service.Scanning;

namespace SubstationAgent.Commands.Scan;

internal static class MeterScanPrinter
{
    public static void Meters(this Terminal terminal, MeterScanResult result)
    {
        if (result.Meters.Count > 0)
        {
            terminal.Heading($"Meters on {result.Bus}");
            terminal.Table(
                ["Serial", "Maker", "Address", "Measures", "Status", .. MeterPoints.All.Select(point => $"{point.Name} {point.Unit}")],
                result.Meters.Select(Row));
        }

        foreach (var note in result.Notes)
        {
            terminal.Paragraph(note);
        }

        if (result.SiteFile is { } path)
        {
            terminal.Line($"Wrote {path}. Try: substation-agent read {path}");
        }
        else if (result.Draft is { } draft)
        {
            terminal.Heading("A site file to start from; --write-site FILE saves it");
            Array.ForEach(draft.Split('\n'), line => terminal.Line(line));
        }
    }

    private static string?[] Row(ScannedMeter meter) =>
    [
        meter.Serial,
        meter.Maker,
        $"{meter.Address}",
        meter.IsHeatMeter ? "heat" : "other",
        meter.Status,
        .. MeterPoints.All.Select(point => meter.Values.GetValueOrDefault(point.Name) is { } value ? $"{value:0.###}" : "–"),
    ];
}
