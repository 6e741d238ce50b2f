using System.CommandLine;
using SubstationAgent.Field.Profiles;
using SubstationAgent.Input;
using SubstationAgent.Service.Scanning.Drafting;

namespace SubstationAgent.Commands.Scan;

/// <summary>The application that the technician reads off the controller's display.</summary>
internal sealed class ApplicationOption : Option<string>
{
    public ApplicationOption()
        : base("--application")
    {
        Description = "The controller's application, such as A266 or 11.9, where it does not tell it";
        HelpName = "name";
    }

    public static SiteDraft Apply(string? name, SiteDraft draft)
    {
        foreach (var controller in draft.Devices.Where(device => device.IsController))
        {
            if (controller.Unit!.KnownAs!.Application(name) is { } application)
            {
                draft = draft.WithApplication(controller, application);
            }
        }

        return draft;
    }

    public string? Chosen(ParseResult args, IReadOnlyList<Profile> profiles)
    {
        var name = args.GetValue(this);
        var known = profiles.SelectMany(profile => profile.Applications).Select(application => application.Name);
        return name is null || profiles.Any(profile => profile.Application(name) is not null)
            ? name
            : throw new InputException($"--application: '{name}' is not known.", $"Give one of {string.Join(", ", known)}, or leave it out.");
    }
}
