using System.Net;
using System.Text;
using SubstationAgent.Telemetry.Forwarding;
using SubstationAgent.Telemetry.Influx;

namespace SubstationAgent.Telemetry.Tests.Influx;

/// <summary>Answers that Debian's servers cannot be made to give.</summary>
public sealed class OddAnswerTests
{
    [Theory]
    [InlineData(200, "0", "a web page", 0)]
    [InlineData(302, "0", "a redirect", 0)]
    [InlineData(500, "0", "HTTP 500", 0)]
    [InlineData(429, "45", "HTTP 429", 45)]
    [InlineData(503, "999999", "HTTP 503", 300)]
    public async Task An_answer_that_is_no_acknowledgement_keeps_the_message(int status, string retryAfter, string expected, int waitS)
    {
        var (write, _) = await Answer("", status, "text/html", "<html>Please log in</html>", retryAfter);
        var refusal = await Assert.ThrowsAsync<LinkException>(() => write);

        Assert.Contains(expected, refusal.Message);
        Assert.Equal(waitS, refusal.RetryAfter.TotalSeconds);
    }

    [Theory]
    [InlineData(200)]
    [InlineData(202)]
    public async Task Only_204_is_a_receipt(int status)
    {
        var (write, _) = await Answer("", status, "application/json", """{"write":"/api/v2/write"}""");

        Assert.Contains("address", (await Assert.ThrowsAsync<LinkException>(() => write)).Advice);
    }

    [Theory]
    [InlineData("application/json", """{"code":"internal error","message":"partial write: points beyond retention policy dropped=1"}""")]
    [InlineData("text/plain", "partial write: points beyond retention policy dropped=1")]
    public async Task A_500_that_names_a_partial_write_is_an_objection_to_the_lines(string type, string body)
    {
        var (write, _) = await Answer("", 500, type, body);

        Assert.Contains("retention", await write);
    }

    [Theory]
    [InlineData("api/v2", false, "/api/v2/write")]
    [InlineData("proxy/api/v2/write/", false, "/proxy/api/v2/write")]
    [InlineData("write", true, "/write")]
    [InlineData("rewrite", true, "/rewrite/write")]
    public async Task A_url_with_the_path_of_the_API_is_understood(string path, bool isVersion1, string expected)
    {
        var (write, asked) = await Answer(path, 204, null, "", isVersion1: isVersion1);

        Assert.Equal((null, expected), (await write, asked));
    }

    private static async Task<(Task<string> Write, string Path)> Answer(
        string path, int status, string type, string body, string retryAfter = "0", bool isVersion1 = false)
    {
        var url = new Uri($"http://127.0.0.1:{Loopback.FreePort()}/");
        using var server = new HttpListener { Prefixes = { url.AbsoluteUri } };
        server.Start();
        using var writer = new InfluxWriter(new(new(url, path), "substations") { IsVersion1 = isVersion1 });

        var write = writer.WriteAsync("m v=1 1", TestContext.Current.CancellationToken);
        var call = await server.GetContextAsync();
        (call.Response.StatusCode, call.Response.ContentType, call.Response.Headers["Retry-After"]) = (status, type, retryAfter);
        call.Response.Close(Encoding.UTF8.GetBytes(body), willBlock: true);
        await Task.WhenAny(write);
        return (write, call.Request.Url.AbsolutePath);
    }
}
