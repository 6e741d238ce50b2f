using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Http.Features;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Import;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Service.Exporting;
using SubstationAgent.Service.Monitoring;
using SubstationAgent.Service.Sites;
using SubstationAgent.Telemetry.Storage;
using SubstationAgent.Web.Api.Answers;
using SubstationAgent.Web.Report;

namespace SubstationAgent.Web.Api;

/// <summary>Files in and out: a trend to analyse, the report, and the data as CSV.</summary>
internal sealed class FilesApi(SiteWatch watch) : SubstationGroup(watch)
{
    private const int MostUploadMiB = 64;
    private const int MostUploads = 50;

    private int analysing;

    internal override void AddTo(Routes routes)
    {
        routes.Add(HttpMethods.Post, "/api/analyze", AnalyseAsync);
        routes.Add(HttpMethods.Get, "/api/export", ExportAsync);
        routes.Add(HttpMethods.Get, "/report", ReportAsync);
    }

    private Task ReportAsync(Call call)
    {
        var now = Now;
        var visit = Substation.Visit ?? new(now);
        visit = visit with { Technician = call["technician"] ?? visit.Technician, Notes = call["notes"] ?? visit.Notes };
        var html = ReportPage.Of(SiteRecord.Gather(Substation.Site, Substation.Store, visit, now, Watch.Assess()), call.PageLanguage);
        if (call["download"] is not null)
        {
            call.OfferAsFile(ReportFile.Name(Substation.Site, now));
        }

        call.Http.Response.ContentType = "text/html; charset=utf-8";
        return call.Http.Response.WriteAsync(html);
    }

    // Through a file, so that a slow download does not keep the database busy.
    private async Task ExportAsync(Call call)
    {
        var id = call["test"];
        var extract = (id is null ? OfPeriod(call) : OfTest(id))
            ?? throw new ApiError(StatusCodes.Status404NotFound, Messages.WebRefusals.NothingStored);
        var scratch = Scratch($"{Path.GetRandomFileName()}.part");
        await using var file = File.Create(scratch, 1 << 16, FileOptions.DeleteOnClose);
        await using (var writer = new StreamWriter(file, leaveOpen: true))
        {
            extract.WriteCsv(writer);
        }

        call.OfferAsFile($"{Substation.Site.Id}-{id ?? extract.Circuit}.csv");
        call.Http.Response.ContentType = "text/csv; charset=utf-8";
        call.Http.Response.ContentLength = file.Length;
        file.Position = 0;
        await file.CopyToAsync(call.Http.Response.Body, call.Http.RequestAborted);
    }

    // One at a time, and never beside a test: a large file takes the memory and the core that the guards need.
    private async Task AnalyseAsync(Call call)
    {
        if (call.Http.Request.ContentLength > MostUploadMiB << 20)
        {
            throw new ApiError(StatusCodes.Status413PayloadTooLarge, Messages.WebRefusals.FileTooLarge(MostUploadMiB));
        }

        if (Substation.Tests.Running is not null || Interlocked.Exchange(ref analysing, 1) == 1)
        {
            throw new ApiError(StatusCodes.Status409Conflict, Messages.WebRefusals.Busy);
        }

        var paths = new List<string>();
        try
        {
            call.Http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = MostUploadMiB << 20;
            foreach (var bytes in UploadSizes(call))
            {
                paths.Add(Scratch($"upload-{paths.Count}.part"));
                await using var file = File.Create(paths[^1]);
                await StreamCopyOperation.CopyToAsync(call.Http.Request.Body, file, bytes, call.Http.RequestAborted);
            }

            await call.AnswerAsync(Analyse(call, paths));
        }
        finally
        {
            paths.ForEach(File.Delete);
            analysing = 0;
        }
    }

    // Several files come one after another in the body, each with its name and size in the query. One alone needs no size.
    private static List<long?> UploadSizes(Call call)
    {
        var (sizes, names) = (call.Http.Request.Query["size"], call.Http.Request.Query["name"]);
        if (sizes.Count == 0 && names.Count <= 1)
        {
            return [null];
        }

        if (sizes.Count != names.Count || sizes.Count > MostUploads)
        {
            throw Call.Bad($"Send at most {MostUploads} files, each with its name and size.");
        }

        return [.. sizes.Select(size => (long?)Bytes(size))];

        static long Bytes(string? size) => long.TryParse(size, NumberStyles.None, CultureInfo.InvariantCulture, out var bytes)
            ? bytes
            : throw Call.Bad($"size: '{size}' is not a number of bytes.");
    }

    private static TestKind KindNamed(string name) =>
        Enum.GetValues<TestKind>().Cast<TestKind?>().FirstOrDefault(known => ContractJson.Name(known!.Value) == name)
        ?? throw Call.Bad($"as: '{name}' is neither 'trend' nor a test.");

    private Extract? OfPeriod(Call call)
    {
        var (from, to) = TimeWindow.Of(call, Substation.Site.TimeZone, Now);
        var circuit = Substation.Site.Circuit(call["circuit"]);
        return Extract.OfPeriod(Substation.Store.History, circuit.Name, from, to, call.Http.RequestAborted);
    }

    private Extract? OfTest(string id) => Substation.Store.Tests.RecordingOf(id) is { } recording ? Extract.OfTest(null, recording) : null;

    // The temporary folder is the last resort, since on a small box it is memory.
    private string Scratch(string name) => ReadOnlyDisk.Holds(Substation.Site.DataDir)
        ? Path.Combine(Path.GetTempPath(), $"substation-agent-{Guid.NewGuid():N}.part")
        : Path.Combine(Substation.Site.DataDir, name);

    private Extended Analyse(Call call, List<string> paths)
    {
        var settings = call.Http.Request.Query.Where(parameter => parameter.Key is not ("name" or "size" or "whole" or "circuit" or "as" or "width"))
            .SelectMany(parameter => parameter.Value, (parameter, value) => (parameter.Key.Replace('_', '-'), value ?? ""));
        var options = ImportSettings.Read(settings) with { SiteZone = Substation.Site.TimeZone };
        TestKind? kind = call["as"] is { } name ? KindNamed(name) : null;
        var circuit = call["circuit"] is { } named ? Substation.Site.Circuit(named).Name : null;
        var isWhole = circuit is null && call["whole"] == "true";
        if (isWhole && Substation.Site.Circuits is [var only])
        {
            circuit = only.Name;
        }

        var site = circuit is not null || isWhole ? Substation.Site.Layout() : null;
        var names = call.Http.Request.Query["name"];
        var request = new AnalysisRequest(paths, options, site, circuit, kind)
        {
            Names = [.. paths.Select((_, index) => names.ElementAtOrDefault(index) is { Length: > 0 } given ? given : "upload")],
        };
        var analysis = FileAnalysis.Run(request, Now, call.Http.RequestAborted);
        var result = Shapes(call).Result(analysis.Result, analysis.Understood);
        return paths.Count == 1 ? result : new(result, new FurtherUploads([.. analysis.Files.Skip(1)]));
    }
}
