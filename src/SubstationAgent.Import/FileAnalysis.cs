using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Substations;
using SubstationAgent.Diagnostics.ValveTests;
using SubstationAgent.Import.Columns;
using SubstationAgent.Input;

namespace SubstationAgent.Import;

/// <summary>Reads recordings or trends and evaluates them as a live test or the service would.</summary>
public static class FileAnalysis
{
    private const int RowsWorthProgress = 500_000;

    /// <param name="now">Dates the findings of a file that has no clock.</param>
    /// <exception cref="InputException">If a file cannot be read without a guess.</exception>
    public static AnalysisResult Run(AnalysisRequest request, DateTimeOffset now, CancellationToken stop = default)
    {
        var files = ReadAll(request, stop);
        var rows = FileMerge.Of(files) with { Sources = [.. files.SelectMany(file => file.Sources)] };
        var (layout, shown) = (files[0].Channels.Layout, files[0].Channels.Shown);
        if (rows.TimeS.Length >= RowsWorthProgress)
        {
            request.Options.Progress?.Invoke($"Evaluating {rows.TimeS.Length:N0} rows");
        }

        var understood = files.ConvertAll(file => file.Understood);
        var kind = request.Kind ?? (shown is null ? TestKind.Trend : TestKindGuess.Of(rows.Of(shown.Name).FilledFrom(rows.Of(null))));
        if (request.Kind is null && shown is not null)
        {
            var note = Message.Join(Messages.FileNotes.KindGuessed(ContractJson.Name(kind)), Messages.FileNotes.ToChange("--as KIND"));
            understood[0] = understood[0] with { Notes = [.. understood[0].Notes, note] };
        }

        var substation = kind == TestKind.Trend ? Diagnose(rows, layout, understood, rows.Start ?? now) : null;
        var evaluation = substation is null ? EvaluateTest(kind, rows, shown, understood) : Gather(substation, shown);
        var result = new TestResult(Path.GetFileName(understood[0].File), kind, TestStatus.Completed, Dated(evaluation, rows.Start ?? now))
        {
            Circuit = shown?.Name,
            Started = rows.Start,
            Ended = rows.Start?.AddSeconds(rows.TimeS[^1]),
        };
        return new(result, understood, substation);
    }

    private static List<ReadFile> ReadAll(AnalysisRequest request, CancellationToken stop)
    {
        var channels = request.Site is { } site
            ? new Channels(request.Circuit is { } name ? site.Around(name) : site, request.Circuit)
            {
                SiteCircuits = [.. site.Circuits.Select(one => one.Name)],
            }
            : null;

        // With no site, the first file says what there is to look for. The others are read two at a time, and fail in their order.
        List<ReadFile> files = [Read(0)];
        foreach (var pair in Enumerable.Range(1, request.Paths.Count - 1).Chunk(2))
        {
            var reads = Array.ConvertAll(pair, index => Task.Run(() => Read(index), CancellationToken.None));
            files.AddRange(Task.WhenAll(reads).GetAwaiter().GetResult());
        }

        var wanted = Mapping.ParseAll(request.Options.Mappings).Where(mapping => mapping.Signal is not null && mapping.Target.Length > 0);
        return wanted.Except(files.SelectMany(file => file.Mapped)).FirstOrDefault() is { } unmet
            ? throw new InputException($"--map {unmet.Name}: none of the files has a column '{unmet.Target}'.", "Check it against their headers.")
            : files;

        ReadFile Read(int index) => TrendFile.Read(
            request.Paths[index], request.OptionsFor(index), (columns, mappings, log) => channels ??= ImpliedSite.Of(columns, mappings, log),
            request.Paths.Count > 1, stop);
    }

    private static Evaluation EvaluateTest(TestKind kind, ChannelRows rows, CircuitLayout? circuit, List<Understanding> understood)
    {
        if (circuit is null)
        {
            throw new InputException($"--as {ContractJson.Name(kind)} is a test of one valve.", "Name its circuit with --site and --circuit.");
        }

        var evaluation = ValveTestEvaluator.Evaluate(kind, rows.Of(circuit.Name).FilledFrom(rows.Of(null)), rows.ContextOf(circuit));
        return LostSensors.AddTo(evaluation, circuit.Name, ColumnsOf(understood, circuit.Name, SubstationLayout.MeterName));
    }

    private static SubstationEvaluation Diagnose(ChannelRows rows, SubstationLayout layout, List<Understanding> understood, DateTimeOffset since)
    {
        var whole = SubstationEvaluator.Evaluate(layout.Arrange(rows.Of(null), circuit => (rows.Of(circuit.Name), rows.ContextOf(circuit))));
        var common = layout.IsMeterShared ? ColumnsOf(understood, SubstationLayout.MeterName) : [];
        return whole with
        {
            Common = Dated(LostSensors.AddTo(whole.Common, null, common), since),
            Circuits = layout.Circuits.ToDictionary(circuit => circuit.Name, Own),
        };

        CircuitEvaluation Own(CircuitLayout circuit)
        {
            var own = whole.Circuits[circuit.Name];
            var columns = ColumnsOf(understood, circuit.Name, layout.IsMeterShared ? circuit.Name : SubstationLayout.MeterName);
            return own with { Evaluation = Dated(LostSensors.AddTo(own.Evaluation, circuit.Name, columns), since) };
        }
    }

    /// <summary>One circuit with what it has in common with the others, or else the findings of all.</summary>
    private static Evaluation Gather(SubstationEvaluation substation, CircuitLayout? shown)
    {
        var common = substation.Common;
        if (shown is null)
        {
            var findings = common.Findings.Concat(substation.Circuits.Values.SelectMany(circuit => circuit.Evaluation.Findings));
            return common with { Findings = [.. findings.OrderByDescending(finding => finding.Severity)] };
        }

        var own = substation.Circuits[shown.Name].Evaluation;
        return own with
        {
            Findings = [.. own.Findings, .. common.Findings],
            Skipped = [.. own.Skipped.Union(common.Skipped)],
            Assumptions = [.. own.Assumptions.Union(common.Assumptions)],
        };
    }

    private static IEnumerable<UnderstoodColumn> ColumnsOf(List<Understanding> understood, params string[] owners) =>
        understood.SelectMany(file => file.Columns).Where(column => column.Circuit is null || owners.Contains(column.Circuit));

    private static Evaluation Dated(Evaluation evaluation, DateTimeOffset since) =>
        evaluation with { Findings = [.. evaluation.Findings.Select(finding => finding with { Since = finding.Since ?? since })] };
}
