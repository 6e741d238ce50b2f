using System.Diagnostics;
using System.Text.Json.Nodes;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Telemetry.Reports;
using SubstationAgent.Testing;

namespace SubstationAgent.Benchmarks.Fleet;

/// <summary>Times the whole program, from its start to its last line of JSON. Arguments: the numbers of sites.</summary>
internal sealed class FleetBenchmark() : Benchmark("fleet", "fleet and its page, on a stock Mosquitto that retains 10,000 and 100,000 sites")
{
    private const int RequestsEach = 20;

    private static readonly string[] Codes = ["below-rangeability", "hunting", "poor-cooling", "valve-leak", "fouling", "low-authority"];

    public override async Task RunAsync(string[] arguments)
    {
        foreach (var sites in arguments.Length > 0 ? arguments.Select(int.Parse) : [10_000, 100_000])
        {
            using var broker = await Mosquitto.Start();
            var random = new Random(1);
            var summaries = Enumerable.Range(0, sites).Select(site => (Topic: $"substation/site-{site}/summary", Payload: Summary(random, site)))
                .ToList();
            await broker.Retain(summaries);
            await broker.Retain(Enumerable.Range(0, sites)
                .Select(site => ($"substation/site-{site}/status", $$"""{"status":"up","devices":"{{new string('x', 400)}}"}""")));

            var watch = Stopwatch.StartNew();
            using var fleet = await ChildProcess.Agent("fleet", "--broker", broker.Address, "--json").Exited(600);
            var tookS = watch.Elapsed.TotalSeconds;
            var ranked = JsonNode.Parse(fleet.Output)!["sites"]!.AsArray()
                .Count(site => site!["problem"] is null && (string?)site["status"] == "up");
            Console.WriteLine(
                $"{sites} sites, summaries of {summaries.Average(summary => summary.Payload.Length):0} bytes: "
                    + $"{ranked} ranked in {tookS:0.0} s, exit code {fleet.ExitCode}"
                + (sites == 10_000 ? " (target: all, in 5 s)" : ""));
            await MeasurePage(broker, random);
        }
    }

    private static async Task MeasurePage(Mosquitto broker, Random random)
    {
        var address = $"127.0.0.1:{Loopback.FreePort()}";
        var watch = Stopwatch.StartNew();
        using var fleet = ChildProcess.Agent("fleet", "--broker", broker.Address, "--listen", address);
        await fleet.UntilItPrints(address);
        using var http = new HttpClient { BaseAddress = new($"http://{address}/api/") };
        while (!(bool)JsonNode.Parse(await http.GetStringAsync("fleet?top=25"))!["complete"]!)
        {
            await Task.Delay(1000);
        }

        Console.WriteLine($"  The page is complete after {watch.Elapsed.TotalSeconds:0.0} s: {Usage.Of(fleet)}");
        foreach (var query in (string[])["top=25", "top=25&skip=5000", "top=25&search=tamme+77", "top=25&finding=fouling"])
        {
            var tookMs = new List<double>();
            for (var turn = 0; turn < RequestsEach; turn++)
            {
                // A fleet that changes meanwhile has to be ranked again.
                await broker.Retain([($"substation/site-{turn}/summary", Summary(random, turn))]);
                await Task.Delay(250);
                watch.Restart();
                await http.GetStringAsync($"fleet?{query}");
                tookMs.Add(watch.Elapsed.TotalMilliseconds);
            }

            Console.WriteLine($"  {query}: median {tookMs.Order().ElementAt(RequestsEach / 2):0} ms, slowest {tookMs.Max():0} ms");
        }

        Console.WriteLine($"  In the end: {Usage.Of(fleet)}");
    }

    private static string Summary(Random random, int site)
    {
        List<Finding> findings =
        [
            .. Codes.Where(_ => random.Next(2) == 0).Select(code =>
                new Finding(FindingKinds.Of(code), (Severity)random.Next(3), "dhw", Message.None, Message.Verbatim(new string('x', 200)))),
        ];
        var circuits = new Dictionary<string, CircuitSummary>
        {
            ["dhw"] = new(random.Next(1000) / 10.0, random.Next(500) / 10.0, 86400),
            ["heating"] = new(random.Next(1000) / 10.0, random.Next(500) / 10.0, 86400),
        };
        var brief = new SiteBrief($"Tamme {site}", new(random.Next(35, 70), 200, random.Next(1000) / 10.0, 86400), SiteAction.List(findings), null);
        return new SiteReport(DateTimeOffset.UtcNow, findings, circuits) { Brief = brief }.SummaryJson();
    }
}
