using SubstationAgent.Telemetry.Fleet;
using SubstationAgent.Telemetry.Security;

namespace SubstationAgent.Telemetry.Tests.Fleet;

public sealed class FleetSurveyTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public async Task No_site_is_missing_even_on_a_link_so_slow_that_the_broker_drops_summaries(int pauseMs)
    {
        const int Sites = 10_000;
        using var broker = await Mosquitto.Start();
        using var link = new Relay(broker.Port) { DownPause = TimeSpan.FromMilliseconds(pauseMs) };
        await broker.Retain(Enumerable.Range(0, Sites).SelectMany(site => new[]
        {
            ($"substation/s{site}/status", """{"status":"up"}"""),
            ($"substation/s{site}/summary", $$"""{"circuits":{"dhw":{"excess_volume_m3":{{site}} } },"padding":"{{new string('x', 900)}}"}"""),
        }));

        var survey = await FleetSurvey.TakeAsync(Box.Mqtt(link.Port), DateTimeOffset.MinValue, TestContext.Current.CancellationToken);

        Assert.True(survey.IsComplete);
        Assert.Equal(Enumerable.Range(0, Sites).Reverse().Select(site => (double?)site), survey.In(FleetOrder.Severity).Select(site => site.ExcessVolumeM3));
    }

    [Fact]
    public async Task The_example_ACL_lets_a_box_work_keeps_it_to_its_site_and_lets_the_planner_read()
    {
        using var folder = new TempFolder();
        using var broker = await Mosquitto.Start(
            acl: File.ReadAllText(Repository.File("deploy/mosquitto.acl")), users: ["s1:pw", "planner:pw", "operator:pw"]);
        var asSite = Box.Mqtt(broker.Port) with
        {
            Username = "s1",
            Password = Secret.InFile(folder.Write("password", "pw")),
            RemoteTests = true,
        };
        await using Box own = new(new() { Mqtt = asSite }), foreign = new(new() { Mqtt = asSite }, siteId: "s2");
        own.Uplink.Report([Box.Hunting], Box.Figures);
        own.Store.Tests.Save(Box.Result("t1"), null);
        own.Start().Publish(1);
        await Wait.Until(() => own.Uplink.Health.Mqtt is { Connected: true, Waiting: 0 }, "the delivery");

        await foreign.Start().UplinkFinding("topic-denied");
        foreach (var user in new[] { "planner", "operator" })
        {
            var command = $$"""{"id":"{{user}}","action":"test","circuit":"heating","kind":"step","expires":"2999-01-01T00:00:00Z"}""";
            string[] login = ["-h", "127.0.0.1", "-p", $"{broker.Port}", "-u", user, "-P", "pw"];
            await ChildProcess.Start("mosquitto_pub", [.. login, "-q", "1", "-t", "substation/s1/commands", "-m", command]).Exited();
        }

        await Wait.Until(() => !own.Started.IsEmpty, "the operator's test");
        var survey = await FleetSurvey.TakeAsync(
            asSite with { Username = "planner" }, DateTimeOffset.MinValue, TestContext.Current.CancellationToken);

        Assert.Empty(own.Uplink.Findings);
        Assert.Equal("operator", Assert.Single(own.Started).Id);
        Assert.Equal(("s1", 42.5), (Assert.Single(survey.Sites).Id, survey.Sites[0].BelowRangeabilityPct));
    }
}
