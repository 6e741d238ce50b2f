using SubstationAgent.Design.Circuits;
using SubstationAgent.Design.Remedies;
using SubstationAgent.Design.Valves;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Review.Valves;

namespace SubstationAgent.Diagnostics.Review;

/// <summary>Says what a remedy search found.</summary>
public static class RemedyAdvice
{
    /// <summary>The remedy for a valve or a demand that was measured. Null if there is too little to judge by, or nothing fails.</summary>
    public static Remedy? For(CircuitDesign design, Measured measured)
    {
        var (asMeasured, cases) = measured.Apply(design, ReviewedCases.Of(design, []).Solved);
        var search = new RemedySearch(asMeasured, cases);

        // Those who measure come with a valve that hunts at low flow, so that failure leads.
        return search.Installed.Failures.MaxBy(check => (check.Criterion == Criterion.LeastFlow, check.Excess)) is { } failure
            ? For(search, failure, design.Valve) : null;
    }

    /// <summary>The remedy if every load were this share of the stated one. Null if there is too little to judge by, or nothing fails.</summary>
    public static Remedy? ForLoad(CircuitDesign design, double share)
    {
        // The exchanger and the pipes stay as they are, so they are solved as written and the smaller loads run through them.
        var stated = ReviewedCases.Of(design, []).Solved.Select(solved => solved.Case).ToList();
        var smaller = stated.ConvertAll(known => known with
        {
            Name = Messages.DerivedCases.AsMeasured(known.Name),
            Label = Messages.DerivedCases.AsMeasured(known.Name),
            LoadKw = share * known.LoadKw,
            PrimaryReturnC = design.Exchanger is not null && known.SecondaryReturnC is not null ? null : known.PrimaryReturnC,
            ExchangerDpKpa = null,
            PipeworkDpKpa = null,
        });
        var solved = CaseSolver.Solve(design with { Cases = [.. stated, .. smaller] }).ToDictionary(one => one.Name);
        var cases = stated.Zip(smaller).Where(pair => solved.ContainsKey(pair.First.Name) && solved.ContainsKey(pair.Second.Name))
            .Select(pair => solved[pair.Second.Name] with { IsFullLoad = solved[pair.First.Name].IsFullLoad });
        var search = new RemedySearch(design, [.. cases]);
        return search.Installed.Passes ? null : Overall(search, design.Valve);
    }

    /// <param name="plate">The installed valve by its nameplate, where the search has it as measured.</param>
    internal static Remedy For(RemedySearch search, ValveCheck failure, Valve? plate)
    {
        var overall = Overall(search, plate);
        if (search.CureFor(failure) is { } cure && cure != search.Best)
        {
            overall.Evidence!["for_this_finding"] = Evidence(search, cure);
        }

        var isKept = failure.IsAdvisory && search.Installed.PassesCases && !Cures(search, failure);
        return isKept ? new(Messages.ValveRemedies.Keep, overall.Evidence) : overall;
    }

    /// <summary>Whether the one change that is proposed ends this failure.</summary>
    internal static bool Cures(RemedySearch search, ValveCheck failure) => search.Best is { } best && best.Find(failure) is not { Fails: true };

    internal static Remedy Overall(RemedySearch search, Valve? plate)
    {
        var evidence = Evidence(search, search.Best);
        if (search.Best is not { } best)
        {
            return new(Messages.ValveRemedies.NoneBetter, evidence);
        }

        var installed = search.Installed;
        var regulatorTakesTheDrop = installed.Failures.Any(check => check.Criterion == Criterion.Cavitation && Cures(search, check))
            && best.Design.DpRegulatorKpa != installed.Design.DpRegulatorKpa;
        var advice = Message.Join(
            ChangeWords.Of(installed.Design, best.Design, plate),
            ChangeWords.Order(installed.Design, best.Design),
            Outcome(best),
            regulatorTakesTheDrop ? Messages.ValveRemedies.RegulatorCavitation : null);
        var failing = installed.Failures.Concat(best.Failures.Where(check => !check.IsAdvisory))
            .DistinctBy(check => (check.Criterion, check.Case.Name))
            .OrderBy(check => check.Criterion is not (Criterion.LeastFlow or Criterion.Capacity));
        return new(advice, evidence, [.. failing.Select(check => CheckWords.BeforeAndAfter(check, installed.Find(check), best.Find(check)))]);
    }

    internal static Facts Evidence(RemedySearch search, Candidate? candidate)
    {
        Valve[] valves = candidate?.Design.Valve switch { { Pair: { } pair } => [pair.Small, pair.Large], { } single => [single], _ => [] };
        var checks = (candidate?.Checks ?? []).Where(check => check.Fails || search.Installed.Find(check) is not { Fails: false });
        return new()
        {
            ["passes_all_cases"] = candidate?.PassesCases == true,
            ["candidates_tried"] = search.TriedCount,
            ["change"] = candidate is null ? null : ChangeWords.Of(search.Installed.Design, candidate.Design, search.Installed.Design.Valve),
            ["valves"] = FactValue.List(valves, valve =>
                new Facts { ["kvs"] = valve.Kvs, ["characteristic"] = valve.Characteristic, ["rangeability"] = valve.Rangeability }),
            ["dp_regulator_kpa"] = candidate?.Design.DpRegulatorKpa,
            ["parts"] = FactValue.List(candidate is null ? [] : Part.Between(search.Installed.Design, candidate.Design), part => part.ToFacts()),
            ["checks"] = FactValue.List(checks, check => new Facts
            {
                ["case"] = check.Case.Name,
                ["figure"] = CheckWords.Key(check.Criterion),
                ["before"] = search.Installed.Find(check)?.Value,
                ["after"] = check.Value,
                ["limit"] = check.Limit,
                ["passes"] = !check.Fails,
            }),
        };
    }

    private static Message Outcome(Candidate best)
    {
        if (best.PassesCases)
        {
            return best.Passes ? Messages.ValveRemedies.PassesAll : Messages.ValveRemedies.PassesButDeparts;
        }

        var failing = best.Failures.Where(check => !check.IsAdvisory).DistinctBy(check => check.Case.Name);
        return Messages.ValveRemedies.IsClosest(failing.Select(check => check.Case.Case.Label));
    }
}
