using System.Diagnostics;
using System.IO.Compression;
using System.Text.Json.Nodes;
using SubstationAgent.Testing;

namespace SubstationAgent.Benchmarks.Import;

/// <summary>Times the whole program, from its start to its last finding. The kernel's count of its peak memory is read while it runs.</summary>
internal sealed class ImportBenchmark() : Benchmark("import", "analyze on one to ten years of one-minute rows, and on files past the size limit")
{
    private const string Site = """
        format: 1
        site: { id: benchmark, timezone: Europe/Tallinn }
        circuits:
          heating:
            service: radiators
            valve: { kvs: 6.3, characteristic: equal-percentage, rangeability: 50, stroke_time: 60 s }
            exchanger: { area: 5.8 m2, k_available: 4500 W/m2K, rated_at: winter }
            cases:
              winter: { load: 400 kW, primary: 105/55 °C, secondary: 50/70 °C, available_dp: 150 kPa }
        """;

    public override async Task RunAsync(string[] arguments)
    {
        using var folder = new TempFolder();
        var site = folder.Write("site.yaml", Site);
        Console.WriteLine($"{"File",-36} {"Rows read",11} {"Time",8} {"CPU",8} {"Peak",9}  Target");
        foreach (var (years, asExported) in new[] { (1, false), (1, true), (3, false), (10, false) })
        {
            var file = YearFile.Write(folder["trend"], years, asExported);
            await Measure(
                $"{years} y, {(asExported ? "gzip, newest first" : "CSV")}, {new FileInfo(file).Length >> 20} MiB",
                [file],
                site,
                $"{3 * years} s, {400 * years} MiB");
        }

        await Measure("1 y, one value a row", YearFile.OneValueARow(folder["long.csv"]), site, "3 s, 400 MiB");
        await Measure("1 y, JSON lines", YearFile.JsonLines(folder["year.jsonl"]), site, "3 s, 400 MiB");
        await Measure("1 y, a file for each point", YearFile.OneFileAPoint(folder["point"]), site, "3 s, 400 MiB");
        await Measure("gzip past the limit of lines", [Oversized(folder["lines.gz"], 60)], site, "refused");
        await Measure("gzip past the limit of bytes", [Oversized(folder["bytes.gz"], 1000)], site, "refused");
    }

    private static async Task Measure(string name, string[] files, string site, string target)
    {
        var watch = Stopwatch.StartNew();
        using var agent = ChildProcess.Agent(["analyze", .. files, "--site", site, "--json"]);
        using var process = Process.GetProcessById(agent.Id);
        var (peakBytes, cpu) = (0L, TimeSpan.Zero);
        while (!agent.HasExited)
        {
            try
            {
                process.Refresh();
                (peakBytes, cpu) = (Math.Max(peakBytes, process.PeakWorkingSet64), process.TotalProcessorTime);
            }
            catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                // It ended between the two calls.
                break;
            }

            await Task.Delay(10);
        }

        await agent.Exited();
        var rows = agent.ExitCode == 0 ? $"{(int)JsonNode.Parse(agent.Output)!["understood"]!["rows"]!:N0}" : $"exit {agent.ExitCode}";
        var times = $"{watch.Elapsed.TotalSeconds,6:0.0} s {cpu.TotalSeconds,6:0.0} s";
        Console.WriteLine($"{name,-36} {rows,11} {times} {peakBytes >> 20,5} MiB  {target}");
    }

    // One small member, repeated until the file unpacks to 8 GiB.
    private static string Oversized(string path, int lineBytes)
    {
        const int MemberBytes = 8 << 20;
        using var member = new MemoryStream();
        using (var writer = new StreamWriter(new GZipStream(member, CompressionLevel.Optimal)))
        {
            writer.Write(string.Concat(Enumerable.Repeat("0,".PadRight(lineBytes - 1, '1') + "\n", MemberBytes / lineBytes)));
        }

        var bytes = member.ToArray();
        File.WriteAllBytes(path, [.. Enumerable.Repeat(bytes, 1024).SelectMany(part => part)]);
        return path;
    }
}
