using System.Buffers;
using System.Text;

namespace SubstationAgent.Input.Text;

/// <summary>Tells a text's encoding from its first bytes.</summary>
public static class TextEncoding
{
    private const int Cyrillic = 1251;
    private const int Dos = 850;
    private const int Macintosh = 10000;

    /// <param name="hint">What else is known of the text's home, such as its time zone.</param>
    public static EncodingGuess Detect(ReadOnlySpan<byte> start, string? hint = null)
    {
        if (Unicode(start) is { } unicode)
        {
            return new(unicode);
        }

        return OtherThanLatin(start) is { } page
            ? new(CodePagesEncodingProvider.Instance.GetEncoding(page)!) { IsOdd = true }
            : LatinCodePages.Guess(start, hint);
    }

    /// <summary>By a name such as windows-1251; null if there is none such.</summary>
    public static Encoding? Find(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>Zeros at the very end do not count: a logger that loses power leaves them.</summary>
    public static bool IsBinary(string text)
    {
        var body = text.TrimEnd('\0');
        return body.Length == 0
            ? text.Length > 0
            : body.Contains('\0', StringComparison.Ordinal) || body.Count(IsControl) * 50 > body.Length;

        static bool IsControl(char letter) => letter is < '\t' or (> '\r' and < '\u001A');
    }

    private static Encoding? Unicode(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, not 0, 0, 0, 0, ..] => new UTF32Encoding(bigEndian: false, byteOrderMark: false),
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, 0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] or [not 0, 0 or 4, not 0, 0 or 4, ..] => new UnicodeEncoding(bigEndian: false, byteOrderMark: false),
        [0xFE, 0xFF, ..] or [0 or 4, not 0, 0 or 4, not 0, ..] => new UnicodeEncoding(bigEndian: true, byteOrderMark: false),
        [0xEF, 0xBB, 0xBF, ..] => WesternFallback.Utf8,
        _ => IsUtf8(start) ? WesternFallback.Utf8 : null,
    };

    // Text in a code page hardly ever forms a valid sequence by chance.
    private static bool IsUtf8(ReadOnlySpan<byte> bytes)
    {
        var (valid, invalid) = (0, 0);
        while (bytes.IndexOfAnyExceptInRange((byte)0, (byte)0x7F) is >= 0 and var at)
        {
            var status = Rune.DecodeFromUtf8(bytes[at..], out _, out var length);
            valid += status == OperationStatus.Done ? 1 : 0;
            invalid += status == OperationStatus.InvalidData ? 1 : 0;
            bytes = bytes[(at + length)..];
        }

        return valid >= invalid;
    }

    // Code pages carry no mark. The degree sign tells DOS and Macintosh from Windows, and whole words of high bytes are Cyrillic.
    private static int? OtherThanLatin(ReadOnlySpan<byte> bytes)
    {
        var (letters, inWords, besideLatin) = (0, 0, 0);
        for (var at = 0; at + 1 < bytes.Length; at++)
        {
            if (bytes[at] is 0xF8 or 0xA1 && bytes[at + 1] is (byte)'C' or (byte)'F')
            {
                return bytes[at] == 0xF8 ? Dos : Macintosh;
            }

            letters += bytes[at] >= 0xC0 ? 1 : 0;
            besideLatin += bytes[at] >= 0xC0 && (IsLatin(bytes[at + 1]) || (at > 0 && IsLatin(bytes[at - 1]))) ? 1 : 0;
            inWords += at > 0 && bytes[at - 1] >= 0xC0 && bytes[at] >= 0xC0 && bytes[at + 1] >= 0xC0 ? 1 : 0;
        }

        // Baltic and Czech words have runs of accented letters too, but among plain ones.
        return inWords * 3 > letters && besideLatin * 5 <= letters ? Cyrillic : null;

        static bool IsLatin(byte letter) => char.IsAsciiLetter((char)letter);
    }
}
