using System.CommandLine;
using SubstationAgent.Cli;
using SubstationAgent.Hosting;
using SubstationAgent.Input;
using SubstationAgent.Service.Sites;
using SubstationAgent.Telemetry.Security;

namespace SubstationAgent.Commands.Fleet;

/// <summary>Where the fleet's page listens and who may see it, as a site file's `web` section says for a site's.</summary>
internal sealed class PageOptions
{
    private readonly Option<string> password = FileOption("--page-password-file", "A file that holds the page's password, in place of one-time codes");
    private readonly Option<string> certificate = FileOption("--page-certificate-file", "A PEM certificate, for HTTPS");
    private readonly Option<string> key = FileOption("--page-key-file", "That certificate's key");
    private readonly Option<string[]> hosts = new("--page-host") { Description = "A name that the page answers to; repeatable", HelpName = "name" };
    private readonly LanguageOption language = new()
    {
        Description = $"The page's language: {string.Join(", ", Language.Codes)}. What boxes publish stays English",
    };

    public ListenOption Listen { get; } = new()
    {
        Description = "Serve the ranking as a read-only page, such as on 127.0.0.1:8080. Beyond this machine it asks for a code or a password",
    };

    public IEnumerable<Option> All => [Listen, password, certificate, key, hosts, language];

    public Language LanguageOf(ParseResult args) => args.GetValue(language) ?? Language.English;

    /// <summary>Null if no page is wanted.</summary>
    public WebSettings? Read(ParseResult args)
    {
        if (Listen.Chosen(args) is not { } address)
        {
            return null;
        }

        if (args.GetValue(key) is not null && args.GetValue(certificate) is null)
        {
            throw new InputException($"{key.Name} needs {certificate.Name}.", "Give both.");
        }

        var secret = args.GetValue(password) is { } path ? Secret.InFile(path) : null;
        secret?.Reveal();
        return new(address)
        {
            Password = secret,
            Tls = args.GetValue(certificate) is { } file ? (file, args.GetValue(key)) : null,
            Hosts = args.GetValue(hosts) ?? [],
        };
    }

    private static Option<string> FileOption(string name, string description) => new(name) { Description = description, HelpName = "file" };
}
