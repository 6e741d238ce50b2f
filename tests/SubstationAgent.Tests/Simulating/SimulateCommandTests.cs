using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace SubstationAgent.Tests.Simulating;

public sealed class SimulateCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    [Fact]
    public async Task It_writes_a_site_that_read_accepts_and_ends_cleanly_on_sigterm()
    {
        using var simulator = ChildProcess.Agent(
            "simulate", "--json", "--port", "0", "--fault", "dead-sensor", "--site-id", "a: \"b\"", "--write-site", folder["new/site.yaml"]);
        await simulator.UntilItPrints("site_file");

        var read = await Invocation.Run("read", folder["new/site.yaml"], "--json");
        simulator.Signal("TERM");

        var values = read.Json["points"].AsArray().ToDictionary(point => (string)point["id"], point => (double?)point["value"]);
        Assert.Null(values["io.dhw_secondary_supply"]);
        Assert.InRange(values["io.dhw_primary_supply"].Value, 78, 82);
        Assert.Equal("127.0.0.1", (string)JsonNode.Parse(simulator.Output)["bus"]["host"]);
        Assert.Equal(0, (await simulator.Exited()).ExitCode);
    }

    [Theory]
    [InlineData("--preset radiator", "Did you mean 'radiators'?")]
    [InlineData("--fault leak,stictoin", "Did you mean 'stiction'?")]
    [InlineData("--fault worn-nozzle", "Add --preset jet-pump.")]
    [InlineData("--fault leak --circuit heating", "Add --preset ordinary.")]
    [InlineData("--meter-interval 0", "from 1 to 86400")]
    [InlineData("--start-hour 24", "from 0 to 23")]
    [InlineData("--speed NaN", "from 0.1 to 100")]
    [InlineData("--port 70000", "from 0 to 65535")]
    [InlineData("--host there", "not an IP address")]
    [InlineData("--pty --port 5", "serves one bus")]
    [InlineData("--serial /no/such/port", "there is no such file")]
    [InlineData("--port 0 --site-id x", "Add --write-site")]
    public async Task A_bad_option_is_refused_with_its_fix(string options, string message)
    {
        var run = await Invocation.Run(["simulate", .. options.Split(' ')]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Errors);
    }

    [Fact]
    public async Task A_port_in_use_is_named()
    {
        using var other = new TcpListener(IPAddress.Loopback, 0);
        other.Start();

        var run = await Invocation.Run("simulate", "--port", $"{((IPEndPoint)other.LocalEndpoint).Port}");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains($"Cannot listen on {other.LocalEndpoint}", run.Errors);
    }

    [Fact]
    public async Task A_site_file_that_someone_else_wrote_is_kept()
    {
        var path = folder.Write("site.yaml", "format: 1\n");

        var run = await Invocation.Run("simulate", "--port", "0", "--write-site", path);

        Assert.Equal((2, "format: 1\n"), (run.ExitCode, File.ReadAllText(path)));
    }

    public void Dispose() => folder.Dispose();
}
