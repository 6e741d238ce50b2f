using SubstationAgent.Cli;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Polling;
using SubstationAgent.Field.Polling.Health;
using SubstationAgent.Field.Polling.MBus;
using SubstationAgent.MBus.Telegrams;

namespace SubstationAgent.Commands.Read;

/// <summary>A pass as tables that a technician can hold against each device's display.</summary>
internal static class ReadPrinter
{
    private static readonly TimeSpan NoticeableAge = TimeSpan.FromSeconds(1);

    public static void Print(this Terminal terminal, ReadPass pass, TimeZoneInfo zone)
    {
        terminal.Result(pass, () =>
        {
            terminal.Line($"Read at {TimeZoneInfo.ConvertTime(pass.Time, zone):yyyy-MM-dd HH:mm:ss zzz}");
            foreach (var device in pass.Devices)
            {
                var points = pass.Points.Where(point => point.Id.StartsWith(device.Id + ".", StringComparison.Ordinal));
                PrintDevice(terminal, device, [.. points], pass.Time);
                if (pass.Meters?.FirstOrDefault(meter => meter.Id == device.Id) is { Records.Count: > 0 } sent)
                {
                    terminal.Heading($"{device.Id}: every record");
                    terminal.Table(["Quantity", "Value", "Unit", "Function", "Storage", "Tariff", "Subunit", "Sent"], sent.Records.Select(Row));
                }
            }

            terminal.Line();
        });
    }

    /// <summary>The exit code after the last pass. Devices that cannot be reached are named on stderr.</summary>
    public static ExitCode Conclude(this Terminal terminal, ReadPass last)
    {
        foreach (var device in last.Devices.Where(device => device.Status == DeviceState.Down))
        {
            var causes = terminal.WantsJson
                ? string.Concat(device.LikelyCauses.Where(cause => cause != device.LastError).Select(cause => $"\n  - {cause}"))
                : "";
            terminal.Note(
                $"{(last.HardwareIsUnreachable ? "error" : "warning")}: Device '{device.Id}' does not answer. {device.LastError}{causes}");
        }

        return last.HardwareIsUnreachable ? ExitCode.NotDone : ExitCode.Done;
    }

    private static void PrintDevice(Terminal terminal, DeviceHealth device, List<ReadPoint> points, DateTimeOffset now)
    {
        terminal.Heading($"{device.Id}: {Place(device)} on {device.Bus}, {Replies(device)}");
        var registerColumns = points.Any(point => point.Description is not null) ? 7 : 6;
        var columns = device.Meter is null ? registerColumns : 4;
        string[] headers = ["Point", "Value", "Unit", "Quality", "Address", "Raw", "What it is"];
        terminal.Table(headers.Take(columns), points.Select(point => Row(point).Take(columns)));
        foreach (var same in points.Where(point => point.Reason is not null).GroupBy(point => point.Reason))
        {
            var names = same.Count() == points.Count && points.Count > 1
                ? "All points"
                : string.Join(", ", same.Select(point => point.Id[(device.Id.Length + 1)..]));
            terminal.Paragraph($"{names}: {same.Key}");
        }

        terminal.List("Likely causes", [.. device.LikelyCauses.Where(cause => points.All(point => point.Reason != cause))]);
        if (device is { Meter: not null, LastReply: { } readAt } && now - readAt >= NoticeableAge)
        {
            terminal.Paragraph($"These values are {(now - readAt).TotalSeconds:0} s old: a meter is read no more often than its poll.");
        }

        foreach (var finding in MeterFindings.Of(device))
        {
            terminal.Paragraph($"{finding.Message} {finding.Advice}");
        }
    }

    private static string Place(DeviceHealth device) => device.Meter switch
    {
        null => $"unit {device.UnitId}",
        { Serial: { } serial } meter => $"{meter.Maker} meter {serial}".TrimStart(),
        _ => $"address {device.UnitId}",
    };

    private static string?[] Row(DataRecord record) =>
    [
        ContractJson.Name(record.Quantity),
        record.Value is { } value ? $"{value:0.#########}" : record.Text ?? "–",
        record.Unit,
        ContractJson.Name(record.Function),
        $"{record.Storage}",
        $"{record.Tariff}",
        $"{record.Subunit}",
        record.Hex,
    ];

    private static string?[] Row(ReadPoint point) =>
    [
        point.Id,
        point switch
        {
            { Value: null } => "–",
            { Label: null } => $"{point.Value:0.#########}",
            _ => $"{point.Value:0.#########} ({point.Label})",
        },
        point.Unit,
        ContractJson.Name(point.Quality),
        point.Table is { } table ? $"{ContractJson.Name(table)} {point.Address}" : null,
        string.Join(' ', point.Raw),
        point.Description,
    ];

    private static string Replies(DeviceHealth device)
    {
        (string Kind, long Count)[] counts =
        [
            ("timeouts", device.Errors.Timeouts),
            ("bad frames", device.Errors.BadFrames),
            ("wrong transactions", device.Errors.WrongTransactions),
            ("exceptions", device.Errors.Exceptions),
            ("disconnects", device.Errors.Disconnects),
            ("connect failures", device.Errors.ConnectFailures),
        ];
        var errors = counts.Where(error => error.Count > 0).Select(error => $"{error.Kind} {error.Count}");
        var timing = device.ResponseMeanMs is null
            ? "no reply"
            : $"replies in {Figure.Of(device.ResponseMeanMs, 2)} ms, at most {Figure.Of(device.ResponseMaxMs, 2)} ms";
        var discarded = device.DiscardedBytes > 0 ? $", stray bytes {device.DiscardedBytes}" : "";
        return $"{timing} ({string.Join(", ", errors.Prepend($"requests {device.Requests}"))}{discarded})";
    }
}
