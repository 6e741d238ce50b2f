using SubstationAgent.Diagnostics.Recordings;

namespace SubstationAgent.Import.Columns;

/// <summary>One thing that a column can hold: a signal of a circuit or of the heat meter, or a setting of a circuit's controller.</summary>
/// <param name="Circuit">Null for the heat meter.</param>
/// <param name="Owner">What users write before the signal. Null where there is only one circuit, and no common meter.</param>
internal sealed record Channel(string? Circuit, string? Owner, Signal? Signal, ControllerSetting? Setting = null)
{
    public string Quantity => Signal?.Name() ?? Setting!.Name;

    public string Name => Owner is null ? Quantity : $"{Owner}.{Quantity}";

    public Message Words => Signal?.Words() ?? Message.Verbatim(Setting!.Name);

    public string Unit => Signal?.Unit() ?? Setting!.Unit;
}
