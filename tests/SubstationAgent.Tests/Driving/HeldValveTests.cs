using System.Text.RegularExpressions;
using SubstationAgent.Testing.Modbus;

namespace SubstationAgent.Tests.Driving;

/// <summary>A test is killed, and the site file changes before the next command.</summary>
public class HeldValveTests
{
    [Theory]
    [InlineData("release")]
    [InlineData("run")]
    [InlineData("test", "--kind", "step")]
    public async Task A_site_file_that_is_no_longer_yaml_is_reported_after_the_hand_back(string command, params string[] more)
    {
        using var site = await RelaySite.Open();
        await site.KillATest();
        site.Write("{ [ not YAML");

        var next = await Invocation.Run([command, site.File, .. more]);

        Assert.Equal((2, false), (next.ExitCode, site.IsTaken));
        Assert.Matches("(?s)Handed the valve of heating back.*error:", next.Errors);
        Assert.Equal([site.File], Directory.GetFileSystemEntries(site.Folder["etc"]));
    }

    [Fact]
    public async Task A_hand_back_that_is_not_confirmed_decides_the_exit_code_and_not_the_broken_site_file()
    {
        using var site = await RelaySite.Open();
        await site.KillATest();
        site.Write("{ [ not YAML");
        site.Device.Script = _ => { };

        var release = await Invocation.Run("release", site.File);

        Assert.Equal(4, release.ExitCode);
        Assert.Matches("(?s)may still hold the valve of heating.*error:", release.Errors);
    }

    [Theory]
    [InlineData(Transport.Tcp, "address: 2,", "address: 9,")]
    [InlineData(Transport.Tcp, "unit_id: 7", "unit_id: 8")]
    [InlineData(Transport.Serial, "baud: 19200", "baud: 9600")]
    public async Task The_release_goes_to_the_address_that_was_taken_and_to_no_other(Transport transport, string from, string to)
    {
        using var site = await RelaySite.Open(transport);
        site.Device.TakesOneConnection = true;
        await site.KillATest();
        site.Edit(from, to);
        site.Edit("../first", "../second");
        site.Edit("id: cellar", "id: attic");
        site.Edit("heating:", "renamed:");
        var before = site.Device.Requests.Count;

        var release = await Invocation.Run("release", site.File, "--json");

        var writes = site.Device.Requests.Skip(before).Where(request => request.IsWrite);
        Assert.Equal((0, "handed-back"), (release.ExitCode, (string)release.Json["status"]));
        Assert.Equal([(7, RelaySite.RelayAddress, 0)], writes.Select(write => (write.Unit, write.Address, write.Count)));
        Assert.False(File.Exists(site.Folder["first/held-valve.json"]));
    }

    [Fact]
    public async Task The_service_hands_back_on_a_bus_that_has_left_a_site_file_whose_folder_was_replaced()
    {
        using var site = await RelaySite.Open();
        await site.KillATest();
        Directory.Delete(site.Folder["etc"], recursive: true);
        site.Write("format: 1\nsite: { id: empty }\n");

        await site.Start("run").UntilItPrints("Watching ");

        Assert.False(site.IsTaken);
    }

    [Fact]
    public async Task A_running_test_is_left_alone_and_a_killed_one_to_its_own_site()
    {
        using var site = await RelaySite.Open();
        var test = await site.StartATest();
        site.Edit("../first", "../second");
        var neighbour = site.Folder.Write("etc/neighbour.yaml", "{ [ not YAML");
        var copy = site.Folder.Write("copy/site.yaml", "format: 1\nsite: { id: copy }\n");
        site.Folder.Write("copy/data/held-valve.json", File.ReadAllText(site.Folder["first/held-valve.json"]));

        var own = await Invocation.Run("release", site.File, "--json");
        var copied = await Invocation.Run("release", copy, "--json");
        test.Signal("KILL");
        await test.Exited();
        var other = await Invocation.Run("release", neighbour);

        Assert.Equal(("test-running", "test-running"), ((string)own.Json["status"], (string)copied.Json["status"]));
        Assert.Equal((2, true), (other.ExitCode, site.IsTaken));
    }

    [Fact]
    public async Task A_valve_that_is_taken_with_no_record_is_reported_and_left_until_release_all()
    {
        using var site = await RelaySite.Open();
        site.Device.Words[RelaySite.RelayAddress] = 1;

        var direct = await Invocation.Run("release", site.File, "--json");
        await site.Start("run").UntilItPrints("release --all");
        var wasWritten = site.Device.Requests.Any(request => request.IsWrite);
        await Invocation.Run("release", site.File, "--all");
        var after = await Invocation.Run("release", site.File, "--json");

        Assert.Equal("valve-taken", (string)direct.Json["findings"][0]["code"]);
        Assert.Equal((false, false, "No valve is held."), (wasWritten, site.IsTaken, (string)after.Json["message"]));
    }

    [Fact]
    public async Task The_plan_warns_of_a_data_folder_in_memory()
    {
        using var site = await RelaySite.Open();
        var inMemory = $"/dev/shm/{Path.GetFileName(site.Folder.Path)}";
        site.Edit("../first", inMemory);

        var plan = await Invocation.Run("test", site.File, "--kind", "step");
        Directory.Delete(inMemory, recursive: true);

        Assert.Contains(Messages.PlanWarnings.ForgetfulDisk(inMemory), Regex.Replace(plan.Output + plan.Errors, @"\s+", " "), StringComparison.Ordinal);
    }
}
