using SubstationAgent.MBus.Telegrams;
using static SubstationAgent.Texts.Messages.MeterFindings;

namespace SubstationAgent.Field.Polling.MBus;

/// <summary>Who an M-Bus meter says it is, and how it says it is, in its last reply.</summary>
/// <param name="PollIsCautious">The site file does not say how often it may be read.</param>
/// <param name="Status">Its status byte, in hexadecimal.</param>
public sealed record MeterHealth(string? Serial, string? Maker, double PollS, bool PollIsCautious, string? Status, bool HasFault)
{
    public IReadOnlyList<Message> Troubles { get; init; } = [];

    internal static MeterHealth Of(MeterSettings meter, IReadOnlyList<Telegram> telegrams)
    {
        var first = telegrams.Count > 0 ? telegrams[0] : null;
        var status = first?.Status ?? default;
        (bool IsSet, Message Words)[] troubles =
        [
            (status.HasPermanentError, PermanentError),
            (status.HasTemporaryError, TemporaryError),
            (status.HasError, Error),
            (status.HasAlarm, Alarm),
            (status.HasLowPower, LowPower),
            (status.HasMakersCode, MakersCode),
        ];
        var serial = first?.Serial ?? meter.Address.Serial;
        return new(serial, first?.Maker, meter.Poll.TotalSeconds, meter.StatedPoll is null, first?.Status.ToString(), status.HasFault)
        {
            Troubles = [.. troubles.Where(trouble => trouble.IsSet).Select(trouble => trouble.Words)],
        };
    }
}
