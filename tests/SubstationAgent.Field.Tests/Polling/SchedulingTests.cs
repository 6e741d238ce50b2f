using Microsoft.Extensions.Logging.Abstractions;
using SubstationAgent.Field.Points;
using SubstationAgent.Field.Polling;
using SubstationAgent.Field.Polling.Health;
using SubstationAgent.Testing.Modbus;

namespace SubstationAgent.Field.Tests.Polling;

public class SchedulingTests
{
    [Fact]
    public async Task Each_device_keeps_its_own_rate_and_watching_never_writes()
    {
        await using var rig = await PollingRig.Start();
        rig.Poll(rig.Device(unit: 2) with { Poll = TimeSpan.FromSeconds(5) }, rig.Device());
        for (var second = 0; second < 12; second++)
        {
            await rig.Tick(Math.Sign(second));
        }

        await Wait.Until(() => rig.Wire.Requests.Count(request => request.Unit == 2) == 3, "three polls of the slow device");
        Assert.Equal(12, rig.Wire.Requests.Count(request => request.Unit == 1));
        Assert.DoesNotContain(rig.Wire.Requests, request => request.IsWrite);
    }

    [Fact]
    public async Task Polls_missed_in_a_leap_of_the_clock_do_not_pile_up()
    {
        await using var rig = await PollingRig.Start();
        rig.Poll(rig.Device());

        await rig.Tick(0);
        await rig.Tick(3600);
        await rig.Tick(1);
        Assert.Equal(3, rig.Wire.Requests.Count);
    }

    [Fact]
    public async Task Faster_polling_lasts_until_it_is_disposed()
    {
        await using var rig = await PollingRig.Start();
        rig.Poll(rig.Device() with { Poll = TimeSpan.FromMinutes(1) }, rig.Device(unit: 2));
        await rig.Tick(0);

        using (rig.Plant.PollFaster([new("d1", "x")], TimeSpan.FromSeconds(0.5)))
        {
            await rig.Tick(0.5);
            await rig.Tick(0.5);
        }

        await rig.Tick(5, "d2");
        await rig.Tick(5, "d2");
        Assert.Equal(3, rig.Wire.Requests.Count(request => request.Unit == 1));
    }

    [Fact]
    public async Task A_value_older_than_its_limit_is_stale()
    {
        await using var rig = await PollingRig.Start();
        rig.Open(rig.Device() with { StaleAfter = TimeSpan.FromSeconds(10) });
        Assert.Equal(Quality.NotRead, rig.Plant.Latest(new("d1", "x")).Quality);
        await rig.Pass();

        rig.Clock.Advance(TimeSpan.FromSeconds(10));
        Assert.Equal(10, rig.Plant.Latest(new("d1", "x")).Value);
        rig.Clock.Advance(TimeSpan.FromSeconds(1));
        Assert.Equal((Quality.Stale, null), (rig.Plant.Readings[0].Quality, rig.Plant.Readings[0].Value));
    }

    [Theory]
    [InlineData(Transport.Serial)]
    [InlineData(Transport.Tcp)]
    public async Task Fault18_a_dead_unit_backs_off_while_the_others_keep_their_rate_and_is_found_again(Transport transport)
    {
        await using var rig = await PollingRig.Start(transport);
        rig.Wire.Script = request => request.Send(request.Unit == 2 ? [] : request.Reply());
        rig.Poll(rig.Device(), rig.Device(unit: 2) with { Timeout = PollingRig.ShortTimeout }, rig.Device(unit: 3), rig.Device(unit: 4));
        for (var second = 0; second < 40; second++)
        {
            await rig.Tick(Math.Sign(second), "d4");
        }

        // A poll asks for one register, and a proof of order for two.
        Assert.Equal(40, rig.Wire.Requests.Count(request => request is { Unit: 4, Count: 1 }));
        Assert.InRange(rig.Wire.Requests.Count(request => request.Unit == 2), 1, 8);
        await Wait.Until(() => rig.Plant.Findings.Count > 0, "the finding");
        Assert.Equal("site:device-unreachable:d2", Assert.Single(rig.Plant.Findings).Id);
        Assert.True(rig.Plant.IsAlive);

        rig.Wire.Script = request => request.Answer();
        await Wait.Until(
            () =>
            {
                rig.Clock.Advance(TimeSpan.FromSeconds(1));
                return rig.Plant.Health[1].Status == DeviceState.Up;
            },
            "the unit to be found again");
    }

    [Fact]
    public async Task Fault18_a_pass_that_waits_for_a_dead_unit_still_gives_the_values_that_it_read()
    {
        await using var rig = await PollingRig.Start();
        rig.Wire.Script = request =>
        {
            rig.Clock.Advance(TimeSpan.FromMinutes(request.Unit == 2 ? 10 : 0));
            request.Send(request.Unit == 2 ? request.Framed([0x83, 11]) : request.Reply());
        };
        rig.Open(rig.Device(), rig.Device(unit: 2) with { Timeout = PollingRig.ShortTimeout });

        Assert.Equal([10, null], (await rig.Pass()).Values.Select(reading => reading.Value));
    }

    [Fact]
    public async Task Fault18_several_dead_units_are_not_tried_in_a_row()
    {
        await using var rig = await PollingRig.Start();
        rig.Wire.Script = request => request.Send(request.Unit == 1 ? request.Reply() : request.Framed([0x83, 11]));
        var dead = new byte[] { 2, 3, 4 }.Select(unit => rig.Device(unit: unit) with { Timeout = PollingRig.ShortTimeout });
        rig.Poll([rig.Device() with { Poll = PollingRig.ShortTimeout / 4 }, .. dead]);
        await Wait.Until(() => rig.Plant.Findings.Count == 3, "all three to be down");
        var before = rig.Wire.Requests.Count;

        await rig.Tick(3600);
        await Wait.Until(() => rig.Wire.Requests.Skip(before).Any(request => request.Unit != 1), "a try at a dead unit");
        await rig.Tick(PollingRig.ShortTimeout.TotalSeconds / 2);
        await rig.Tick(PollingRig.ShortTimeout.TotalSeconds / 2);
        Assert.Single(rig.Wire.Requests.Skip(before), request => request.Unit != 1);
    }

    [Fact]
    public async Task Fault13_a_gateway_that_is_gone_gives_no_values_until_it_is_back()
    {
        await using var rig = await PollingRig.Start();
        rig.Poll(rig.Device());
        await rig.Tick(0);

        rig.Wire.Dispose();
        for (var i = 0; i < 10; i++)
        {
            Assert.Equal(Quality.NoReply, (await rig.Pass())["d1.x"].Quality);
        }

        using var rebooted = await ScriptedDevice.Start(Transport.Tcp, rig.Wire.Port);
        await rig.Tick(3);
        Assert.Equal(10, rig.Plant.Readings[0].Value);
    }

    [Fact]
    public async Task Fault15_two_units_on_two_buses_share_a_one_connection_device_and_free_it_for_the_next_user()
    {
        await using var rig = await PollingRig.Start();
        rig.Wire.TakesOneConnection = true;
        for (var user = 1; user <= 2; user++)
        {
            await using var plant = rig.Open(rig.Device(), rig.Device(unit: 2) with { Bus = rig.Bus with { Name = "other" } });
            Assert.All((await rig.Pass()).Values, reading => Assert.Equal(10, reading.Value));
            Assert.Equal(user, rig.Wire.Connections);
        }
    }

    [Fact]
    public async Task Fault15_another_client_is_named_as_the_cause_and_close_after_poll_lets_it_in()
    {
        await using var rig = await PollingRig.Start();
        rig.Wire.TakesOneConnection = true;
        rig.Bus = rig.Bus with { Retries = 0 };
        await using (var first = rig.Open(rig.Device()))
        {
            await rig.Pass();
            await using var second = rig.Open(rig.Device());
            await rig.Pass();
            Assert.Equal(Messages.DeviceCauses.OtherClient, second.Health[0].LikelyCauses[0]);
        }

        rig.Open(rig.Device() with { Bus = rig.Bus with { CloseAfterPoll = true } });
        Assert.Equal(10, (await rig.Pass())["d1.x"].Value);
        await Wait.Until(() => rig.Wire.OpenConnections == 0, "the connection to close");
    }

    [Fact]
    public async Task A_silent_serial_line_names_the_likely_causes_and_has_one_owner()
    {
        await using var rig = await PollingRig.Start(Transport.Serial);
        rig.Wire.Script = _ => { };
        rig.Open(rig.Device() with { Timeout = PollingRig.ShortTimeout });
        await rig.Pass();

        var health = rig.Plant.Health[0];
        Assert.Equal((2, 2, null), (health.Requests, health.Errors.Timeouts, health.ResponseMeanMs));
        Assert.All(
            ["A and B are swapped", "parity", "unit id", "Another master"],
            cause => Assert.Contains(cause, string.Concat(health.LikelyCauses)));
        Assert.Contains("in use", Assert.Throws<FieldException>(() => FieldDevices.Open(new(rig.Device()), rig.Clock, NullLogger.Instance)).Message);
    }

    [Fact]
    public async Task Fault10_closing_during_silence_ends_the_loop_and_all_that_waits_on_it()
    {
        await using var rig = await PollingRig.Start(Transport.Serial);
        rig.Wire.Script = _ => { };
        var pass = rig.Open(rig.Device() with { Timeout = TimeSpan.FromHours(1) }).ReadAllAsync(default);
        await Wait.Until(() => rig.Wire.Requests.Count == 1, "the request");
        var write = rig.Plant.WriteAsync(new("d1", "x"), 1, WritePriority.Normal, default);

        await rig.Plant.DisposeAsync().AsTask().WaitAsync(TimeSpan.FromSeconds(60));
        await Assert.ThrowsAsync<FieldException>(() => pass);
        await Assert.ThrowsAsync<FieldException>(() => write);
        Assert.False(rig.Plant.IsAlive);
    }
}
