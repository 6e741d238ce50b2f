using SubstationAgent.Diagnostics.Recordings;
using static SubstationAgent.Service.Scanning.Drafting.YamlText;

namespace SubstationAgent.Service.Scanning.Drafting;

/// <summary>Writes a draft as an ordinary, commented site file.</summary>
public static class SiteWriter
{
    public static string ToYaml(this SiteDraft draft)
    {
        IEnumerable<string>[] parts =
        [
            draft.Questions().Select(question => Comment($"To do: {question}")),
            About(draft),
            WiringWriter.Buses(draft),
            WiringWriter.Devices(draft),
            HeatMeter(draft),
            CircuitsWriter.Lines(draft),
            Page(draft),
        ];
        return string.Join("\n\n", parts.Select(lines => string.Join('\n', lines)).Where(part => part.Length > 0)) + "\n";
    }

    private static IEnumerable<string> About(SiteDraft draft) =>
    [
        "format: 1",
        "site:",
        Commented($"  id: {Scalar(draft.Id)}", "the utility's name for this substation"),
        string.IsNullOrWhiteSpace(draft.Name) ? Commented("  # name: Tamme 12", "for the page and the report") : $"  name: {Scalar(draft.Name)}",
        Commented($"  timezone: {Scalar(draft.TimeZone)}", "such as Europe/Tallinn"),
        .. draft.Language is { } language ? [$"  language: {Scalar(language)}"] : Array.Empty<string>(),
    ];

    private static IEnumerable<string> HeatMeter(SiteDraft draft)
    {
        if (draft.HeatMeter.Count > 0)
        {
            return Meter(draft.HeatMeter);
        }

        return draft.MeterChoices().SelectMany(choice => Meter(choice.MeterSignals())).Select(line => $"# {line}");

        static IEnumerable<string> Meter(IReadOnlyDictionary<Signal, string> signals) => signals
            .OrderBy(mapped => mapped.Key)
            .Select(mapped => $"  {mapped.Key.Name()}: {Scalar(mapped.Value)}")
            .Prepend(Commented("heat_meter:", "it measures all circuits together"));
    }

    private static IEnumerable<string> Page(SiteDraft draft)
    {
        if (draft.Listen is { } address)
        {
            var password = draft.PasswordFile is { } file ? $", password_file: {Scalar(file)}" : "";
            yield return Commented($"web: {{ listen: {Scalar(address)}{password} }}", "the page");
        }
    }
}
