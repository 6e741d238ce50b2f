using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using InfluxDB.Client.Api.Domain;
using InfluxDB.Client.Writes;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Telemetry.Fleet;
using SubstationAgent.Telemetry.Forwarding;
using SubstationAgent.Telemetry.Records;
using SubstationAgent.Telemetry.Reports;

namespace SubstationAgent.Telemetry.Influx;

/// <summary>
/// A message as line protocol. Every number is a float, so that no field ever changes its type, and a missing one is left out.
/// </summary>
internal sealed partial class InfluxPoints(string siteId)
{
    /// <summary>A point that every working server takes.</summary>
    public string Probe(DateTimeOffset now) => Point("agent", now.ToUnixTimeMilliseconds()).Field("up", 1.0).ToLineProtocol();

    /// <summary>Empty for what is not sent to InfluxDB.</summary>
    public string Lines(OutboxMessage message) => message.Kind == MessageKind.PutBackForInflux
        ? message.Json
        : string.Join('\n', Points(message).Select(point => point.ToLineProtocol()));

    private static PointData Tagged(PointData point, string name, string? value) =>
        value is null ? point : point.Tag(name, EscapingBackslash().Replace(OneLine(value), "_"));

    private static string OneLine(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)) : text;

    private static PointData With(PointData point, IEnumerable<(string Name, object? Value)> fields) => fields.Aggregate(point, With);

    private static PointData With(PointData grown, (string Name, object? Value) field) => field.Value switch
    {
        double number when double.IsFinite(number) => grown.Field(field.Name, number),
        bool flag => grown.Field(field.Name, flag ? 1.0 : 0.0),
        string text => grown.Field(field.Name, OneLine(text)),
        Message words => grown.Field(field.Name, OneLine(words)),
        _ => grown,
    };

    /// <summary>An estimate gives NAME, NAME_low and NAME_high. Lists, such as a curve's points, stay on the box and in MQTT.</summary>
    private static IEnumerable<(string, object?)> Flatten(string name, JsonNode? node) => node switch
    {
        JsonObject members => members.Where(member => member.Key != "reason")
            .SelectMany(member => Flatten(member.Key == "value" ? name : $"{name}_{member.Key}".TrimStart('_'), member.Value)),
        JsonValue value when value.TryGetValue(out double number) => [(name, number)],
        JsonValue value when value.TryGetValue(out bool flag) => [(name, flag)],
        JsonValue value => [(name, value.ToString())],
        _ => [],
    };

    // Servers disagree on how to write a backslash that would escape what follows it, and InfluxDB 1.x has no way at all.
    [GeneratedRegex(@"\\(?=[\\ ,=]|$)")]
    private static partial Regex EscapingBackslash();

    private IEnumerable<PointData> Points(OutboxMessage message) => message.Kind switch
    {
        MessageKind.Telemetry when message.ToSample() is { } sample => [Telemetry(sample, message)],
        MessageKind.TestResult when NamedState.Parse<TestResult>(message.Json) is { } result => [Test(result, message.TimeMs)],
        MessageKind.Report when NamedState.Parse<SiteReport>(message.Json) is { } report => Report(report, message.TimeMs),
        _ => [],
    };

    private PointData Point(string measurement, long timeMs, string? circuit = null) =>
        Tagged(Tagged(PointData.Measurement($"substation_{measurement}"), "site", siteId), "circuit", circuit)
            .Timestamp(timeMs, WritePrecision.Ms);

    private PointData Telemetry(Sample sample, OutboxMessage message) => With(Point("telemetry", message.TimeMs, sample.Circuit),
    [
        .. sample.Derived.Select(derived => (derived.Key, (object?)Rounded(derived.Value))),
        .. sample.Values.Select(value => (value.Key.Name(), (object?)Rounded(value.Value))),
        ("missing_signals", (double)sample.Quality.Count),
        ("seq", (double?)message.Seq),
        ("clock_unsynchronised", sample.ClockUnsynchronised ? true : null),
    ]);

    // The same digits as in JSON.
    private static double Rounded(double value) =>
        double.Parse(value.ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private PointData Test(TestResult result, long timeMs) => With(Point("test", timeMs, result.Circuit).Tag("kind", ContractJson.Name(result.Kind)),
    [
        .. Flatten("", result.Results),
        ("id", result.Id),
        ("status", ContractJson.Name(result.Status)),
        ("reason", result.Reason),
        ("completed", result.Status == TestStatus.Completed),
        ("handed_back", result.HandedBack),
    ]);

    private IEnumerable<PointData> Report(SiteReport report, long timeMs)
    {
        var standing = Standing.Of(report.Severity, report.Circuits.Values, report.Brief?.Water);
        yield return With(Point("summary", timeMs),
        [
            ("severity", (double)Standing.Level(standing.Severity)),
            ("findings", (double)report.Findings.Count),
            ("below_rangeability_pct", standing.BelowRangeabilityPct),
            ("excess_volume_m3", standing.Water.ExcessVolumeM3),
            ("return_c", standing.Water.ReturnC),
            ("period_s", standing.Water.PeriodS),
            ("score", standing.Score),
            ("time_s", Math.Floor(timeMs / 1000.0)),
        ]);
        foreach (var (name, circuit) in report.Circuits)
        {
            yield return With(
                Point("circuit", timeMs, name),
                [
                    ("below_rangeability_pct", circuit.BelowRangeabilityPct),
                    ("excess_volume_m3", circuit.ExcessVolumeM3),
                    ("window_s", circuit.WindowS),
                ]);
        }

        var findings = report.Findings.Select(active => (active, true)).Concat(report.Ended.Select(ended => (ended, false)));
        foreach (var (finding, isActive) in findings)
        {
            var point = Tagged(Tagged(Point("finding", timeMs, finding.Circuit), "code", finding.Code), "id", finding.Id);
            yield return With(point,
            [
                ("active", isActive),
                ("severity", (double)Standing.Level(finding.Severity)),
                ("cause", finding.Cause),
                ("message", finding.Message),
                ("advice", finding.Advice),
            ]);
        }
    }
}
