using Microsoft.Extensions.Logging;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Polling;
using SubstationAgent.Field.Safety;
using SubstationAgent.Field.Testing;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Service.Commissioning;
using SubstationAgent.Service.Sites;
using SubstationAgent.Telemetry;

namespace SubstationAgent.Service.Substations;

/// <summary>A substation whose buses this process owns.</summary>
public sealed class LocalSubstation : ISubstation
{
    private LocalSubstation(Site site, Store store, TimeProvider clock, ILogger log)
    {
        Site = site;
        Store = store;
        Clock = clock;
        Plant = FieldDevices.Open(site.Field, clock, log);
        Runner = new(Plant, [.. site.Circuits.Select(circuit => circuit.UnderTest(site.Field))], site.DataDir, clock, log, site.File)
        {
            SharedMeter = site.SharedMeter,
        };
        Tests = new(site, Runner, store, clock);
        Visit = Stored.OrDefault(() => store.State.Load<Visit>(Visit.StateName));
    }

    public Site Site { get; }

    public Store Store { get; }

    public TimeProvider Clock { get; }

    public FieldDevices Plant { get; }

    public TestRunner Runner { get; }

    public TestCoordinator Tests { get; }

    /// <summary>The latest commissioning visit, if there was one.</summary>
    public Visit? Visit { get; private set; }

    public static LocalSubstation Open(Site site, TimeProvider clock, ILogger log)
    {
        var store = Store.Open(site.DataDir, site.Telemetry, clock, log);
        try
        {
            return new(site, store, clock, log);
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    public Task<ReadPass> ReadAsync(CancellationToken stop) => ReadPass.TakeAsync(Plant, Site.Field, Clock, stop);

    public async Task<IReadOnlyList<SignalCheck>> CheckSensorsAsync(CancellationToken stop)
    {
        await ReadAsync(stop);
        return await SensorCheck.RunAsync(Site.Circuits, Plant, Clock, stop);
    }

    public async Task<TestPlan> PlanAsync(TestRequest request)
    {
        var plan = await Runner.PlanAsync(request);
        var ofMeter = Site.Circuits.Where(circuit => circuit.Name == request.Circuit).SelectMany(circuit => MeterPace.Warnings(circuit, Site.Field));
        return plan with { Warnings = [.. plan.Warnings, .. ofMeter] };
    }

    public Task<TestResult> TestAsync(TestRequest request, Action<TestProgress>? progress, TestStop stop) =>
        Tests.RunAsync(request, progress, stop);

    public async Task<Recovery> RecoverAsync(string who, bool everyValve)
    {
        var recovery = await Runner.RecoverAsync(who, everyValve);
        Tests.CloseInterrupted(recovery);
        return recovery;
    }

    public async Task<IReadOnlyList<Finding>> WatchAfterRecoveryAsync(CancellationToken stop)
    {
        await Runner.WatchAfterRecoveryAsync(stop);
        return Runner.Findings;
    }

    public Task SaveAsync(Visit visit)
    {
        Visit = visit;
        Store.State.Save(Visit.StateName, visit);
        Store.Flush();
        return Task.CompletedTask;
    }

    public async ValueTask DisposeAsync()
    {
        await Tests.CloseAsync(Messages.TestEnds.AgentStopped);
        await Plant.DisposeAsync();
        Store.Dispose();
    }
}
