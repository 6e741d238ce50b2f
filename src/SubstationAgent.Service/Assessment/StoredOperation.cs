using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Substations;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Service.Sites;
using SubstationAgent.Telemetry;

namespace SubstationAgent.Service.Assessment;

/// <summary>The last day of ordinary operation that was recorded, evaluated. Each part is null if nothing was.</summary>
/// <param name="Common">What concerns the whole site.</param>
internal sealed record StoredOperation(TestResult? Common, IReadOnlyDictionary<string, TestResult?> Circuits)
{
    public static StoredOperation Of(Site site, Store store)
    {
        var ends = site.Circuits.ToDictionary(circuit => circuit.Name, circuit => store.History.Span(circuit.Name)?.Last);
        if (ends.Values.Max() is not { } last)
        {
            return new(null, site.Circuits.ToDictionary(circuit => circuit.Name, _ => (TestResult?)null));
        }

        var meter = site.SharedMeter is { } shared && site.HeatMeter!.IsDeclared ? Day(shared) : null;
        var recorded = CommonRows.Of(site, meter, [.. site.Circuits.Select(circuit => (Day(circuit), store.ContextOf(circuit)))]);
        var whole = SubstationEvaluator.Evaluate(recorded);
        return new(AsResult(whole.Common, last), site.Circuits.ToDictionary(circuit => circuit.Name, Own));

        Recording Day(Circuit source) => store.OrdinaryOperation(site, source, last - LiveWindow.Length, last, LiveWindow.MostRows);

        TestResult? Own(Circuit circuit)
        {
            var day = whole.Circuits[circuit.Name].Evaluation;
            var evaluation = store.LastSeason(circuit, last)?.AddTo(day) ?? day;
            return evaluation.Totals.WindowS > 0 && ends[circuit.Name] is { } ended ? AsResult(evaluation, ended) : null;
        }

        TestResult AsResult(Evaluation evaluation, DateTimeOffset ended) =>
            new("operation", TestKind.Trend, TestStatus.Completed, evaluation) { Started = recorded.Circuits[0].Recording.Start, Ended = ended };
    }
}
