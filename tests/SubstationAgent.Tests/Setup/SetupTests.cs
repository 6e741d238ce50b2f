using System.Runtime.Versioning;
using System.Text.Json.Nodes;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Modbus;
using SubstationAgent.Modbus.Links;
using SubstationAgent.Service.Sites;
using SubstationAgent.Simulator.Serving;
using SubstationAgent.Tests.Scanning;
using Mistakes = SubstationAgent.Texts.Messages.SetupMistakes;

namespace SubstationAgent.Tests.Setup;

[SupportedOSPlatform("linux")]
public sealed class SetupTests : IAsyncDisposable
{
    private readonly OrdinaryPlant plant = new("danfoss-ecl");

    private string Written => $$"""
        # Checked by Mari in March.
        format: 1
        site: { id: tamme-12 }   # the utility's number
        buses: { lan: { type: tcp, host: 127.0.0.1, port: {{plant.Port}} } }
        devices: { ecl: { bus: lan, unit_id: 1, profile: danfoss-ecl } }
        circuits:
          heating:
            service: radiators
            valve: { kvs: 6,3, cavitation_factor: 0.5 }
            signals:
              secondary_supply: ecl.s3   # behind the pump
              outdoor: ecl.s1            # north wall
              setpoint: ecl.flow_setpoint1
            cases:
              winter: { load: 0.123456 MW, primary: 105/45 °C, secondary: 40/60 °C, available_dp: 1 bar }
        mqtt: { host: 127.0.0.1, port: 1883 }

        """;

    [Fact]
    public async Task An_edit_changes_only_what_was_changed_and_keeps_the_old_file_and_its_rights()
    {
        const UnixFileMode Rights = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead;
        File.SetUnixFileMode(plant.Folder.Write("site.yaml", Written), Rights);
        await using var page = await SetupClient.Open(plant.File);
        var heating = page.Circuit("heating");
        Assert.Equal("100", (string)heating["plates"]["available_dp"]);

        page.Form["name"] = "Tamme: \"12\" #1";
        heating["plates"]["kvs"] = "2,5";
        heating["plates"]["primary_out"] = "43";
        heating["sensors"].AsObject().Remove("outdoor");
        heating["sensors"]["secondary_supply"] = "ecl.s4";
        heating["allows_tests"] = true;
        Assert.False(await page.Start());
        Assert.Equal(Mistakes.GuardNeeded, page.Problems["heating/guard"]);
        page.Circuit("heating")["guard"] = "75";

        Assert.True(await page.Start());
        var expected = Written
            .Replace("tamme-12 }", "tamme-12, name: \"Tamme: \\\"12\\\" #1\" }", StringComparison.Ordinal)
            .Replace("6,3", "2.5", StringComparison.Ordinal)
            .Replace("105/45", "105/43", StringComparison.Ordinal)
            .Replace("ecl.s3   #", "ecl.s4   # was ecl.s3:", StringComparison.Ordinal)
            .Replace("outdoor:", "# outdoor:", StringComparison.Ordinal)
            .Replace("mqtt:", "    controller: { adjust: ecl.room_comfort }\nmqtt:", StringComparison.Ordinal)
            .Replace("mqtt:", "    guards: { secondary_supply: { max: 75 °C } }\nmqtt:", StringComparison.Ordinal);
        Assert.Equal(expected, File.ReadAllText(plant.File));
        Assert.Equal(Written, File.ReadAllText($"{plant.File}.1.bak"));
        Assert.Equal(Rights, File.GetUnixFileMode(plant.File));
    }

    [Fact]
    public async Task Allowing_tests_keeps_the_files_guard_unless_it_would_scald()
    {
        const string Guard = "    guards: { secondary_supply: { max: 80 °C } }";
        plant.Folder.Write("site.yaml", Written.Replace("    cases:", $"{Guard}\n    cases:", StringComparison.Ordinal));
        await using var page = await SetupClient.Open(plant.File);
        Assert.Equal(80, (double)page.State["circuits"]["heating"]["guard_c"]);

        page.Circuit("heating")["allows_tests"] = true;
        page.Circuit("heating")["service"] = "hot-water";
        Assert.False(await page.Start());
        Assert.Equal(["heating/guard"], page.Problems.Keys);
        page.Circuit("heating")["service"] = "radiators";
        Assert.True(await page.Start());

        Assert.Equal(80, Assert.Single(SiteFile.Load(plant.File).Circuits[0].Guards).Max);
    }

    [Fact]
    public async Task Each_example_is_left_as_it_is_when_nothing_is_changed()
    {
        foreach (var example in Directory.GetFiles(Repository.File("config/examples"), "*.yaml"))
        {
            File.Copy(example, plant.File, overwrite: true);
            await using var page = await SetupClient.Open(plant.File);

            Assert.Equal((bool)page.State["is_editing"], await page.Start());
            Assert.Equal(File.ReadAllText(example), File.ReadAllText(Assert.Single(Directory.GetFiles(plant.Folder.Path))));
        }
    }

    [Fact]
    public async Task A_file_is_replaced_only_with_consent_and_never_if_it_changed_meanwhile()
    {
        plant.Folder.Write("site.yaml", "my: notes\n");
        await using var page = await SetupClient.Open(plant.File);
        await page.Search(plant.Host);
        page.Form["name"] = "Tamme 12";

        Assert.False(await page.Start());
        Assert.Equal(Mistakes.ConsentNeeded, page.Problems["replace"]);
        plant.Folder.Write("site.yaml", "my: other notes\n");
        Assert.False(await page.Start(replace: true));
        Assert.Equal(Mistakes.ChangedMeanwhile, page.Problems[""]);
        plant.Folder.Write("site.yaml", "my: notes\n");
        Assert.True(await page.Start(replace: true));

        Assert.Equal("my: notes\n", File.ReadAllText($"{plant.File}.1.bak"));
        Assert.All(SiteFile.Load(plant.File).Circuits, circuit => Assert.Null(circuit.Controller.Adjust));
    }

    [Fact]
    public async Task The_packages_file_is_filled_in_with_a_controller_and_a_separate_meter()
    {
        File.Copy(Repository.File("deploy/debian/site.yaml"), plant.File);
        var comments = File.ReadLines(plant.File).Where(line => line.StartsWith('#')).ToList();
        await using var meter = SocketServer.MBus(plant.Simulation);
        await using var page = await SetupClient.Open(plant.File);

        await page.Search(plant.Host);
        await page.Search($"127.0.0.1:{meter.Address.Port}", mbus: true, adds: true);
        page.Form["name"] = "Õie 3";
        Assert.True(await page.Start());

        var site = SiteFile.Load(plant.File);
        Assert.Equal(("õie-3", "/var/lib/substation-agent", 2), (site.Id, site.DataDir, site.Circuits.Count));
        Assert.Equal("meter", site.HeatMeter.Signals[Signal.PrimaryFlow].Device);
        Assert.Equal(comments, File.ReadLines(plant.File).Take(comments.Count));
    }

    [Fact]
    public async Task Each_mistake_is_named_at_its_field_and_nothing_is_written()
    {
        await using var page = await SetupClient.Open(plant.File);
        await page.Search(plant.Host);

        page.Form["timezone"] = "Tallinn";
        page.Circuit("heating")["plates"] = new JsonObject { ["kvs"] = "big", ["load"] = "1.250" };
        page.Circuit("heating")["sensors"]["secondary_supply"] = (string)page.Circuit("dhw")["sensors"]["secondary_supply"];
        page.Circuit("dhw")["plates"] = new JsonObject { ["primary_in"] = "65", ["primary_out"] = "70" };
        page.Circuit("dhw")["allows_tests"] = true;
        page.Circuit("dhw")["guard"] = "70";

        Assert.False(await page.Start());
        Assert.Equal(
            ["dhw/guard", "dhw/load", "dhw/primary_out", "heating/kvs", "heating/load", "heating/secondary_supply", "name", "timezone"],
            page.Problems.Keys.Order(StringComparer.Ordinal));
        Assert.Empty(Directory.GetFileSystemEntries(plant.Folder.Path));
    }

    [Fact]
    public async Task It_opens_no_ordinary_file_and_no_bus_that_an_agent_uses()
    {
        plant.Folder.Write("site.yaml", Written);
        File.CreateSymbolicLink(plant.Folder["ttyUSB0"], plant.File);
        using var agent = BusMark.Place(new TcpBus("127.0.0.1", plant.Port));
        await using var page = await SetupClient.Open(plant.File);
        (string Bus, Message Refusal)[] cases =
        [
            (plant.File, Messages.SetupSearch.NotAPort),
            (plant.Folder["ttyUSB0"], Messages.SetupSearch.NotAPort),
            ($"http://{plant.Host}/x", Messages.SetupSearch.NotAHost),
            ("", Messages.SetupSearch.NotAHost),
            (plant.Host, Messages.SetupSearch.InUse(plant.Host)),
        ];

        foreach (var (bus, refusal) in cases)
        {
            await page.Search(bus);
            Assert.Equal(refusal, page.Problems["bus"]);
        }

        Assert.Equal(Messages.SetupSearch.InUse(plant.Host), (string)(await page.Get("/live"))["trouble"]);
    }

    [Fact]
    public async Task Searching_and_showing_live_values_only_read()
    {
        using var host = new OddHost(_ => 0);
        await using var page = await SetupClient.Open(plant.File);

        await page.Search(host.Endpoint);
        var searched = host.Functions.Count;
        await page.Get("/live");
        await Wait.Until(() => host.Functions.Count > searched, "a poll");

        Assert.Equal(Messages.SetupDevices.NeedsProfile, (string)page.State["devices"][0]["doubt"]);
        Assert.All(host.Functions, function => Assert.InRange(function, 1, 4));
    }

    public ValueTask DisposeAsync() => plant.DisposeAsync();
}
