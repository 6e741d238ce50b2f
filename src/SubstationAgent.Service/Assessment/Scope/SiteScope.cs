using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Testing;
using SubstationAgent.Service.Sites;

namespace SubstationAgent.Service.Assessment.Scope;

/// <summary>What a site can be tested for and found to have, from its file alone.</summary>
public static class SiteScope
{
    public static IReadOnlyDictionary<string, CircuitScope> Of(Site site) =>
        new OrderedDictionary<string, CircuitScope>(site.Circuits.Select(circuit => KeyValuePair.Create(circuit.Name, Of(site, circuit))));

    public static CircuitScope Of(Site site, Circuit circuit)
    {
        var now = new Equipment(circuit, HasOwnShare: Equipment.SharesAreKnown(site, circuit));
        var additions = Additions.For(site, now).Select(step => new Addition(
            step.Item,
            step.Action,
            [.. step.After.Tests().Except(step.Before.Tests())],
            [.. step.After.Findings().Except(step.Before.Findings()).Select(Topic.Of).OfType<Topic>()]));
        var offers = TestOffer.For(circuit);
        return new(
            offers,
            [.. now.Findings().Select(Topic.Of).OfType<Topic>()],
            [.. additions.Where(addition => addition.Tests.Count + addition.Findings.Count > 0)],
            Refusal(circuit, offers));
    }

    private static Message? Refusal(Circuit circuit, IReadOnlyList<TestOffer> offers)
    {
        var bySetpoint = offers.First(offer => offer.Kind == TestKind.Setpoint).Needs;
        var byValve = offers.Where(offer => offer.Kind != TestKind.Setpoint).Select(offer => offer.Needs).ToList();
        if (circuit.Drive is not null && !byValve.Contains(null))
        {
            return byValve[0];
        }

        return circuit.Controller.Adjust is null ? null : bySetpoint;
    }
}
