using System.Text;
using CsCheck;
using Microsoft.Extensions.Time.Testing;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Telemetry.Commands;
using SubstationAgent.Telemetry.Mqtt;

namespace SubstationAgent.Telemetry.Tests.Commands;

public sealed class RemoteCommandTests : IAsyncLifetime
{
    private const string Topic = "substation/s1/commands";
    private readonly FakeTimeProvider clock = new(new(2030, 1, 15, 21, 30, 0, TimeSpan.Zero));
    private Mosquitto broker;
    private Subscriber live;
    private Box box;

    public async ValueTask InitializeAsync()
    {
        broker = await Mosquitto.Start();
        live = await broker.Subscribe("substation/s1/tests/+");
    }

    public async ValueTask DisposeAsync()
    {
        await (box?.DisposeAsync() ?? default);
        live.Dispose();
        broker.Dispose();
    }

    [Theory]
    [InlineData(MqttVersion.V5)]
    [InlineData(MqttVersion.V311)]
    public async Task A_command_runs_once_also_across_a_restart(MqttVersion version)
    {
        await Start(mqtt => mqtt with { Version = version });

        await broker.Publish(Topic, Test("once"));
        await Wait.Until(() => !box.Started.IsEmpty, "the test to start");
        (await box.Reopen()).Start();
        await UntilListening();
        await broker.Publish(Topic, Test("once"));

        Assert.Contains("repeated", await Refusal("once"));
        Assert.Equal(new RemoteTest("once", "heating", TestKind.Step), Assert.Single(box.Started));
    }

    [Theory]
    [InlineData(MqttVersion.V5)]
    [InlineData(MqttVersion.V311)]
    public async Task A_retained_command_moves_nothing_whether_it_came_before_or_during_the_connection(MqttVersion version)
    {
        await broker.Publish(Topic, Test("before"), retain: true);
        await Start(mqtt => mqtt with { Version = version });
        Assert.Contains("retained", await Refusal("before"));

        await broker.Publish(Topic, Test("during"), retain: true);

        Assert.Contains("retained", await Refusal("during"));
        Assert.Empty(box.Started);
    }

    [Fact]
    public async Task Each_bad_command_is_answered_with_its_reason_and_moves_nothing()
    {
        await Start();
        (string Payload, string Id, string Reason)[] cases =
        [
            (Test("old", expires: "2030-01-15T21:29:59Z"), "old", "expired"),
            (Test("zoneless", expires: "2030-01-16T12:00:00"), "zoneless", "'expires'"),
            ("""{"id":"forever","action":"test","circuit":"heating","kind":"step"}""", "forever", "'expires'"),
            (Test("trend").Replace("step", "trend"), "trend", "'kind'"),
            (Test("open").Replace("\"test\"", "\"open\""), "open", "'action'"),
            (Test("levels").Replace("{", "{\"levels\":[0,100],"), "levels", "'levels'"),
            (Test("big") + new string(' ', 5000), "big", "oversized"),
            (Test("dhw").Replace("heating", "dhw"), "dhw", "Nobody is there"),
            (Test("../status"), "invalid", "'id'"),
            ("[1", "invalid", "one JSON object"),
        ];

        foreach (var (payload, _, _) in cases)
        {
            await broker.Publish(Topic, payload);
        }

        await Wait.Until(() => live.Messages.Count == cases.Length, "every answer");
        Assert.All(cases, bad => Assert.Contains(
            live.On($"/tests/{bad.Id}"), answer => (string)answer["status"] == "refused" && ((string)answer["reason"]).Contains(bad.Reason)));
        Assert.Empty(box.Started);
    }

    [Fact]
    public async Task With_remote_tests_off_a_test_is_refused_and_any_abort_passes()
    {
        await Start(mqtt => mqtt with { RemoteTests = false });

        await broker.Publish(Topic, Test("t"));
        Assert.Contains("off", await Refusal("t"));
        await broker.Publish(Topic, """{"id":"t","action":"abort","expires":"2001-01-01T00:00:00Z"}""");
        await broker.Publish(Topic, """{"action":"abort"}""");
        await broker.Publish(Topic, """{"id":"kept","action":"abort"}""", retain: true);
        await live.First("/tests/kept");

        Assert.Equal(3, box.Aborts);
        Assert.Empty(box.Started);
    }

    [Fact]
    public async Task A_retained_abort_is_obeyed_once_and_not_at_every_connection()
    {
        await broker.Publish(Topic, """{"id":"kept","action":"abort"}""", retain: true);
        await Start();
        await live.First("/tests/kept");

        (await box.Reopen()).Start();
        await UntilListening();
        await broker.Publish(Topic, Test("after"));
        await Wait.Until(() => !box.Started.IsEmpty, "the test to start");

        Assert.Equal(1, box.Aborts);
    }

    [Fact]
    public async Task The_window_is_on_the_sites_clock_and_an_unset_clock_refuses()
    {
        await Start(mqtt => mqtt with { RemoteWindow = TimeWindow.Parse("23:00-05:00") });

        await broker.Publish(Topic, Test("night"));
        await Wait.Until(() => !box.Started.IsEmpty, "the test at 23:30 in Tallinn");
        clock.Advance(TimeSpan.FromHours(6));
        await broker.Publish(Topic, Test("morning"));
        Assert.Contains("23:00-05:00", await Refusal("morning"));
        clock.AdjustTime(DateTimeOffset.UnixEpoch);
        await broker.Publish(Topic, Test("1970"));

        Assert.Contains("clock", await Refusal("1970"));
        Assert.Single(box.Started);
    }

    [Fact]
    public async Task An_unsynchronised_clock_marks_samples_and_refuses_only_a_command_that_expires_days_ahead()
    {
        await Start();
        using var samples = await broker.Subscribe("substation/s1/telemetry/+");
        box.Publish(1, "before");
        box.IsClockSynchronised = false;
        box.Publish(1, "after");

        await broker.Publish(Topic, Test("far", expires: "2030-01-17T21:30:00Z"));
        Assert.Contains("clock may be behind", await Refusal("far"));
        await broker.Publish(Topic, Test("near"));
        await Wait.Until(() => box.Started.Count == 1, "the ordinary test");
        box.IsClockSynchronised = true;
        await broker.Publish(Topic, Test("trusted", expires: "2030-01-17T21:30:00Z"));
        await Wait.Until(() => box.Started.Count == 2, "the test on a right clock");

        Assert.Null((await samples.First("/before"))["clock_unsynchronised"]);
        Assert.True((bool)(await samples.First("/after"))["clock_unsynchronised"]);
        Assert.Empty(box.Store.Findings);
    }

    [Fact]
    public void A_mutilated_command_never_throws_and_never_names_another_topic()
    {
        var whole = Encoding.UTF8.GetBytes(Test(@"a\u00e9"));
        Assert.All(Gen.Select(Gen.Int[0, whole.Length - 1], Gen.Byte).Array[1, 4].Cases(2000), changes =>
        {
            var bytes = whole.ToArray();
            Array.ForEach(changes, change => bytes[change.Item1] = change.Item2);
            var command = Command.Parse(bytes);
            Assert.True(command.Id is null || command.Id.IndexOfAny(['/', '+', '#', '\0']) < 0);
            Assert.True(command.Flaw is not null || command is { Id: not null, Circuit: not null, Kind: not null, Expires: not null });
        });
    }

    private static string Test(string id, string expires = "2030-01-16T12:00:00+02:00") =>
        $$"""{"id":"{{id}}","action":"test","circuit":"heating","kind":"step","expires":"{{expires}}"}""";

    private async Task Start(Func<MqttSettings, MqttSettings> change = null)
    {
        var mqtt = Box.Mqtt(broker.Port) with { RemoteTests = true };
        box = new Box(new() { Mqtt = change?.Invoke(mqtt) ?? mqtt }, clock).Start(TimeZoneInfo.FindSystemTimeZoneById("Europe/Tallinn"));
        await UntilListening();
    }

    // The agent says 'up' only once it has subscribed.
    private async Task UntilListening()
    {
        using var status = await broker.Subscribe("substation/s1/status");
        await status.First("/status", message => (string)message["status"] == "up");
    }

    private async Task<string> Refusal(string id) =>
        (string)(await live.First($"/tests/{id}", answer => (string)answer["status"] == "refused"))["reason"];
}
