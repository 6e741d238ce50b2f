using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Input;
using SubstationAgent.Input.Yaml;
using SubstationAgent.Service.Assessment.Scope;
using SubstationAgent.Service.Scanning.Drafting;
using SubstationAgent.Service.Sites;
using SubstationAgent.Web.Api.Setup.Files;
using SubstationAgent.Web.Api.Setup.Forms;

namespace SubstationAgent.Web.Api.Setup;

/// <summary>The form as it stands, and the last site file that it made without a mistake.</summary>
internal sealed class SetupDraft
{
    private readonly SiteOnDisk disk;
    private readonly ISiteText writer;

    private SetupDraft(SiteOnDisk disk, ISiteText writer, SiteDraft? found)
    {
        (this.disk, this.writer, Found, Form) = (disk, writer, found, writer.Start);
        Take(Form);
    }

    /// <summary>Null while the file's own devices are kept.</summary>
    public SiteDraft? Found { get; }

    public SetupForm Form { get; private set; }

    public FormProblems Problems { get; private set; } = new();

    public (string Text, Site Site)? Sound { get; private set; }

    public bool Replaces => disk.Text is not null && Found is not null && Frame(disk) is null;

    public static SetupDraft Of(SiteOnDisk disk) =>
        disk is { Text: { } text, Site: { } site } && Frame(disk) is null ? new(disk, new EditedSiteText(text, site), null) : For(disk, new());

    /// <summary>Starts afresh with other devices, or goes on with more of them.</summary>
    public SetupDraft With(Func<SiteDraft, SiteDraft> addFinds, bool keepsDevices)
    {
        if (!keepsDevices || Found is null)
        {
            return For(disk, addFinds(new()));
        }

        var more = For(disk, addFinds(Found));
        var newCircuits = more.Form.Circuits.ExceptBy(Form.Circuits.Concat(writer.Start.Circuits).Select(known => known.Name), added => added.Name);
        more.Take(Form with { Meter = more.Form.Meter, Circuits = [.. Form.Circuits, .. newCircuits] });
        return more;
    }

    public void Take(SetupForm form)
    {
        (Form, Problems) = (form, new());
        FormRules.Check(form, writer.Start, Problems);
        var text = writer.Write(form, Problems);
        try
        {
            Sound = Problems.Any ? Sound : (text, disk.Parse(text));
        }
        catch (InputException error)
        {
            foreach (var problem in error.Problems)
            {
                Problems.Add(FormRules.FieldOf(problem, form), Message.Verbatim($"{problem.Message} {problem.Fix}".TrimEnd()));
            }
        }
    }

    public CircuitLeeway LeewayOf(CircuitForm form)
    {
        var circuit = Sound?.Site.Circuits.FirstOrDefault(known => known.Name == form.Name);
        return new(
            writer.CanBeTested(form),
            circuit?.Guards.FirstOrDefault(guard => guard.Signal == Signal.SecondarySupply)?.Max,
            Found is null && circuit?.Design.Valve is { Pair: not null } or { Points: not null },
            circuit is null ? [] : [.. SiteScope.Of(Sound!.Value.Site, circuit).Findings.Select(topic => topic.Name)]);
    }

    private static SetupDraft For(SiteOnDisk disk, SiteDraft found) => new(disk, new NewSiteText(found, Frame(disk)), found);

    private static (string Text, Site Site)? Frame(SiteOnDisk disk) =>
        disk is { Text: { } text, Site: { } site } && !NewSiteText.PlantKeys.Any(key => new YamlEditor(text, YamlText.Scalar).Has(key))
            ? (text, site)
            : null;
}
