using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Trends.Oscillations;

namespace SubstationAgent.Diagnostics.Advising;

/// <summary>
/// The design review, ordinary operation and each test prescribe for the same valve and the same controller. This makes them agree: a remedy
/// that was tried on a model serves every finding that it answers, and a new valve waits for whatever was measured to be more urgent.
/// </summary>
public static class AgreedAdvice
{
    private const string RemedyKey = "remedy";

    private static readonly string OnTheSeat = ContractJson.Name(HuntingCause.Rangeability);
    private static readonly string BadTuning = ContractJson.Name(HuntingCause.Tuning);

    /// <summary>The same findings in the same order, of any number of circuits.</summary>
    public static IReadOnlyList<Finding> Among(IEnumerable<Finding> findings)
    {
        var all = findings.ToList();
        var byCircuit = all.ToActOn().ToLookup(finding => finding.Circuit);
        return all.ConvertAll(finding => Agreed(finding, [.. byCircuit[finding.Circuit]]));
    }

    public static bool RulesOutTuning(Finding finding) =>
        finding is { IsMeasured: true, Severity: > Severity.Info } && finding.Kind == FindingKinds.BelowRangeability;

    private static Finding Agreed(Finding finding, List<Finding> ranked)
    {
        if (IsAboutTuning(finding))
        {
            var tuned = Following(finding, ranked.Find(other => IsAboutTuning(other) && IsTried(other)));
            return ranked.Find(RulesOutTuning) switch
            {
                null => tuned,
                var coarse when finding.Confidence == Confidence.Low => Following(finding, coarse),
                _ => Waiting(tuned),
            };
        }

        if (!IsAboutSize(finding))
        {
            return finding;
        }

        var first = ranked.Find(IsAboutSize)!;
        var tried = ranked.Find(other => IsTried(other) && Trouble(other) == Trouble(first));
        var sized = finding.IsMeasured || first.IsMeasured ? Following(finding, tried) : finding;
        var lead = ranked[0];
        var mustWait = lead is { IsMeasured: true, Severity: > Severity.Info } && lead.Id != finding.Id && (tried is null || !IsAboutSize(lead));
        return mustWait && Trouble(lead) != Trouble(finding) ? Waiting(sized) : sized;
    }

    private static bool IsTried(Finding finding) => finding.Changes is not null;

    private static bool IsAboutSize(Finding finding) => Trouble(finding).IsCuredBySize;

    private static bool IsAboutTuning(Finding finding) => finding.Kind == FindingKinds.PoorTuning || (finding.Kind == FindingKinds.Hunting
        && finding.Cause != OnTheSeat && (finding.Cause == BadTuning || finding.Confidence == Confidence.Low || IsTried(finding)));

    private static FindingKind Trouble(Finding finding) =>
        finding.Kind == FindingKinds.Hunting && finding.Cause == OnTheSeat && finding.Confidence != Confidence.Low
            ? FindingKinds.BelowRangeability
            : finding.Kind;

    private static Finding Following(Finding finding, Finding? source)
    {
        if (source is null || ReferenceEquals(source, finding))
        {
            return finding;
        }

        var evidence = finding.Evidence.DeepClone().AsObject();
        if (source.Evidence[RemedyKey] is { } remedy)
        {
            evidence[RemedyKey] = remedy.DeepClone();
        }

        return finding with { Advice = source.Advice, Changes = source.Changes, Evidence = evidence };
    }

    private static Finding Waiting(Finding finding)
    {
        var wait = Messages.Recommending.MeasuredFirst;
        return finding.Advice.Opening(1) == wait.Opening(1) ? finding : finding with { Advice = Message.Join(wait, finding.Advice) };
    }
}
