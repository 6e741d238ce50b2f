using System.Net;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging.Abstractions;
using SubstationAgent.Service.Sites;
using SubstationAgent.Web.Api;
using SubstationAgent.Web.Api.Setup;

namespace SubstationAgent.Tests.Setup;

/// <summary>The setup routes inside the test's process, asked as the page asks them.</summary>
internal sealed class SetupClient(SetupApi api, PageServer server) : IAsyncDisposable
{
    private readonly HttpClient http = new() { BaseAddress = new(server.Address), DefaultRequestHeaders = { { "X-Requested-With", "test" } } };

    public JsonNode State { get; private set; }

    public JsonNode Form => State["form"];

    public Dictionary<string, string> Problems => State["problems"].AsObject().ToDictionary(one => one.Key, one => (string)one.Value);

    public static async Task<SetupClient> Open(string file)
    {
        var api = new SetupApi(file, trouble: null);
        api.GiveWay();
        var settings = new WebSettings(new(IPAddress.Loopback, 0));
        var client = new SetupClient(api, await PageServer.StartAsync(settings, null, Language.English, [api], NullLogger.Instance));
        client.State = await client.Get("");
        return client;
    }

    public JsonNode Circuit(string name) => Form["circuits"].AsArray().Single(circuit => (string)circuit["name"] == name);

    public async Task<JsonNode> Get(string path) => JsonNode.Parse(await http.GetStringAsync($"api/setup{path}"));

    public async Task Search(string bus, bool mbus = false, bool adds = false)
    {
        State = await Post("search", new JsonObject { ["bus"] = bus, ["mbus"] = mbus, ["adds"] = adds });
        while (State["search"] is not null)
        {
            await Task.Delay(25);
            State = await Get("");
        }
    }

    /// <summary>True if the file was saved.</summary>
    public async Task<bool> Start(bool replace = false)
    {
        var refused = await Post("start", new JsonObject { ["form"] = Form.DeepClone(), ["replace"] = replace });
        State = refused ?? State;
        return refused is null;
    }

    public async ValueTask DisposeAsync()
    {
        http.Dispose();
        await server.DisposeAsync();
        await api.DisposeAsync();
    }

    private async Task<JsonNode> Post(string path, JsonNode body)
    {
        using var content = new StringContent(body.ToJsonString());
        using var answer = await http.PostAsync($"api/setup/{path}", content);
        var text = await answer.Content.ReadAsStringAsync();
        Assert.True(answer.IsSuccessStatusCode, text);
        return JsonNode.Parse(text);
    }
}
