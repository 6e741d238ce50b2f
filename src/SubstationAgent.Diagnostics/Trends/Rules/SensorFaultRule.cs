using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Trends.Evidence;
using SubstationAgent.Diagnostics.Trends.Sensors;
using static SubstationAgent.Diagnostics.Recordings.Signal;

namespace SubstationAgent.Diagnostics.Trends.Rules;

/// <summary>Finds what cannot be believed, and keeps it from the other rules.</summary>
internal sealed class SensorFaultRule() : TrendRule(FindingKinds.SensorFault)
{
    // A sensor that is wrong for more of the time than this is not trusted for the rest.
    private const double MostBadShare = 0.25;

    // Each check sees only what those before it left, so one bad sensor gives one finding.
    private static readonly Func<Trend, IEnumerable<SensorDoubt>>[] Checks =
        [ImpossibleValues.In, FrozenLog.In, FrozenValues.In, IndoorAir.In, Contradictions.Swaps, Contradictions.AgainstHeatBalance];

    public override IReadOnlyList<Signal[]> Needs =>
        [[SecondarySupply], [PrimarySupply], [PrimaryReturn], [SecondaryReturn], [PrimaryFlow], [Outdoor]];

    public override bool VetsReadings => true;

    public override RuleResult Check(Trend trend)
    {
        var trusted = trend;
        var doubts = new List<SensorDoubt>();
        foreach (var check in Checks)
        {
            foreach (var doubt in check(trusted).ToList().Where(doubt => doubt.Signals.All(signal => trusted.Has(signal))))
            {
                trusted = Without(trusted, doubt);
                doubts.Add(doubt);
            }
        }

        var findings = doubts
            .Where(doubt => !doubt.IsPassing)
            .Select(doubt => Describe(trend, doubt))
            .DistinctBy(finding => finding.Id)
            .ToList();
        var outcome = findings.Count > 0 || trend.Operation.Running.Count >= Rows.Least || trend.Operation.IsBareLoop
            ? new RuleResult { Findings = findings }
            : RuleResult.CannotTell(Messages.SensorFaultTrend.NoFlow);
        var notes = doubts.Where(doubt => doubt.IsPassing)
            .Select(doubt => Messages.SensorFaultTrend.LeftOut(doubt.Seconds, doubt.Signals[0].Words())).ToList();
        if (trusted.Operation.Flow.JoinedReadingsS is { } intervalS)
        {
            notes.Add(Messages.SensorFaultTrend.JoinedReadings(intervalS));
        }

        return outcome with { Trusted = trusted, Assumptions = notes };
    }

    private static Trend Without(Trend trend, SensorDoubt doubt)
    {
        if (doubt.IsHint)
        {
            return trend;
        }

        // A frozen log says nothing against the sensors.
        var keepsTheRest = doubt.IsPassing || doubt.Cause == SensorTrouble.FrozenLog || doubt.Seconds <= MostBadShare * trend.CoveredS;
        return trend.With(doubt.Signals.ToDictionary(signal => signal, signal => keepsTheRest ? doubt.Remainder(trend[signal]!) : null));
    }

    private Finding Describe(Trend trend, SensorDoubt doubt)
    {
        var signal = doubt.Signals[0];
        var evidence = new Facts
        {
            ["signals"] = FactValue.List(doubt.Signals, one => one.Name()),
            ["duration_s"] = doubt.Seconds,
        };
        Signal[] alike = [.. new[] { PrimarySupply, PrimaryReturn, SecondarySupply, SecondaryReturn }.Union(doubt.Signals)
            .Where(other => other.Unit() == signal.Unit())];
        return Warning(trend, doubt.FirstRow, doubt.Message, doubt.Advice, evidence, confidence: null) with
        {
            Severity = doubt.IsHint ? Severity.Info : Severity.Warning,
            Subject = doubt.Cause == SensorTrouble.FrozenLog ? null : signal.Name(),
            Cause = ContractJson.Name(doubt.Cause),
            Proof = TimeCharts.Of(trend, Messages.SensorFaultTrend.Chart(signal.Words()), .., alike),
        };
    }
}
