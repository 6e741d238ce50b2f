using SubstationAgent.Field.Testing;
using SubstationAgent.Service.Commissioning;

namespace SubstationAgent.Service.Substations.Control;

/// <summary>
/// One line of JSON on the local socket. A client sends one request; during a test it may add stops and confirmations.
/// The service answers with any number of progress lines, then a result or an error.
/// </summary>
internal sealed record ControlMessage(ControlVerb Verb)
{
    /// <summary>Two site files can name one data folder by mistake, and a test must not reach the other's valve.</summary>
    public string? SiteId { get; init; }

    public TestRequest? Request { get; init; }

    /// <summary>The number of the prompt that is confirmed.</summary>
    public int Prompt { get; init; }

    public Visit? Visit { get; init; }

    /// <summary>Who asks for a release, why a test is stopped, or what went wrong.</summary>
    public Message? Text { get; init; }
}
