using SubstationAgent.Cli;
using SubstationAgent.Cli.Valves;
using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Advising;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Testing;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Service.Commissioning;
using SubstationAgent.Service.Monitoring;
using SubstationAgent.Service.Substations;
using SubstationAgent.Service.Visits;

namespace SubstationAgent.Commands.Demo;

/// <summary>Watches the demo's plant, commissions it, and tells what the agent makes of each stage. It knows nothing of the simulator.</summary>
internal sealed class DemoTour(DemoPlant plant, SiteWatch watch, Terminal terminal)
{
    private static readonly TimeSpan Drawn = TimeSpan.FromMinutes(8);

    private readonly Terminal aside = terminal.Aside;

    public async Task<SiteRecord> RunAsync(CancellationToken stop)
    {
        var substation = watch.Substation;
        var circuit = watch.Circuits.First(one => one.Circuit.Design.Service == CircuitService.HotWater);
        aside.Heading($"Watching for {Figure.Duration(plant.Watching.TotalSeconds)}");
        await Task.Delay(plant.Watching, substation.Clock, stop);
        var recent = substation.Store.History.Read(circuit.Circuit.Name, substation.Clock.GetUtcNow() - Drawn, substation.Clock.GetUtcNow());
        aside.Line($"  hot water {Sparkline.Of(recent, Signal.SecondarySupply)}");
        aside.Line($"  flow      {Sparkline.Of(recent, Signal.PrimaryFlow)}");
        Tell(circuit.Findings);

        var brief = new VisitBrief([circuit.Circuit], plant.Tests, TimeSpan.FromHours(1), WatchedTest.Who);
        var visit = new VisitRun(substation, brief, new(substation.Clock.GetUtcNow()), substation.Clock);
        await visit.CheckSensorsAsync(stop);
        aside.List("Not tested", [.. VisitWords.NotTested((await visit.PlanAsync()).Steps.Where(step => step.State == StepState.LeftOut))]);
        await visit.TestAsync(request => TestAsync(request, stop), stop);
        stop.ThrowIfCancellationRequested();
        return SiteRecord.Gather(substation.Site, substation.Store, visit.Visit, substation.Clock.GetUtcNow(), watch.Assess());
    }

    private async Task<TestResult> TestAsync(TestRequest request, CancellationToken stop)
    {
        aside.Heading(TestWords.Title(request.Kind, request.Circuit));
        var progress = terminal.IsWatched ? terminal : new(TextWriter.Null, TextWriter.Null, wantsJson: false);
        var result = await WatchedTest.RunAsync(watch.Substation, request, progress, stop);
        var length = Figure.Duration((result.Ended - result.Started)?.TotalSeconds ?? 0);
        aside.Paragraph($"It took {length}. {Message.Join(result.Reason, TestWords.HandBack(result))}", indent: 2);
        Tell(result.Findings);
        return result;
    }

    private void Tell(IEnumerable<Finding> findings)
    {
        foreach (var finding in findings.Ranked().Where(finding => finding.Severity > Severity.Info).Take(1))
        {
            aside.Paragraph(finding.Message.Opening(2), indent: 2);
        }
    }
}
