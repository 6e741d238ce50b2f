using System.Text.Json.Nodes;

namespace SubstationAgent.Tests.Fleet;

public sealed class FleetCommandTests : IAsyncLifetime
{
    private Mosquitto broker;

    public async ValueTask InitializeAsync() => broker = await Mosquitto.Start();

    public ValueTask DisposeAsync()
    {
        broker.Dispose();
        return default;
    }

    [Fact]
    public async Task Sites_are_ranked_worst_first_and_bad_summaries_stop_nothing()
    {
        await Fill();

        var run = await Invocation.Run("fleet", "--broker", broker.Address, "--json", "--fail-on", "critical");
        var sites = run.Json["sites"].AsArray();

        Assert.Equal(1, run.ExitCode);
        Assert.Equal(
            [
                "critical up", "often-below up", "much-volume down", "=A1 silent", "broken up",
                "nested unknown", "no-summary up", "healthy up", "odd up",
            ],
            sites.Select(site => $"{site["id"]} {site["status"]}"));
        Assert.Equal("Its summary cannot be read.", (string)sites[4]["problem"]);
        Assert.Null(sites[8]["below_rangeability_pct"]);
    }

    [Fact]
    public async Task A_filter_keeps_the_sites_with_that_finding_and_CSV_keeps_text_from_running()
    {
        await Fill();

        var rows = (await Invocation.Run("fleet", "--broker", broker.Address, "--finding", "valve-leak", "--csv")).Output.TrimEnd().Split('\n');

        Assert.Equal(3, rows.Length);
        Assert.StartsWith("1,much-volume,down,warning,5,900,", rows[1]);
        Assert.StartsWith("2,'=A1,silent,warning,5,1,", rows[2]);
        Assert.Contains(",valve-leak,\"dhw: Bring a \"\"DN20\"\", and seals.\",,'=A1,", rows[2]);
    }

    [Fact]
    public async Task A_finding_of_the_design_review_is_marked_and_does_not_count_as_measured()
    {
        await broker.Publish("substation/paper/summary", """{"findings": [{"code": "below-rangeability", "case": "winter"}]}""", retain: true);
        await broker.Publish("substation/seen/summary", """{"findings": [{"code": "below-rangeability"}]}""", retain: true);

        var table = await Invocation.Run("fleet", "--broker", broker.Address, "--top", "1");
        var measured = await Invocation.Run("fleet", "--broker", broker.Address, "--finding", "below-rangeability", "--measured", "--json");

        Assert.Contains("below-rangeability (design)", table.Output);
        Assert.Equal("seen", (string)Assert.Single(measured.Json["sites"].AsArray())["id"]);
    }

    [Fact]
    public async Task By_worth_measurement_outranks_design_data_and_a_site_of_the_first_release_ranks_too()
    {
        await broker.Retain(
        [
            ("substation/paper/summary", """
                {"findings": [{"code": "undersized-valve", "severity": "critical", "case": "winter"}],
                 "water": {"return_c": 41, "volume_m3": 900, "excess_volume_m3": 30, "period_s": 86400}}
                """),
            ("substation/new/summary", """
                {"name": "Tamme 12;=1+1", "findings": [{"id": "dhw:hunting", "code": "hunting", "severity": "warning", "advice": "Long."}],
                 "actions": [{"finding": "dhw:hunting", "action": "Fit it.", "parts": [{"kind": "valve", "kvs": 1.6}, {"kind": "?"}]}],
                 "water": {"return_c": 55, "excess_volume_m3": 1, "period_s": 7200}}
                """),
            ("substation/old/summary", Summary("warning", "valve-leak", 0, 5)),
            ("substation/old/status", """{"status": "up", "name": "Kase 3", "version": "0.1.0"}"""),
        ]);

        var ranked = (await Invocation.Run("fleet", "--broker", broker.Address, "--order", "worth", "--json")).Json;
        var sites = ranked["sites"].AsArray();

        Assert.Equal(["Tamme 12;=1+1", "Kase 3", "paper"], sites.Select(site => (string)site["name"]));
        Assert.Equal(("Fit it.", 12), ((string)sites[0]["action"], (double)sites[0]["excess_m3_per_day"]));
        Assert.Equal("Bring a \"DN20\", and seals.", (string)sites[1]["action"]);
        Assert.Equal(Messages.FleetGaps.OldAgent, (string)sites[1]["missing"]["return_c"]);
        Assert.Equal(1.6, (double)Assert.Single(ranked["parts"].AsArray())["part"]["kvs"]);
        Assert.Contains("Tamme 12;'=1+1", (await Invocation.Run("fleet", "--broker", broker.Address, "--csv")).Output);
    }

    [Fact]
    public async Task The_table_says_what_to_bring_and_who_is_silent()
    {
        await Fill();

        var output = (await Invocation.Run("fleet", "--broker", broker.Address, "--top", "1")).Output;

        Assert.Contains("CRITICAL", output);
        Assert.Contains("Bring a \"DN20\", and seals.", output);
        Assert.Contains("=A1: silent, last heard 10 h ago", output);
        Assert.DoesNotContain("often-below", output);
    }

    [Fact]
    public async Task A_broker_that_is_not_there_is_exit_3_and_a_bad_address_exit_2()
    {
        var absent = await Invocation.Run("fleet", "--broker", $"127.0.0.1:{Loopback.FreePort()}");

        Assert.Equal(3, absent.ExitCode);
        Assert.Contains("cannot be reached", absent.Errors);
        Assert.Equal(2, (await Invocation.Run("fleet", "--broker", "127.0.0.1:99999")).ExitCode);
    }

    private static IEnumerable<(string, string)> Site(string id, string summary, string status = "up") =>
        new[] { ($"substation/{id}/summary", summary), ($"substation/{id}/status", $$"""{"status":"{{status}}"}""") }
            .Where(message => message.Item2 is not null);

    private static string Summary(string severity, string code, double belowPct, double excessM3, int hoursAgo = 0) => new JsonObject
    {
        ["id"] = "not-the-topics",
        ["time"] = DateTimeOffset.UtcNow.AddHours(-hoursAgo),
        ["severity"] = severity,
        ["findings"] = code is null
            ? new JsonArray()
            : [new JsonObject { ["code"] = code, ["severity"] = severity, ["circuit"] = "dhw", ["advice"] = "Bring a \"DN20\", and seals." }],
        ["circuits"] = new JsonObject
        {
            ["dhw"] = new JsonObject { ["below_rangeability_pct"] = belowPct, ["excess_volume_m3"] = excessM3, ["window_s"] = 86400 },
        },
    }.ToJsonString();

    private Task Fill() => broker.Retain(
    [
        .. Site("healthy", Summary(null, null, 0, 0)),
        .. Site("=A1", Summary("warning", "valve-leak", 5, 1, hoursAgo: 10)),
        .. Site("much-volume", Summary("warning", "valve-leak", 5, 900), "down"),
        .. Site("often-below", Summary("warning", "hunting", 60, 2)),
        .. Site("critical", Summary("critical", "hot-water-limits", 0, 0)),
        .. Site("broken", "{\"time\":"),
        .. Site("nested", new string('[', 100_000), "?"),
        .. Site("odd", """
            {"time":7,"severity":[],"findings":[3,null],"circuits":{"a":5,"b":{"below_rangeability_pct":1e999,"excess_volume_m3":"x"}}}
            """),
        .. Site("no-summary", null),
    ]);
}
