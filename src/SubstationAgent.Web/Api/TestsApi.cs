using Microsoft.AspNetCore.Http;
using SubstationAgent.Diagnostics.Charts;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Field.Testing;
using SubstationAgent.Input;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Service.Monitoring;
using SubstationAgent.Service.Substations;
using SubstationAgent.Web.Api.Answers;
using SubstationAgent.Web.Drawing;

namespace SubstationAgent.Web.Api;

/// <summary>Planning, starting, following and stopping tests, and looking at past ones.</summary>
internal sealed class TestsApi(SiteWatch watch) : SubstationGroup(watch)
{
    internal override void AddTo(Routes routes)
    {
        routes.Post("/api/plan", (Call call, TestOrder order) => Substation.PlanAsync(Request(call, order)));
        routes.Post("/api/tests", (Call call, TestOrder order) => Task.FromResult(Start(call, order)));
        routes.Post("/api/next", (Call _, NextOrder order) => Task.FromResult(Next(order)));
        routes.Add(HttpMethods.Post, "/api/abort", Abort);
        routes.Get("/api/tests", _ => new PastTests(Substation.Store.Tests.List(most: 200)));
        routes.Get("/api/test", One);
        routes.Get("/api/compare", Compare);
    }

    private TestRequest Request(Call call, TestOrder order)
    {
        if (!TestKinds.ByName.TryGetValue(order.Kind ?? "", out var kind))
        {
            throw Call.Bad($"kind: '{order.Kind}' is not a test. {Suggestion.For(order.Kind ?? "", TestKinds.ByName.Keys)}");
        }

        var who = $"the page, from {call.Http.Connection.RemoteIpAddress}";
        return new(TestCoordinator.NewId(kind, Substation.Clock), Substation.Site.Circuit(order.Circuit).Name, kind, who, $"{order.Kind} test")
        {
            NoDrawsConfirmed = order.NoDraws,
            ByHand = order.ByHand,
            InPercent = order.InPercent,
        };
    }

    private StartedTest Start(Call call, TestOrder order)
    {
        var request = Request(call, order);
        if (!order.Confirm)
        {
            throw Call.Bad("Read the plan from POST /api/plan, then send \"confirm\": true.");
        }

        if (Substation.Tests.TryStart(request, null, new(), out _) is { } refusal)
        {
            throw new ApiError(StatusCodes.Status409Conflict, refusal);
        }

        call.Http.Response.StatusCode = StatusCodes.Status202Accepted;
        return new(request.Id, request.Kind, TestStatus.Running);
    }

    private TestStanding Next(NextOrder order) =>
        Substation.Tests.Running is { } running && running.Request.Id == order.Id && running.Stop.Confirm(order.Prompt)
            ? TestStanding.Of(running)
            : throw new ApiError(StatusCodes.Status409Conflict, Messages.HandRefusals.NotAsked);

    private Task Abort(Call call) => call.AnswerAsync(new StopResult(Substation.Tests.Abort(Messages.WebOrders.StopPressed)));

    private Extended One(Call call)
    {
        var id = call.Required("id");
        var shapes = Shapes(call);
        if (Substation.Tests.Running is not { } running || running.Request.Id != id)
        {
            return shapes.Result(Substation.Store.WithCharts(Substation.Site, Find(id)));
        }

        var charts = SignalCharts.WhileTesting(running.SoFar(), Substation.Site.Circuit(running.Request.Circuit).Context.MeterIsShared);
        return new(TestStanding.Of(running), new ProgressAdditions(shapes.Charts(charts)));
    }

    private ComparedTests Compare(Call call)
    {
        var (first, second) = (Find(call.Required("a")), Find(call.Required("b")));
        if (first.Kind != second.Kind)
        {
            throw new ApiError(StatusCodes.Status400BadRequest, Messages.WebRefusals.DifferentKinds);
        }

        var (firstRecording, secondRecording) = (Substation.Store.Tests.RecordingOf(first.Id), Substation.Store.Tests.RecordingOf(second.Id));
        var charts = Overlay.Of(first.WithCharts(Substation.Site, firstRecording).Charts, second.WithCharts(Substation.Site, secondRecording).Charts);
        if (charts.Count == 0 && firstRecording is not null && secondRecording is not null)
        {
            var isShared = Substation.Site.Circuits.Any(circuit => circuit.Name == first.Circuit && circuit.Context.MeterIsShared);
            charts = Overlay.Of(SignalCharts.WhileTesting(firstRecording, isShared), SignalCharts.WhileTesting(secondRecording, isShared));
        }

        return new([first, second], SummaryPairs.Of(first.Summary, second.Summary), Shapes(call).Charts(charts));
    }

    private TestResult Find(string id) =>
        Substation.Store.Tests.Find(id) ?? throw new ApiError(StatusCodes.Status404NotFound, Messages.WebRefusals.NoSuchTest(id));
}
