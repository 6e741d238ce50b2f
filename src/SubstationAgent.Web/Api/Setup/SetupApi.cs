using Microsoft.AspNetCore.Http;
using SubstationAgent.Service.Sites;
using SubstationAgent.Web.Api.Setup.Files;
using SubstationAgent.Web.Api.Setup.Forms;

namespace SubstationAgent.Web.Api.Setup;

/// <summary>The setup page and its routes. None of them writes to a device.</summary>
public sealed class SetupApi : RouteGroup, IAsyncDisposable
{
    private readonly SetupSession session;
    private readonly SemaphoreSlim turn = new(1);
    private readonly TaskCompletionSource<Site> saved = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource replaced = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private bool isClosed;

    /// <param name="trouble">Why the service did not start with the file that was just saved.</param>
    /// <exception cref="Input.InputException">If no file could be saved at that path.</exception>
    public SetupApi(string path, Message? trouble)
    {
        var disk = new SiteOnDisk(path);
        Present = disk.Site;
        session = new(disk, trouble);
    }

    /// <summary>The site that the file describes now, if it does.</summary>
    public Site? Present { get; }

    /// <summary>Ends when the file is saved and the buses are free.</summary>
    public Task<Site> Saved => saved.Task;

    /// <summary>Says that another page is served now. The browser's Start waits for this, and then loads that page.</summary>
    public void GiveWay() => replaced.TrySetResult();

    public async ValueTask DisposeAsync()
    {
        await turn.WaitAsync();
        await CloseAsync();
        turn.Release();
        GiveWay();
    }

    internal override void AddTo(Routes routes)
    {
        routes.Add(HttpMethods.Get, "/", SendPageAsync);
        routes.Add(HttpMethods.Get, "/api/setup", async call => await call.AnswerAsync(await StateAfter(session.TakeFindsAsync)));
        routes.Add(HttpMethods.Get, "/api/setup/live", async call =>
            await call.AnswerAsync(await InTurn(() => Task.FromResult(session.Look(call.Language)))));
        routes.Add(HttpMethods.Post, "/api/setup/stop", async call => await call.AnswerAsync(await StateAfter(session.StopSearchAsync)));
        routes.Post("/api/setup/search", (Call _, SearchOrder order) => StateAfter(() => session.SearchAsync(order)));
        routes.Post("/api/setup/form", (Call _, SetupForm form) => StateAfter(() =>
        {
            session.Take(Whole(form));
            return Task.CompletedTask;
        }));
        routes.Post<StartOrder, SetupState?>("/api/setup/start", StartAsync);
    }

    private static Task SendPageAsync(Call call)
    {
        call.Http.Response.ContentType = "text/html; charset=utf-8";
        return call.Http.Response.WriteAsync(PageFiles.Read("setup.html", call.PageLanguage)!);
    }

    private static SetupForm Whole(SetupForm? form) =>
        form?.IsWhole() == true ? form : throw Call.Bad("Send the form as GET /api/setup gives it, with each circuit once.");

    /// <summary>Null once the file is saved; otherwise the state says why it was not.</summary>
    private async Task<SetupState?> StartAsync(Call call, StartOrder order)
    {
        var form = Whole(order.Form);
        var refused = await InTurn<SetupState?>(async () =>
        {
            if (session.Save(form with { Language = form.Language ?? call.PageLanguage.Code }, order.Replace) is not { } site)
            {
                return session.State();
            }

            await CloseAsync();
            saved.SetResult(site);
            return null;
        });
        await (refused is null ? replaced.Task : Task.CompletedTask);
        return refused;
    }

    private ValueTask CloseAsync()
    {
        isClosed = true;
        return session.DisposeAsync();
    }

    private Task<SetupState> StateAfter(Func<Task> step) => InTurn(async () =>
    {
        await step();
        return session.State();
    });

    private async Task<T> InTurn<T>(Func<Task<T>> step)
    {
        await turn.WaitAsync();
        try
        {
            return isClosed ? throw new ApiError(StatusCodes.Status409Conflict, Messages.SetupMistakes.Finished) : await step();
        }
        finally
        {
            turn.Release();
        }
    }
}
