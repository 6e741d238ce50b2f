using SubstationAgent.Cli;
using SubstationAgent.Import;
using SubstationAgent.Input;
using SubstationAgent.Telemetry.Fleet;

namespace SubstationAgent.Commands.Fleet;

/// <summary>A folder with one export for each site. Each core reads one file at a time, and only its row is kept.</summary>
internal sealed class ExportFolder(FleetSurvey survey) : IFleetSource
{
    private const int ProgressLines = 10;

    /// <param name="siteFile">It is no export, should it lie in the folder.</param>
    public static async Task<ExportFolder> AnalyseAsync(string folder, AnalysisRequest request, string? siteFile, Terminal terminal, CancellationToken stop)
    {
        var exports = List(folder, siteFile);
        var sites = new FleetSite[exports.Count];
        var now = TimeProvider.System.GetUtcNow();
        var reportEvery = terminal.IsWatched ? 1 : Math.Max(ProgressLines, exports.Count / ProgressLines);
        var (done, counting) = (0, new Lock());
        try
        {
            // An evaluation cannot be interrupted, so Ctrl-C stops the waiting for it.
            await Parallel.ForAsync(0, exports.Count, stop, AnalyseOne).WaitAsync(stop);
        }
        finally
        {
            terminal.EndProgress();
        }

        return new(new(sites, isComplete: true));

        ValueTask AnalyseOne(int index, CancellationToken cancel)
        {
            sites[index] = ExportedSite.Analyse(exports[index].Id, exports[index].Path, request, now, cancel);
            lock (counting)
            {
                if (++done % reportEvery == 0 || done == exports.Count)
                {
                    terminal.Progress($"Read {done:N0} of {exports.Count:N0} files");
                }
            }

            return ValueTask.CompletedTask;
        }
    }

    public FleetSurvey Survey() => survey;

    public Task<FleetSite> InFullAsync(FleetSite site, CancellationToken stop) => Task.FromResult(site);

    private static List<(string Id, string Path)> List(string folder, string? siteFile)
    {
        if (!Directory.Exists(folder))
        {
            throw InputException.In(folder, null, "There is no such folder.", "Give --files a folder that holds one export for each site.");
        }

        var sitePath = siteFile is null ? null : Path.GetFullPath(siteFile);
        var paths = Directory.EnumerateFiles(folder).Where(path => !IsHidden(path) && Path.GetFullPath(path) != sitePath).ToList();
        if (paths.Count == 0)
        {
            throw InputException.In(folder, null, "The folder holds no files.", "Put one export for each site in it. Folders inside it are not read.");
        }

        // Files that differ only in their extension keep it, so that each row has an id of its own.
        return [.. paths.GroupBy(IdOf).SelectMany(alike => alike, (alike, path) => (alike.Count() == 1 ? alike.Key : Path.GetFileName(path), path))];
    }

    // Excel keeps a file whose name starts with ~$ beside one that is open.
    private static bool IsHidden(string path) => Path.GetFileName(path) is ['.', ..] or ['~', '$', ..];

    private static string IdOf(string path)
    {
        var name = Path.GetFileNameWithoutExtension(path);
        var isPacked = Path.GetExtension(path).ToUpperInvariant() is ".GZ" or ".ZIP";
        var hasOwnExtension = Path.GetExtension(name).ToUpperInvariant() is ".CSV" or ".TSV" or ".TXT" or ".JSONL";
        return isPacked && hasOwnExtension ? Path.GetFileNameWithoutExtension(name) : name;
    }
}
