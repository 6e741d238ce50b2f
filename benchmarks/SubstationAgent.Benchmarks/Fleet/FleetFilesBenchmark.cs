using System.Diagnostics;
using System.Text.Json.Nodes;

namespace SubstationAgent.Benchmarks.Fleet;

/// <summary>Times the whole program. Arguments: the numbers of sites.</summary>
internal sealed class FleetFilesBenchmark() : Benchmark("fleet-files", "fleet --files on 1,000 and 10,000 sites, with a month of hourly readings each")
{
    private const int TargetMsPerSite = 20;

    public override async Task RunAsync(string[] arguments)
    {
        foreach (var sites in arguments.Length > 0 ? arguments.Select(int.Parse) : [1_000, 10_000])
        {
            using var folder = new TempFolder();
            var random = new Random(1);
            for (var site = 0; site < sites; site++)
            {
                folder.Write($"site-{site}.csv", MeterExport.Hourly(30, 0.5 + (5 * random.NextDouble()), random.Next(35, 70), seed: site));
            }

            var watch = Stopwatch.StartNew();
            using var fleet = ChildProcess.Agent("fleet", "--files", folder.Path, "--json");
            var usage = await Usage.UntilTheEnd(fleet);
            var tookS = watch.Elapsed.TotalSeconds;
            var ranked = JsonNode.Parse(fleet.Output)!["sites"]!.AsArray().Count(site => site!["excess_m3_per_day"] is not null);
            Console.WriteLine($"{sites} files: {ranked} ranked in {tookS:0.0} s, {usage} (target: all, in {sites * TargetMsPerSite / 1000} s)");
        }
    }
}
