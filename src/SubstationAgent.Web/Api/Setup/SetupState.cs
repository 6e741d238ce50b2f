using SubstationAgent.Design.Valves;
using SubstationAgent.Web.Api.Setup.Forms;
using SubstationAgent.Web.Api.Setup.Wiring;

namespace SubstationAgent.Web.Api.Setup;

/// <summary>Where setting up stands. It is the agent's, so that a phone which reloads the page loses nothing.</summary>
/// <param name="IsEditing">The devices and circuits are those of the file, and not of a search.</param>
/// <param name="Backup">The name under which the present file would be kept; null if there is none.</param>
/// <param name="Replaces">Starting would replace that file whole, which needs consent.</param>
internal sealed record SetupState(string File, bool IsEditing, string? Backup, bool Replaces, SetupForm Form)
{
    /// <summary>What is wrong with the file, or why the service did not start with it.</summary>
    public Message? Trouble { get; init; }

    public required IReadOnlyList<string> Ports { get; init; }

    /// <summary>Null while none runs.</summary>
    public SearchProgress? Search { get; init; }

    public required IReadOnlyList<ListedDevice> Devices { get; init; }

    /// <summary>What the devices leave open.</summary>
    public required IReadOnlyList<Message> Questions { get; init; }

    /// <summary>The devices that could be the heat meter.</summary>
    public required IReadOnlyList<string> Meters { get; init; }

    /// <summary>Those that a plate can name.</summary>
    public IReadOnlyList<Characteristic> Characteristics { get; } = [.. Enum.GetValues<Characteristic>().Except([Characteristic.Table])];

    public required IReadOnlyDictionary<string, CircuitLeeway> Circuits { get; init; }

    public required IReadOnlyDictionary<string, Message> Problems { get; init; }
}
