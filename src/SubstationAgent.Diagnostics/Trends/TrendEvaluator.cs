using System.Collections.Concurrent;
using SubstationAgent.Diagnostics.Advising;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Trends.Evidence;

namespace SubstationAgent.Diagnostics.Trends;

/// <summary>Diagnoses a circuit from its ordinary operation.</summary>
public static class TrendEvaluator
{
    // Rules only read the trend, so a long file's can run side by side. The service's day stays on one core.
    private const int RowsWorthAllCores = 100_000;

    private static readonly TrendRule[] Rules = [.. FindingKinds.All.Select(kind => kind.Rule?.Invoke()).OfType<TrendRule>()];

    public static Evaluation Evaluate(Recording recording, CircuitContext context) => Evaluate(CheckSensors(recording, context));

    internal static CheckedTrend CheckSensors(Recording recording, CircuitContext context)
    {
        var trend = new Trend(recording, context);
        var outcomes = new List<(TrendRule Rule, RuleResult Outcome)>();
        foreach (var rule in Rules.Where(rule => rule.VetsReadings && rule.AppliesTo(trend)))
        {
            outcomes.Add((rule, Check(rule, trend)));
            trend = outcomes[^1].Outcome.Trusted ?? trend;
        }

        return new(trend, outcomes);
    }

    internal static Evaluation Evaluate(CheckedTrend trusted, Func<FindingKind, bool>? isWanted = null)
    {
        var trend = trusted.Trend;
        var rules = Rules.Where(rule => !rule.VetsReadings && rule.AppliesTo(trend) && isWanted?.Invoke(rule.Kind) != false);
        var judged = trend.Count < RowsWorthAllCores
            ? rules.Select(rule => (rule, Check(rule, trend)))
            : Partitioner.Create(rules.ToArray(), loadBalance: true).AsParallel().AsOrdered().Select(rule => (rule, Check(rule, trend)));
        List<(TrendRule Rule, RuleResult Outcome)> outcomes = [.. trusted.Outcomes, .. judged];
        var roots = new List<Finding>();
        foreach (var finding in outcomes.SelectMany(one => one.Outcome.Findings))
        {
            if (!Consequences.Absorb(roots, finding))
            {
                roots.Add(finding);
            }
        }

        var totals = new TrendTotals(
            outcomes.Max(one => one.Outcome.BelowRangeabilityPct),
            outcomes.Max(one => one.Outcome.ExcessVolumeM3),
            trend.CoveredS > 0 ? trend.CoveredS : null);
        var explained = outcomes.SelectMany(one => one.Outcome.Findings).Except(roots);
        if (explained.Any(finding => finding.Kind == FindingKinds.BelowRangeability))
        {
            // Another fault made the demand vanish, so this says nothing of the valve, and must not rank the site.
            totals = totals with { BelowRangeabilityPct = null };
        }

        var results = ContractJson.ToObject(totals);
        results["activity_pct"] = TimeSpent.Shares(trend);
        foreach (var (name, value) in outcomes.SelectMany(one => one.Outcome.Results ?? []))
        {
            results[name] = value?.DeepClone();
        }

        return new()
        {
            Results = results,
            Totals = totals,
            IsOffForSummer = TimeSpent.IsOffForSummer(trend),
            IsStraying = Straying.AtTheEnd(trend),
            Findings = AgreedAdvice.Among(roots.OrderByDescending(finding => finding.Severity)),
            Skipped = [.. outcomes.Where(one => one.Outcome.SkipReason is not null)
                .Select(one => new Skipped(one.Rule.Code, one.Outcome.SkipReason!))],
            Assumptions = [.. trend.Assumptions.Concat(outcomes.SelectMany(one => one.Outcome.Assumptions)).Distinct()],
            Summary =
            [
                new(Messages.TrendNeeds.TimeCovered, Figure.Span(trend.CoveredS)),
                .. TimeSpent.Summary(trend),
                .. outcomes.SelectMany(one => one.Outcome.Summary),
            ],
            Charts = [.. TimeCharts.Overview(trend), .. outcomes.SelectMany(one => one.Outcome.Charts)],
        };
    }

    private static RuleResult Check(TrendRule rule, Trend trend) =>
        WhatIsLacking(rule, trend) is { } lack ? RuleResult.CannotTell(lack) : rule.Check(trend);

    private static Message? WhatIsLacking(TrendRule rule, Trend trend)
    {
        if (rule.Needs.Any(trend.Has))
        {
            return trend.All.Count < Rows.Least ? Messages.TrendNeeds.TooFewSamples(Rows.Least) : null;
        }

        if (rule.Needs.FirstOrDefault(set => set.All(signal => trend.Has(signal) || trend.Doubted.Contains(signal))) is { } silenced)
        {
            return Messages.TrendNeeds.InDoubt(silenced.Where(trend.Doubted.Contains).Select(Signals.Words));
        }

        var lacking = rule.Needs.Select(set => set.Where(signal => !trend.Has(signal)).ToArray()).ToList();
        var shortest = lacking.Where(set => !lacking.Exists(other => other.Length < set.Length && other.All(set.Contains)));
        var choices = shortest.Select(set => Messages.TrendNeeds.AllOf(set.Select(Signals.Words))).Distinct();
        return Messages.TrendNeeds.Add(choices.Aggregate(Either));

        static Message Either(Message one, Message other) => Messages.TrendNeeds.Either(one, other);
    }
}
