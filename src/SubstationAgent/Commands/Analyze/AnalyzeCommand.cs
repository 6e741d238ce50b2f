using System.CommandLine;
using SubstationAgent.Cli;
using SubstationAgent.Import;

namespace SubstationAgent.Commands.Analyze;

internal sealed class AnalyzeCommand : CliCommand
{
    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "A recording or an exported trend: CSV, TSV, xlsx or JSON lines, also in gzip or zip. Several are joined by their times",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly AnalysisOptions options = new();
    private readonly FailOnOption failOn = new();

    public AnalyzeCommand()
        : base(
            "analyze",
            "Evaluate a recording or an exported trend",
            "analyze trend.csv",
            "analyze controller.csv meter.csv --site site.yaml",
            "analyze export.xlsx --site site.yaml --circuit dhw --map \"primary_flow=Meter 1:l/h\"",
            "analyze step.csv --as step --map time=1 --map command=2:0-255 --map secondary_supply=3:K")
    {
        Add(files);
        foreach (var option in options.All.Append(failOn))
        {
            Add(option);
        }
    }

    public override async Task<ExitCode> RunAsync(ParseResult args, Terminal terminal, CancellationToken stop)
    {
        var request = options.Read(args, terminal.Progress) with { Paths = args.GetValue(files)! };
        AnalysisResult analysis;
        try
        {
            // An evaluation cannot be interrupted, so Ctrl-C stops the waiting for it.
            var now = TimeProvider.System.GetUtcNow();
            analysis = await Task.Run(() => FileAnalysis.Run(request, now, stop), stop).WaitAsync(stop);
        }
        finally
        {
            terminal.EndProgress();
        }

        terminal.Result(analysis.ToJson(), () => terminal.Analysis(analysis));
        return failOn.Judge(args, analysis.Result.Findings);
    }
}
