using System.Text;
using System.Text.Json.Nodes;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Telemetry.Fleet;
using SubstationAgent.Telemetry.Forwarding;
using SubstationAgent.Telemetry.Influx;
using SubstationAgent.Telemetry.Reports;

namespace SubstationAgent.Telemetry.Tests.Influx;

public sealed class ShippedQueryTests(ShippedQueryTests.FilledServers servers) : IClassFixture<ShippedQueryTests.FilledServers>
{
    private const string Database = "fleet";

    private InfluxDb Influx => servers.Both.Influx;

    private VictoriaMetrics Victoria => servers.Both.Victoria;

    [Fact]
    public async Task The_ranking_is_that_of_fleet_among_wasteful_sites()
    {
        var sites = servers.Reports.Select(site => SiteMessages.Summary(site.Key, Encoding.UTF8.GetBytes(site.Value.SummaryJson())));
        var first = new FleetSurvey([.. sites], isComplete: true).In(FleetOrder.Worth).Take(20).Select(site => site.Id);

        Assert.Equal(first, (await Influx.Query(Database, Query("ranking.influxql"))).Select(row => (string)row["site"]));
        Assert.Equal(first, (await Victoria.Query(Query("ranking.promql"))).Select(series => (string)series.Labels["site"]));
    }

    [Fact]
    public async Task The_severe_and_the_silent_sites_are_found_and_a_finding_counts_its_sites_once()
    {
        var severe = servers.Reports.Where(site => site.Value.Severity > Severity.Info).Select(site => site.Key).Order();

        Assert.Equal(severe, (await Influx.Query(Database, Query("severe.influxql"))).Select(row => (string)row["site"]).Order());
        Assert.Equal(severe, (await Victoria.Query(Query("severe.promql"))).Select(series => (string)series.Labels["site"]).Order());
        Assert.Equal("site 11", (string)(await Influx.Query(Database, Query("silent.influxql")))[0]["site"]);
        Assert.Equal("site 11", (string)Assert.Single(await Victoria.Query(Query("silent.promql"))).Labels["site"]);
        Assert.Equal(30, (double)Assert.Single(await Influx.Query(Database, Query("findings.influxql")))["sites"]);
        Assert.Equal(30, Assert.Single(await Victoria.Query(Query("findings.promql"))).Value);
    }

    [Theory]
    [InlineData("influxql", "query")]
    [InlineData("promql", "expr")]
    public void The_fleets_dashboard_asks_exactly_the_shipped_queries(string language, string key) => Assert.Equal(
        Directory.GetFiles(Repository.File("deploy/queries"), $"*.{language}").Select(path => Query(Path.GetFileName(path))).Order(),
        QueriesOf($"fleet-{language}", key).Order());

    [Fact]
    public async Task A_sites_dashboard_gets_its_own_findings_and_values_from_InfluxDB()
    {
        var queries = QueriesOf("site-influxql", "query").ConvertAll(query => query
            .Replace("${site:regex}", "site 1").Replace("$timeFilter", "time > now() - 1d").Replace("$__interval", "1h"));

        Assert.Equal(40, (await Influx.Query(Database, (string)Dashboard("site-influxql")["templating"]["list"][1]["query"])).Count);
        Assert.Equal(["dhw:hunting", "dhw:hunting:winter"], (await Influx.Query(Database, queries[0])).Select(row => (string)row["id"]).Order());
        Assert.Empty(await Influx.Query(Database, queries[0].Replace("site 1", "site 4")));
        foreach (var chart in queries.Skip(1))
        {
            Assert.Equal(1, (await Influx.Query(Database, chart)).Select(row => (double?)row["mean"]).OfType<double>().Last());
        }
    }

    [Fact]
    public async Task A_sites_dashboard_gets_its_own_findings_and_values_from_VictoriaMetrics()
    {
        var queries = QueriesOf("site-promql", "expr").ConvertAll(query => query.Replace("$site", "site 1").Replace("$__interval", "2h"));

        Assert.Equal(["dhw:hunting", "dhw:hunting:winter"], (await Victoria.Query(queries[0])).Select(series => (string)series.Labels["id"]).Order());
        Assert.Empty(await Victoria.Query(queries[0].Replace("site 1", "site 4"), expectedSeries: 0));
        foreach (var chart in queries.Skip(1))
        {
            Assert.Equal(1, Assert.Single(await Victoria.Query(chart)).Value);
        }
    }

    private static JsonNode Dashboard(string name) => JsonNode.Parse(File.ReadAllText(Repository.File($"deploy/grafana/{name}.json")));

    private static List<string> QueriesOf(string dashboard, string key) =>
        [.. Dashboard(dashboard)["panels"].AsArray().SelectMany(panel => panel["targets"].AsArray(), (_, target) => (string)target[key])];

    private static string Query(string name) => File.ReadAllText(Repository.File($"deploy/queries/{name}")).Trim();

    /// <summary>Forty sites, each of whose values is its number. Every fourth has no finding any more, and the rest have one twice.</summary>
    public sealed class FilledServers : IAsyncLifetime
    {
        private static readonly DateTimeOffset Now = DateTimeOffset.UtcNow;

        public Servers Both { get; } = new();

        internal Dictionary<string, SiteReport> Reports { get; } = Enumerable.Range(0, 40).ToDictionary(site => $"site {site}", Report);

        public async ValueTask InitializeAsync()
        {
            await Both.InitializeAsync();
            var lines = string.Join('\n', Reports.SelectMany((site, number) => Messages(site.Value, number).Select(new InfluxPoints(site.Key).Lines)));
            foreach (var settings in new[] { await Both.NewDatabase(Database), Both.ToVictoria() })
            {
                using var writer = new InfluxWriter(settings.Influx);
                Assert.Null(await writer.WriteAsync(lines, CancellationToken.None));
            }

            await Both.Victoria.Query(
                """last_over_time({__name__=~"substation_(summary_time_s|finding_active|telemetry_power)"}[7d]) keep_metric_names""", 150);
        }

        public ValueTask DisposeAsync() => Both.DisposeAsync();

        private static SiteReport Report(int site)
        {
            var finding = Box.Hunting with { Severity = (Severity)(site % 3) };
            return new(Now.AddMinutes(site == 11 ? -600 : -2 - site), site % 4 == 0 ? [] : [finding, finding with { Case = "winter" }], Box.Figures)
            {
                Ended = site % 4 == 0 ? [finding] : [],
                Brief = new($"Tamme {site}", new(50, 100, site, 86400), [], null),
            };
        }

        private static OutboxMessage[] Messages(SiteReport report, double value)
        {
            // Two days ago every site was at its worst, which must no longer count.
            var old = new SiteReport(Now.AddDays(-2), [Box.Hunting with { Severity = Severity.Critical }], Box.Figures);
            var sample = new Sample(
                "dhw",
                report.Time,
                Enum.GetValues<Signal>().ToDictionary(signal => signal, _ => value),
                new Dictionary<Signal, string>(),
                new Dictionary<string, double> { ["estimated_primary_flow_m3h"] = value });
            return [OutboxMessage.Of(sample), .. new[] { old, report }.Select(one => OutboxMessage.Event(MessageKind.Report, "", one.Time, ContractJson.Write(one)))];
        }
    }
}
