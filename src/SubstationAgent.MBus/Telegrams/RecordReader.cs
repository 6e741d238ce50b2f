namespace SubstationAgent.MBus.Telegrams;

/// <summary>Cuts the variable layout into records. An unknown one is passed by its length; one of unknown length ends the telegram.</summary>
internal sealed class RecordReader(byte[] data)
{
    private const byte MoreFollow = 0x1F;
    private const byte Filler = 0x2F;
    private const int SpecialCoding = 0x0F;
    private const int RealCoding = 0x05;
    private const int VariableCoding = 0x0D;
    private const int TextUnit = 0x7C;
    private const int MostExtensions = 10;
    private static readonly int[] LengthByCoding = [0, 1, 2, 3, 4, 4, 6, 8, 0, 1, 2, 3, 4, 0, 6];
    private int position;
    private bool isBroken;

    public (List<DataRecord> Records, bool MoreFollow) ReadAll()
    {
        List<DataRecord> records = [];
        while (position < data.Length)
        {
            var start = position;
            if (data[start] == Filler)
            {
                position++;
            }
            else if ((data[start] & 0x0F) != SpecialCoding && Read() is var record && !isBroken)
            {
                records.Add(record);
            }
            else
            {
                // The maker's own data, or what cannot be cut, is still shown.
                records.Add(new(Quantity.Other, null, null, Convert.ToHexString(data.AsSpan(start))));
                return (records, data[start] == MoreFollow);
            }
        }

        return (records, false);
    }

    private DataRecord Read()
    {
        var start = position;
        var dif = Next();
        var difExtensions = Extensions(dif);
        var vif = Next();
        var (meaning, ownUnit) = ValueInformation(vif);
        var coding = dif & 0x0F;
        var (number, text) = coding == VariableCoding ? VariableData() : FixedData(coding, meaning);
        var function = meaning.IsError ? RecordFunction.DuringError : (RecordFunction)((dif >> 4) & 3);
        var value = function == RecordFunction.DuringError ? null : (number * meaning.Factor) + meaning.Offset;
        return new(meaning.Quantity, value, ownUnit ?? meaning.Unit, Convert.ToHexString(data.AsSpan(start..position)))
        {
            Function = function,
            Storage = ((dif >> 6) & 1) + difExtensions.Select((bits, index) => (long)(bits & 0x0F) << (1 + (4 * index))).Sum(),
            Tariff = difExtensions.Select((bits, index) => ((bits >> 4) & 3) << (2 * index)).Sum(),
            Subunit = difExtensions.Select((bits, index) => ((bits >> 6) & 1) << index).Sum(),
            Resolution = coding == RealCoding ? null : meaning.Factor,
            Text = text,
        };
    }

    // Some makers send a unit's text before the extensions, and some after them.
    private (Meaning Meaning, string? OwnUnit) ValueInformation(byte vif)
    {
        var hasText = (vif & 0x7F) == TextUnit;
        var before = hasText && IsAtText() ? Numbers.Text(Take(Next())) : null;
        var meaning = Meaning.Of([vif, .. Extensions(vif)]);
        return (meaning, hasText ? before ?? Numbers.Text(Take(Next())) : null);
    }

    private bool IsAtText() =>
        data.AsSpan(position) is [var length, .. var rest] && length <= rest.Length && !rest[..length].ContainsAnyInRange((byte)0, (byte)0x1F);

    private (double? Number, string? Text) FixedData(int coding, Meaning meaning)
    {
        var bytes = Take(LengthByCoding[coding]);
        return coding switch
        {
            _ when meaning.Quantity == Quantity.Date => (null, Numbers.Date(bytes)),
            RealCoding => (Numbers.Real(bytes), null),
            <= 0x08 => (Numbers.Integer(bytes), null),
            _ => (Numbers.Bcd(bytes), null),
        };
    }

    private (double? Number, string? Text) VariableData()
    {
        var kind = Next();
        isBroken |= kind is (> 0xC9 and < 0xD0) or (> 0xD9 and < 0xE0) or > 0xF4;
        return kind switch
        {
            < 0xC0 => (null, Numbers.Text(Take(kind))),
            < 0xD0 => (Numbers.Bcd(Take(kind - 0xC0)), null),
            < 0xE0 => (-Numbers.Bcd(Take(kind - 0xD0)), null),
            < 0xF0 => (Numbers.Integer(Take(kind - 0xE0)), null),
            _ => (Numbers.Integer(Take(4 * (kind - 0xEC))), null),
        };
    }

    private List<byte> Extensions(byte first)
    {
        List<byte> extensions = [];
        for (var last = first; (last & 0x80) != 0 && !isBroken; last = extensions[^1])
        {
            extensions.Add(Next());
            isBroken |= extensions.Count > MostExtensions;
        }

        return extensions;
    }

    private byte Next() => Take(1)[0];

    private byte[] Take(int count)
    {
        isBroken |= position + count > data.Length;
        if (isBroken)
        {
            return new byte[count];
        }

        position += count;
        return data[(position - count)..position];
    }
}
