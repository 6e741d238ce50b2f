using SubstationAgent.Input.Yaml;
using SubstationAgent.Service.Scanning.Drafting;
using SubstationAgent.Service.Sites;
using SubstationAgent.Web.Api.Setup.Forms;

namespace SubstationAgent.Web.Api.Setup.Files;

/// <summary>A site file that exists, with only those values changed that the form changes.</summary>
internal sealed class EditedSiteText(string text, Site site) : ISiteText
{
    public SetupForm Start { get; } = new(site.Name, site.TimeZone.Id, site.Language.Code, null, [.. site.Circuits.Select(CircuitEdit.FormOf)]);

    public bool CanBeTested(CircuitForm circuit) =>
        site.Circuits.FirstOrDefault(known => known.Name == circuit.Name) is { } before && CircuitEdit.Adjust(site, before, circuit) is not null;

    public string Write(SetupForm form, FormProblems problems)
    {
        if (!form.Circuits.Select(circuit => circuit.Name).SequenceEqual(site.Circuits.Select(circuit => circuit.Name)))
        {
            problems.Add(FormProblems.Whole, Messages.SetupMistakes.OnlyInTheFile);
            return text;
        }

        var file = new YamlEditor(text, YamlText.Scalar);
        (string Key, string? Before, string? After)[] about =
            [("name", Start.Name, form.Name.Trim()), ("timezone", Start.Timezone, form.Timezone.Trim()), ("language", Start.Language, form.Language)];
        foreach (var (key, before, after) in about)
        {
            if (after is { Length: > 0 } && after != before && !file.Set(["site", key], YamlText.Scalar(after)))
            {
                problems.Add(key, Messages.SetupMistakes.OnlyInTheFile);
            }
        }

        foreach (var (before, after) in site.Circuits.Zip(form.Circuits))
        {
            new CircuitEdit(file, site, before, after, problems).Apply();
        }

        return file.Text;
    }
}
