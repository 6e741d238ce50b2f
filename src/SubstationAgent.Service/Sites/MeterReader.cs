using SubstationAgent.Field.Polling;
using SubstationAgent.Field.Polling.MBus;
using SubstationAgent.Input.Quantities;
using SubstationAgent.Input.Yaml;
using SubstationAgent.MBus;

namespace SubstationAgent.Service.Sites;

/// <summary>Reads a device on an M-Bus.</summary>
internal static class MeterReader
{
    private const double ShortestPollS = 0.05;
    private const double DayS = 86400;

    public static DeviceSettings Read(string name, Section section, FieldBus bus)
    {
        section["unit_id"]?.Error("An M-Bus meter has no unit id.", "Give its 'address', or the number on its label as 'serial'.");
        section["profile"]?.Error("An M-Bus meter needs no profile.", "Remove it. Its points are energy, volume, flow, power, supply and return.");
        var meter = new MeterSettings(ReadAddress(section.OneOf("5", "address", "serial")) ?? new(0))
        {
            StatedPoll = section["poll"]?.Duration(ShortestPollS, DayS),
            TestPoll = section["test_poll"]?.Duration(ShortestPollS, DayS),
            Refresh = section["refresh"]?.Duration(0, DayS),
            CutoffM3h = section["cutoff"]?.Quantity(Dimensions.Flow, 0),
        };
        return meter.AsDevice(name, bus) with
        {
            Timeout = section["timeout"]?.Duration(BusesReader.ShortestTimeoutS, BusesReader.LongestWaitS),
            StaleAfter = section["stale_after"]?.Duration(meter.Poll.TotalSeconds, 7 * DayS),
        };
    }

    private static MeterAddress? ReadAddress(Value? given)
    {
        if (given?.Key == "serial")
        {
            return given.Parse(text => text.Length is > 0 and <= MeterAddress.SerialDigits && text.All(char.IsAsciiDigit)
                ? MeterAddress.OfSerial(text.PadLeft(MeterAddress.SerialDigits, '0'))
                : throw new FormatException($"'{text}' is not a meter's number. Give the eight digits on its label, such as 06855817."));
        }

        return given?.Parse(text => byte.TryParse(text, CultureInfo.InvariantCulture, out var number) && IsAddress(number)
            ? new MeterAddress(number)
            : throw new FormatException($"'{text}' is not a meter's address. Give 0 to 250, or the number on its label as 'serial'."));
    }

    private static bool IsAddress(byte number) => number is <= MeterAddress.Highest or MeterAddress.Any;
}
