using System.Text.Json.Nodes;
using CsCheck;
using SubstationAgent.MBus.Telegrams;

namespace SubstationAgent.MBus.Tests;

public class TelegramTests
{
    private static readonly string[] Keys = ["energy_kwh", "volume_m3", "flow_m3h", "power_kw", "supply_c", "return_c"];

    [Fact]
    public void Real_meters_telegrams_decode_as_expected()
    {
        Assert.SkipUnless(Repository.HasShared, Repository.NoShared);
        var frames = JsonNode.Parse(File.ReadAllText(Repository.Shared("measured/m-bus/expected.json")))["frames"].AsArray();
        Assert.NotEmpty(frames);
        Assert.All(frames, frame =>
        {
            var telegram = Telegram.Decode(Wired.Bytes(File.ReadAllText(Repository.Shared($"measured/m-bus/{frame["file"]}"))));
            Assert.Equal(
                ((string)frame["maker"], (string)frame["id"], (string)frame["status"], (bool)frame["more_telegrams"], true),
                (telegram.Maker, telegram.Serial, telegram.Status.ToString(), telegram.MoreFollow, telegram.IsOfHeatMeter));
            foreach (var (key, quantity) in Keys.Zip(CurrentValue.Quantities))
            {
                var isNoTemperature = key.EndsWith("_c", StringComparison.Ordinal) && frame["not_physical"].AsArray().Any(one => (string)one == key);
                AssertValue(isNoTemperature ? null : (double?)frame[key], CurrentValue.Of(quantity, [telegram]).Value);
            }
        });
    }

    [Theory]
    [InlineData("0C0F 00360000", Quantity.Energy, 10000.0)]
    [InlineData("04FB00 0C000000", Quantity.Energy, 1200.0)]
    [InlineData("04FB09 24000000", Quantity.Energy, 10000.0)]
    [InlineData("0CFB0D 00100000", Quantity.Energy, 1163.0)]
    [InlineData("04863C 09000000 04863B 07000000", Quantity.Energy, 7.0)]
    [InlineData("04867D 07000000", Quantity.Energy, 7000.0)]
    [InlineData("0486FF07 09000000", Quantity.Energy, null)]
    [InlineData("0406 FEFFFFFF", Quantity.Energy, null)]
    [InlineData("049374 64000000", Quantity.Volume, 0.001)]
    [InlineData("0D13 C2 3412", Quantity.Volume, 1.234)]
    [InlineData("2F2F 027C03636261 0100 0DFD11 026261 0413 E8030000", Quantity.Volume, 1.0)]
    [InlineData("02FC 03485225 74 2215 0413 E8030000", Quantity.Volume, 1.0)]
    [InlineData("02FC 74 03485225 2215 0413 E8030000", Quantity.Volume, 1.0)]
    [InlineData("04 9028 A0860100 04933C 01000000 8440 13 02000000 0413 E8030000", Quantity.Volume, 1.0)]
    [InlineData("0413 E803", Quantity.Volume, null)]
    [InlineData("0F 0413 E8030000", Quantity.Volume, null)]
    [InlineData("0B2B 0002F0", Quantity.Power, -0.2)]
    [InlineData("0B2B 0A0200", Quantity.Power, null)]
    [InlineData("0B2D 999999", Quantity.Power, null)]
    [InlineData("052E 0000C07F", Quantity.Power, null)]
    [InlineData("0236 2400", Quantity.Power, 10.0)]
    [InlineData("0244 0A00", Quantity.Flow, 0.6)]
    [InlineData("023B FF7F", Quantity.Flow, null)]
    [InlineData("02BB15 0A00", Quantity.Flow, null)]
    [InlineData("325B 0000 025B 4600", Quantity.Supply, 70.0)]
    [InlineData("02FB5B D400", Quantity.Supply, 100.0)]
    [InlineData("025B 0000", Quantity.Supply, null)]
    [InlineData("025B B900", Quantity.Supply, null)]
    [InlineData("025F D8FF", Quantity.Return, null)]
    public void A_value_comes_in_our_unit_or_not_at_all(string records, Quantity quantity, double? expected) =>
        AssertValue(expected, CurrentValue.Of(quantity, [Telegram.Decode(Wired.Reply(records))]).Value);

    [Fact]
    public void An_encrypted_telegram_gives_no_records() =>
        Assert.True(Telegram.Decode(Wired.Reply(Wired.AllSix, signature: "2005")) is { IsEncrypted: true, Records: [] });

    [Fact]
    public void No_stored_tariff_subunit_extreme_or_error_value_is_taken_for_the_current_one()
    {
        var other = Gen.OneOf(
            Gen.Int[1, 7].Select(bits => $"{(bits << 4) | 2:X2}"),
            Gen.Int[1, 127].Select(bits => $"82{bits:X2}"),
            Gen.Int[1, 127].Select(bits => $"8280{bits:X2}")).Select(head => $"{head} 5B 6300").Array[0, 8].Select(all => string.Concat(all));
        foreach (var (before, after) in Gen.Select(other, other).Cases(500))
        {
            Assert.Equal(70, CurrentValue.Of(Quantity.Supply, [Telegram.Decode(Wired.Reply($"{before} 025B4600 {after}"))]).Value);
            Assert.Null(CurrentValue.Of(Quantity.Supply, [Telegram.Decode(Wired.Reply(before + after))]).Value);
        }
    }

    [Fact]
    public void A_frame_with_one_wrong_byte_is_refused()
    {
        var sound = Wired.Reply(Wired.AllSix);
        foreach (var (place, flipped) in Gen.Select(Gen.Int[0, sound.Length - 1], Gen.Byte[1, 255]).Cases(2000))
        {
            var spoilt = sound.ToArray();
            spoilt[place] ^= flipped;
            Assert.Null(Telegram.Decode(spoilt));
        }
    }

    [Fact]
    public void Any_content_decodes_to_finite_values_and_loses_no_byte()
    {
        var likely = Gen.OneOf(Gen.Byte, Wired.OneOf(0x04, 0x05, 0x0D, 0x84, 0x7C, 0xFC, 0xFB, 0xFD, 0xFF, 0x80, 0x6D, 0xF4));
        foreach (var content in likely.Array[0, 240].Cases(20_000))
        {
            var records = Telegram.Decode(Wired.Reply(Convert.ToHexString(content))).Records;
            Assert.True(records.All(record => double.IsFinite(record.Value ?? 0)));
            Assert.Equal(content.Where(one => one != 0x2F), records.SelectMany(record => Wired.Bytes(record.Hex)).Where(one => one != 0x2F));

            var isFixed = content.Length % 2 == 0;
            var telegram = Telegram.Decode(Wired.Framed([0x08, 1, isFixed ? (byte)0x73 : (byte)0x72, .. content]));
            Assert.Equal(isFixed ? content.Length == 16 : content.Length >= 12, telegram is not null);
        }
    }

    private static void AssertValue(double? expected, double? actual)
    {
        Assert.Equal(expected is null, actual is null);
        Assert.Equal(expected ?? 0, actual ?? 0, 1e-6 + (1e-5 * Math.Abs(expected ?? 0)));
    }
}
