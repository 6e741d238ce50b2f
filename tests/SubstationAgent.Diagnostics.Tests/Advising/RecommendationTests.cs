using SubstationAgent.Design.Circuits;
using SubstationAgent.Design.Valves;
using SubstationAgent.Diagnostics.Advising;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Review;

namespace SubstationAgent.Diagnostics.Tests.Advising;

public class RecommendationTests
{
    private const int MostWords = 25;

    private static readonly BeforeAfter[] Tried = [new(Message.Verbatim("Swing"), Message.Verbatim("5 K"), Message.Verbatim("1 K"))];

    private static readonly CircuitDesign HotWater = new("dhw")
    {
        Service = CircuitService.HotWater,
        Valve = new() { Kvs = 6.3, Rangeability = 50, Characteristic = Characteristic.EqualPercentage },
        Cases =
        [
            new("summer", 230, 65) { PrimaryReturnC = 25, AvailableDpKpa = 100 },
            new("circulation", 4, 115) { PrimaryReturnC = 52, AvailableDpKpa = 100 },
        ],
    };

    [Fact]
    public void Notes_alone_recommend_nothing() =>
        Assert.Null(Recommendations.For("dhw", [Found(FindingKinds.OversizedValve, "Wait.") with { Severity = Severity.Info }]));

    [Fact]
    public void The_action_names_the_fitted_valve_and_the_figures_go_into_the_table()
    {
        var findings = SiteReview.Of([HotWater]).Findings;

        var recommendation = Recommendations.For("dhw", findings);

        Assert.Matches(@"^Replace the Kvs 6\.3 valve with Kvs [\d.]+ and Kvs [\d.]+ in sequence\.$", recommendation.Action.ToString());
        Assert.Equal(findings.Select(finding => finding.Id).Order(), recommendation.Findings.Order());
        Assert.Contains(recommendation.Changes, row => row.Before == "0.126 m³/h" && row.After != row.Before);
        Assert.Equal(Confidence.Medium, recommendation.Confidence);
    }

    [Fact]
    public void What_was_measured_comes_before_even_a_critical_prediction_which_then_says_to_wait()
    {
        Finding[] findings =
        [
            Found(FindingKinds.UndersizedValve, "Fit a larger valve.") with { Case = "winter", Severity = Severity.Critical, Changes = Tried },
            Found(FindingKinds.Hunting, "Grease the stem. Then look again.") with { Cause = "stiction", Confidence = Confidence.Medium },
        ];

        var recommendation = Recommendations.For("dhw", findings);

        Assert.Equal(("Grease the stem.", Confidence.Medium), (recommendation.Action.ToString(), recommendation.Confidence));
        Assert.Equal(["dhw:hunting", "dhw:undersized-valve:winter"], recommendation.Findings);
        var agreed = AgreedAdvice.Among(findings);
        Assert.Equal($"{Messages.Recommending.MeasuredFirst} Fit a larger valve.", agreed[0].Advice);
        Assert.Equal(agreed.Select(finding => finding.Advice), AgreedAdvice.Among(agreed).Select(finding => finding.Advice));
    }

    [Fact]
    public void All_findings_about_the_valves_size_get_the_valve_that_was_tried_with_the_measurements()
    {
        Finding[] findings =
        [
            Found(FindingKinds.LowAuthority, "Fit Kvs 4.") with { Case = "winter", Changes = Tried },
            Found(FindingKinds.Hunting, "Fit a smaller one.") with { Cause = "rangeability", Severity = Severity.Info },
            Found(FindingKinds.BelowRangeability, "Fit a pair.") with { Changes = Tried },
            Found(FindingKinds.LowAuthority, "Fit Kvs 10.") with { Circuit = "heating", Case = "winter", Changes = Tried },
        ];

        Assert.Equal(["Fit a pair.", "Fit a pair.", "Fit a pair.", "Fit Kvs 10."], AgreedAdvice.Among(findings).Select(one => $"{one.Advice}"));
    }

    [Theory]
    [InlineData("tuning", "Set Xp 90 K.")]
    [InlineData("stiction", "As the trend advises.")]
    public void Settings_from_a_test_replace_a_rule_of_thumb_but_not_another_cause(string cause, string action)
    {
        Finding[] findings =
        [
            Found(FindingKinds.Hunting, "As the trend advises.") with { Cause = cause, Confidence = Confidence.Medium },
            Found(FindingKinds.Hunting, "Set Xp 90 K.") with { Cause = "tuning", Changes = Tried },
        ];

        Assert.Equal(action, Recommendations.For("dhw", findings).Action);
    }

    [Fact]
    public void New_settings_wait_where_the_valve_was_seen_to_be_too_coarse()
    {
        Finding[] findings =
        [
            Found(FindingKinds.PoorTuning, "Set Xp 90 K.") with { Changes = Tried },
            Found(FindingKinds.BelowRangeability, "Fit a pair.") with { Changes = Tried },
        ];

        Assert.Equal("Fit a pair.", Recommendations.For("dhw", findings).Action);
        Assert.Equal($"{Messages.Recommending.MeasuredFirst} Set Xp 90 K.", AgreedAdvice.Among(findings)[0].Advice);
    }

    [Fact]
    public void Every_advice_begins_with_a_short_action_and_quotes_no_flag()
    {
        var advice = Language.English.Sentences.Where(entry => entry.Key.Contains("Advice", StringComparison.Ordinal)).ToList();

        Assert.NotEmpty(advice);
        Assert.Empty(advice.Where(entry => Sentence.Opening(entry.Value, 1).Split(' ').Length > MostWords).Select(entry => entry.Key));
        Assert.Empty(advice.Where(entry => entry.Value.Contains('`') || entry.Value.Contains(" --", StringComparison.Ordinal)).Select(entry => entry.Key));
    }

    [Fact]
    public void Every_change_that_the_review_proposes_fits_the_action()
    {
        var actions = (
            from kvs in new[] { 1, 4, 6.3, 25 }
            from regulatorKpa in new double?[] { null, 300 }
            from networkKpa in new[] { 100, 600 }
            let cases = HotWater.Cases.Select(known => known with { AvailableDpKpa = networkKpa }).ToList()
            let design = HotWater with { Valve = HotWater.Valve with { Kvs = kvs }, DpRegulatorKpa = regulatorKpa, Cases = cases }
            select Recommendations.For("dhw", SiteReview.Of([design]).Findings).Action.ToString()).ToList();

        Assert.All(actions, action => Assert.InRange(action.Split(' ').Length, 5, MostWords));
        Assert.Contains(actions, action => action.Contains("regulator", StringComparison.Ordinal));
    }

    private static Finding Found(FindingKind kind, string advice) => new(kind, Severity.Warning, "dhw", kind.Headline, Message.Verbatim(advice));
}
