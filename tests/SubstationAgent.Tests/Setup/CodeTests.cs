using System.Net;
using System.Text.Json.Nodes;
using SubstationAgent.Hosting;

namespace SubstationAgent.Tests.Setup;

public class CodeTests
{
    [Fact]
    public async Task Without_the_code_nothing_can_be_done_even_on_loopback_and_Enter_gives_a_new_one()
    {
        using var folder = new TempFolder();
        using var setup = ChildProcess.Agent("setup", "--site", folder["site.yaml"], "--listen", "127.0.0.1:0", "--json");
        var first = await Invitation(setup, 1);
        using var http = new HttpClient { BaseAddress = new((string)first["addresses"][0]), DefaultRequestHeaders = { { "X-Requested-With", "t" } } };

        foreach (var path in new[] { "api/setup/search", "api/setup/form", "api/setup/start", "api/tests" })
        {
            Assert.Equal(HttpStatusCode.Unauthorized, await Post(http, path, "{}"));
        }

        for (var guess = 0; guess < 5; guess++)
        {
            Assert.Equal(HttpStatusCode.Unauthorized, await LogIn(http, $"{guess}"));
        }

        Assert.Equal(HttpStatusCode.TooManyRequests, await LogIn(http, (string)first["code"]));
        await setup.Input.WriteLineAsync();
        var code = (string)(await Invitation(setup, 2))["code"];
        Assert.Equal(HttpStatusCode.OK, await LogIn(http, code));
        Assert.Equal(HttpStatusCode.Unauthorized, await LogIn(http, code));
        Assert.Equal(HttpStatusCode.BadRequest, await Post(http, "api/setup/start", """{"form":{"circuits":[null]}}"""));
        setup.Signal("USR1");
        Assert.Equal(HttpStatusCode.OK, await LogIn(http, (string)(await Invitation(setup, 3))["code"]));
        Assert.DoesNotContain(code, setup.Errors, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }

    [Fact]
    public void On_every_interface_the_wireless_address_leads_and_a_bridge_comes_last()
    {
        (string, IPAddress)[] interfaces =
        [
            ("docker0", IPAddress.Parse("127.0.0.4")), ("eth0", IPAddress.IPv6Loopback), ("eth0", IPAddress.Parse("127.0.0.3")),
            ("wlan0", IPAddress.Parse("127.0.0.2")),
        ];

        Assert.Equal(
            ["http://127.0.0.2:8080/", "http://127.0.0.3:8080/", "http://127.0.0.4:8080/"],
            BoxAddresses.For(new("http://0.0.0.0:8080/"), () => interfaces).Select(address => address.ToString()));
        Assert.Equal([new Uri("https://127.0.0.9:8443/")], BoxAddresses.For(new("https://127.0.0.9:8443/"), () => interfaces));
    }

    private static async Task<JsonNode> Invitation(ChildProcess setup, int number)
    {
        await Wait.Until(() => setup.Output.Count('\n') >= number, "a code");
        return JsonNode.Parse(setup.Output.Split('\n')[number - 1]);
    }

    private static Task<HttpStatusCode> LogIn(HttpClient http, string code) => Post(http, "api/login", $$"""{"code":"{{code}}"}""");

    private static async Task<HttpStatusCode> Post(HttpClient http, string path, string body)
    {
        using var content = new StringContent(body);
        using var answer = await http.PostAsync(path, content);
        return answer.StatusCode;
    }
}
