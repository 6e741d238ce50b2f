using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using SubstationAgent.Input;
using SubstationAgent.Service.Monitoring;
using SubstationAgent.Service.Sites;
using SubstationAgent.Web.Api.Access;

namespace SubstationAgent.Web.Api;

/// <summary>Serves the page, its log-in, and the routes that it is given.</summary>
public sealed class PageServer : IAsyncDisposable
{
    private const int LongestBody = 64 << 10;
    private static readonly TimeSpan LastRequests = TimeSpan.FromSeconds(2);

    private readonly WebApplication app;
    private readonly Doorkeeper door;
    private volatile Offer offer = new(Language.English, new());

    private PageServer(WebSettings settings, OneTimeCode? code)
    {
        door = new(settings, code, TimeProvider.System);
        app = Build(settings);
        app.Use((http, next) =>
        {
            http.Features.Set(offer.Language);
            return next(http);
        });
        app.Use(ApiError.Answer);
        app.Use(door.Admit);
        app.Use(LanguageChoice.Take);
        app.Run(http => offer.Routes.Find(http) ?? PageFiles.SendAsync(new(http)));
    }

    public string Address => app.Urls.First() + "/";

    /// <param name="settingsFile">The file to name if the address cannot be used; null if that came from --listen.</param>
    /// <param name="code">With one, every visitor must log in, on loopback too.</param>
    public static async Task<PageServer> StartAsync(
        WebSettings settings, string? settingsFile, Language language, IEnumerable<RouteGroup> groups, ILogger log, OneTimeCode? code = null)
    {
        var server = new PageServer(settings, code);
        server.Serve(language, groups);
        try
        {
            await server.app.StartAsync();
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            await server.app.DisposeAsync();
            var setting = settingsFile is null ? "--listen" : "web.listen";
            var problem = $"The page cannot listen on {settings.Listen}: {error.GetBaseException().Message}.";
            throw new InputException([new(settingsFile, null, setting, problem, "Choose another address or port.")]);
        }

        log.PageIsAt(server.Address);
        if (settings.Tls is null && !IPAddress.IsLoopback(settings.Listen.Address))
        {
            log.PageIsUnencrypted();
        }

        return server;
    }

    /// <summary>Replaces what is served. Those who are logged in stay so.</summary>
    public void Serve(Language language, IEnumerable<RouteGroup> groups)
    {
        var routes = new Routes();
        routes.Get("/api/login", call => door.StateOf(call.Http.Request));
        routes.Post("/api/login", (Call call, Login login) => Task.FromResult(door.LogIn(call.Http, login)));
        foreach (var group in groups)
        {
            group.AddTo(routes);
        }

        offer = new(language, routes);
    }

    public async ValueTask DisposeAsync()
    {
        using var patience = new CancellationTokenSource(LastRequests);
        await app.StopAsync(patience.Token);
        await app.DisposeAsync();
    }

    private static WebApplication Build(WebSettings settings)
    {
        var certificate = settings.Tls is var (file, key) ? Certificate(file, key) : null;
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton<IHostLifetime, CommandLifetime>();
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = LongestBody;
            kestrel.Limits.MaxConcurrentConnections = 200;
            kestrel.Listen(settings.Listen, listener => _ = certificate is null ? listener : listener.UseHttps(certificate));
        });
        return builder.Build();
    }

    private static HttpsConnectionAdapterOptions Certificate(string file, string? key)
    {
        try
        {
            var chain = new X509Certificate2Collection();
            chain.ImportFromPemFile(file);
            return new() { ServerCertificate = X509Certificate2.CreateFromPemFile(file, key), ServerCertificateChain = chain };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            var problem = $"The page's certificate cannot be used: {error.Message}";
            throw InputException.In(file, null, problem, "Give a PEM certificate and its unencrypted key, readable by the agent's user.");
        }
    }

    private sealed record Offer(Language Language, Routes Routes);
}
