using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging.Abstractions;
using SubstationAgent.Commands.Demo;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Service.Monitoring;
using SubstationAgent.Service.Sites;
using SubstationAgent.Service.Substations;
using SubstationAgent.Simulator.Scenarios;
using SubstationAgent.Telemetry;
using SubstationAgent.Tests.Running;

namespace SubstationAgent.Tests.Commissioning;

public class VisitWatchTests
{
    [Theory]
    [InlineData(true, "warning")]
    [InlineData(false, "ok")]
    public async Task A_first_visit_judges_a_jet_pump_from_its_own_recording(bool isWorn, string level)
    {
        await using var plant = new LiveSite(isWorn ? Presets.JetPump.With(Fault.WornNozzle) : Presets.JetPump, speed: 1);
        var site = SiteFile.Load(plant.File);
        using var clock = new FastClock(DateTimeOffset.UtcNow) { Speed = 15 };
        await using var substation = LocalSubstation.Open(site, clock, NullLogger.Instance);
        var point = site.Circuits[0].Signals.Values.First();
        clock.OthersKeepUp = () => clock.GetElapsedTime(substation.Plant.Latest(point).Timestamp).TotalSeconds < 2;
        var sensors = await substation.CheckSensorsAsync(CancellationToken.None);

        await VisitWatch.RecordAsync(substation, VisitWatch.Needed(site.Circuits, sensors, onlyJetPumps: true), null, CancellationToken.None);

        var record = SiteRecord.Gather(site, substation.Store, new(clock.GetUtcNow()), clock.GetUtcNow());
        Assert.Equal(level, ContractJson.Name(record.Verdict.Level));
        Assert.Equal(isWorn, record.Findings.Any(finding => finding.Code == "worn-nozzle"));
    }

    [Fact]
    public async Task A_visit_that_can_test_nothing_watches_and_keeps_the_controllers_settings()
    {
        await using var plant = new LiveSite(Presets.Radiators, text => Regex.Replace(text, " *controller: .*\n", ""), device: "danfoss-ecl");

        var visit = await Invocation.Run("commission", plant.File, "--watch", "1s", "--json", "--out", plant.Folder["report.html"]);

        var site = SiteFile.Load(plant.File);
        using var store = Store.OpenToRead(site.DataDir);
        Assert.Equal(0, visit.ExitCode);
        Assert.NotNull(store.History.Span("heating"));
        Assert.Null(site.Circuits[0].Context.Controller.XpK);
        Assert.Equal(Presets.Radiators.Circuits[0].Controller.XpK, store.ContextOf(site.Circuits[0]).Controller.XpK);
    }
}
