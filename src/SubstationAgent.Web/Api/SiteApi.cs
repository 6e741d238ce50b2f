using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Field.Polling;
using SubstationAgent.Field.Testing;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Service.Monitoring;
using SubstationAgent.Service.Substations;
using SubstationAgent.Web.Api.Answers;
using SubstationAgent.Web.Drawing;

namespace SubstationAgent.Web.Api;

/// <summary>What the service sees. Nothing here touches the bus or changes anything.</summary>
internal sealed class SiteApi(SiteWatch watch) : SubstationGroup(watch)
{
    internal override void AddTo(Routes routes)
    {
        routes.Get("/api/overview", Overview);
        routes.Get("/api/findings", Findings);
        routes.Get("/api/check", Check);
        routes.Get("/api/read", _ => ReadPass.Latest(Substation.Plant, Substation.Site.Field, Substation.Clock));
        routes.Get("/api/status", _ => new Extended(Watch.Health(), new StatusAdditions("up", Watch.Uplink.Health)));
    }

    private static LiveCircuit Live(CircuitWatch circuit, CircuitAssessment assessed, SchematicPlant plant, Language language)
    {
        var look = circuit.Look();
        return new(
            circuit.Circuit.Design.Service,
            assessed.Verdict,
            assessed.Recommendation,
            look.Values.ToDictionary(value => value.Key.Name(), value => value.Value),
            look.Missing.ToDictionary(missing => missing.Key.Name(), missing => missing.Value),
            circuit.Derive(look),
            Schematic.Draw(plant.Only(circuit.Circuit.Name)).In(language),
            [.. TestOffer.For(circuit.Circuit).Select(offer => offer.InBrief())]);
    }

    private SiteOverview Overview(Call call)
    {
        var site = Substation.Site;
        var assessment = Watch.Assess();
        var plant = SchematicPlant.Of(site, Watch.Look);
        var circuits = Watch.Circuits.Zip(assessment.Circuits)
            .ToDictionary(pair => pair.Second.Name, pair => Live(pair.First, pair.Second, plant, call.Language));
        var test = Substation.Tests.Running is { } running ? TestStanding.Of(running) : null;
        return new(
            Now, site.Id, site.Name, site.TimeZone.Id, assessment.Verdict, assessment.Common, circuits,
            Shapes(call).Findings(assessment.Findings), test, Schematic.Draw(plant).In(call.Language));
    }

    private ActiveFindings Findings(Call call) => new(
        Now,
        Shapes(call).Findings(Watch.Assess().Findings),
        Watch.Circuits.ToDictionary(circuit => circuit.Circuit.Name, circuit => circuit.Trend.Skipped));

    private ReviewedDesign Check(Call call)
    {
        var review = Watch.Review;
        var findings = review.Findings.Select(finding => finding with { Since = Now, Proof = null });
        return new(review.Circuits.ToDictionary(sheet => sheet.Key, sheet => Shapes(call).Worksheet(sheet.Value)), Shapes(call).Findings(findings));
    }
}
