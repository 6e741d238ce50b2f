using System.Net;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Input.Text;

namespace SubstationAgent.Web.Api;

/// <summary>The files of the folder Page, and the page's sentences. They say nothing of the site, so they need no log-in.</summary>
internal static partial class PageFiles
{
    private const string Frame = "index.html";
    private const string SentencesScript = "sentences.js";

    // How the names of the sections start that the browser gets. The page shares many words with the report.
    private static readonly string[] Sections = ["Page", "Report", "Figures.", "FindingTopics.", "Language.", "ClockFormats."];

    /// <summary>English stands in for the entries that the language lacks.</summary>
    public static Dictionary<string, string> Sentences(Language language) => Language.English.Sentences
        .Where(entry => Sections.Any(start => entry.Key.StartsWith(start, StringComparison.Ordinal)))
        .ToDictionary(entry => entry.Key, entry => language.Sentences.GetValueOrDefault(entry.Key, entry.Value));

    public static Task SendAsync(Call call)
    {
        var name = NameAt(call.Http.Request.Path);
        if (!HttpMethods.IsGet(call.Http.Request.Method) || Read(name, call.PageLanguage) is not { } text)
        {
            throw new ApiError(StatusCodes.Status404NotFound, "There is nothing at this address.");
        }

        var type = Path.GetExtension(name) switch
        {
            ".js" => "text/javascript",
            ".css" => "text/css",
            ".svg" => "image/svg+xml",
            _ => "text/html",
        };
        call.Http.Response.ContentType = $"{type}; charset=utf-8";
        return call.Http.Response.WriteAsync(text);
    }

    /// <summary>Null if there is no such file.</summary>
    public static string? Read(string name, Language language) => name switch
    {
        SentencesScript => $"export default {ContractJson.Write(Sentences(language))};\nexport const languages = {ContractJson.Write(Names())};\n",
        _ when Path.GetExtension(name) == ".html" && AsBuiltIn(name) is { } html => Worded(html, language),
        _ => AsBuiltIn(name),
    };

    private static Dictionary<string, string> Names() => Language.Codes.ToDictionary(code => code, code => Language.Parse(code).Name);

    private static string NameAt(PathString path)
    {
        if (path == "/")
        {
            return Frame;
        }

        return path.StartsWithSegments("/assets", out var rest) ? rest.Value!.TrimStart('/') : "";
    }

    private static string? AsBuiltIn(string name) => Embedded.Text(typeof(PageFiles), $"Page/{name}");

    // Here and not by a script, since the frame also speaks to a browser that runs none.
    private static string Worded(string html, Language language)
    {
        var sentences = Sentences(language);
        return KeyInBraces().Replace(html, key => WebUtility.HtmlEncode(sentences[key.Groups[1].Value]))
            .Replace("{language}", language.Code, StringComparison.Ordinal);
    }

    [GeneratedRegex(@"\{(Page\w+\.\w+)\}")]
    private static partial Regex KeyInBraces();
}
