using SubstationAgent.Diagnostics.Charts;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Service.Monitoring;
using SubstationAgent.Web.Api.Answers;
using SubstationAgent.Web.Drawing;

namespace SubstationAgent.Web.Api;

/// <summary>Charts of what was recorded.</summary>
internal sealed class TrendsApi(SiteWatch watch) : SubstationGroup(watch)
{
    private const int MostTrendRows = 20_000;
    private const int MostRecentRows = 1000;

    // Several cycles of a hunting loop, and few enough to tell apart on a phone.
    private static readonly TimeSpan Recent = TimeSpan.FromHours(1);

    internal override void AddTo(Routes routes)
    {
        routes.Get("/api/trend", Trend);
        routes.Get("/api/proofs", Proofs);
    }

    private TrendCharts Trend(Call call)
    {
        var site = Substation.Site;
        var circuit = site.Circuit(call["circuit"]);
        var window = TimeWindow.Of(call, site.TimeZone, Now);
        var signals = Signals(circuit, window);
        var explaining = Watch.Circuits.Single(watched => watched.Circuit == circuit).Trend.Charts.Where(chart => !chart.IsPlain);
        var tests = Substation.Store.Tests.List(most: 200)
            .Where(test => test.Status != TestStatus.Refused && test.Started <= window.To && test.Ended >= window.From)
            .Where(test => Stored.Disturbs(site, test.Circuit, circuit));
        return new(
            window.From, window.To, Shapes(call).Charts(signals), Shapes(call).Charts(explaining),
            [.. signals.Select(chart => Plot.Of(chart, circuit.Design.Service)).OfType<Plot>()], [.. tests.Select(TestMark.Of)]);
    }

    // A circuit's history holds what it borrows from a shared meter, which would pass for its own.
    private List<Chart> Signals(Circuit circuit, TimeWindow window)
    {
        var (site, history) = (Substation.Site, Substation.Store.History);
        var recorded = history.Read(circuit.Name, window.From, window.To, MostTrendRows);
        if (!circuit.Context.MeterIsShared)
        {
            return [.. SignalCharts.Of(recorded, window.From, window.To)];
        }

        var meter = site.SharedMeter is { } shared ? history.Read(shared.Name, window.From, window.To, MostTrendRows) : null;
        return
        [
            .. SignalCharts.Of(Part(ofMeter: false), window.From, window.To),
            .. SignalCharts.OfSharedMeter(meter is { Count: > 0 } ? meter : Part(ofMeter: true), window.From, window.To),
        ];

        Recording Part(bool ofMeter) => new(
            recorded.Start,
            recorded.TimeS,
            recorded.Columns.Where(column => SchematicPlant.IsTheMeters(site, circuit, column.Key) == ofMeter).ToDictionary());
    }

    private Proofs Proofs(Call call)
    {
        var assessment = Watch.Assess();
        return new(
            assessment.Circuits.ToDictionary(circuit => circuit.Name, circuit => Shown(circuit.Circuit, Plainest(circuit, assessment.Findings))),
            Shown(null, assessment.Common?.Proof));

        Proof? Shown(Circuit? circuit, Chart? chart) => chart switch
        {
            null => null,
            _ when Plot.Of(chart, circuit?.Design.Service) is { } plot => new(plot, null),
            _ => new(null, Shapes(call).Charts([chart]) is [var drawn] ? drawn : null),
        };
    }

    /// <summary>The fault as it was measured, or else the last hour. A logarithmic chart is for designers, and comes last.</summary>
    private Chart? Plainest(CircuitAssessment circuit, IReadOnlyList<Finding> findings)
    {
        var chosen = circuit.Recommendation?.Proof;
        var others = findings.Where(finding => circuit.Recommendation?.Findings.Contains(finding.Id) == true).Select(finding => finding.Proof);
        if (chosen is { X.Logarithmic: false, Y.Logarithmic: false })
        {
            return SignalCharts.WithoutNetworkSupply(chosen);
        }

        var now = Now;
        return others.FirstOrDefault(chart => chart is { IsPlain: true }) is { } measured
            ? SignalCharts.WithoutNetworkSupply(measured)
            : SignalCharts.Controlled(Substation.Store.OrdinaryOperation(Substation.Site, circuit.Circuit, now - Recent, now, MostRecentRows))
                ?? chosen;
    }
}
