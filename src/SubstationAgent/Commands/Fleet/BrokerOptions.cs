using System.CommandLine;
using SubstationAgent.Input;
using SubstationAgent.Service.Sites;
using SubstationAgent.Telemetry.Mqtt;
using SubstationAgent.Telemetry.Security;

namespace SubstationAgent.Commands.Fleet;

/// <summary>How to reach a broker, named as in a site file's `mqtt` section.</summary>
internal sealed class BrokerOptions
{
    private readonly Option<string> username = new("--username") { Description = "The user to connect as" };
    private readonly Option<string> passwordFile = new("--password-file")
    {
        Description = "A file that holds the user's password",
        HelpName = "file",
    };
    private readonly Option<bool> tls = new("--tls") { Description = "Use TLS; port 8883 and the certificate options imply it" };
    private readonly Option<string> caFile = new("--ca-file") { Description = "A private CA to trust", HelpName = "file" };
    private readonly Option<string> certFile = new("--cert-file") { Description = "A client certificate", HelpName = "file" };
    private readonly Option<string> keyFile = new("--key-file") { Description = "The client certificate's key", HelpName = "file" };
    private readonly Option<string> version =
        new Option<string>("--mqtt-version") { Description = "Default: 5, else 3.1.1" }.AcceptOnlyFromAmong("5", "3.1.1");

    public Option<string> Address { get; } = new("--broker") { Description = "The MQTT broker that the boxes publish to", HelpName = "host:port" };

    public IEnumerable<Option> Others => [username, passwordFile, tls, caFile, certFile, keyFile, version];

    public MqttSettings Read(ParseResult args)
    {
        var given = args.GetValue(Address)!;
        if (!Uri.TryCreate(given.Contains("://", StringComparison.Ordinal) ? given : $"mqtt://{given}", UriKind.Absolute, out var address)
            || address is not { Scheme: "mqtt" or "mqtts" or "tcp", UserInfo: "", PathAndQuery: "/", Port: not 0, Host: not "" })
        {
            throw new InputException("--broker: This is not a broker's address.", "Write it as broker.example.org:1883.");
        }

        Needs(args, passwordFile, username);
        Needs(args, keyFile, certFile);
        var files = new TlsSettings(args.GetValue(caFile), args.GetValue(certFile), args.GetValue(keyFile));
        var usesTls = args.GetValue(tls) || files != new TlsSettings() || address is { Port: 8883 } or { Scheme: "mqtts" };
        var usualPort = usesTls ? 8883 : 1883;
        var settings = new MqttSettings(address.IdnHost, address.Port > 0 ? address.Port : usualPort)
        {
            Username = args.GetValue(username),
            Password = args.GetValue(passwordFile) is { } path ? Secret.InFile(path) : null,
            Tls = usesTls ? files : null,
            Version = args.GetValue(version) is { } text ? TelemetryReader.ParseVersion(text) : null,
        };
        settings.Password?.Reveal();
        files.Verify();
        return settings;
    }

    private static void Needs(ParseResult args, Option<string> option, Option<string> other)
    {
        if (args.GetValue(option) is not null && args.GetValue(other) is null)
        {
            throw new InputException($"{option.Name} needs {other.Name}.", "Give both.");
        }
    }
}
