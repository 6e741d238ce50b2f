using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using SubstationAgent.Input.Quantities;

namespace SubstationAgent.Import.Values;

/// <summary>The number in a cell, with either decimal mark, grouped thousands and perhaps its unit.</summary>
internal static partial class CellNumber
{
    private const int MostLetters = 64;
    private static readonly SearchValues<char> Letters = SearchValues.Create("0123456789+-−–.,'’ \u00A0\u202F\u2009");
    private static readonly double[] Tens = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> LostWords = new HashSet<string>(
        [
            "", "nan", "na", "n/a", "#n/a", "null", "none", "-", "--", "---", "–", "—", "?", "bad", "error", "err", "no data", "unavailable",
            "unknown", "inf", "-inf", "\\N",
        ],
        StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();

    public static bool IsNumber(string cell) =>
        TryParse(WithoutFlags(cell, out _), DecimalMark.Point, out _, out var unit) && (unit.IsEmpty || UnitOf(cell) is not null);

    /// <summary>Niagara may write a value's flags after it: 52.0 °C {ok}.</summary>
    public static ReadOnlySpan<char> WithoutFlags(ReadOnlySpan<char> cell, out ReadOnlySpan<char> flags)
    {
        var start = cell is [.., '}'] ? cell.IndexOf('{') : -1;
        flags = start > 0 ? cell[start..] : [];
        return start > 0 ? cell[..start].TrimEnd() : cell;
    }

    public static bool MeansLost(ReadOnlySpan<char> cell) => LostWords.Contains(cell);

    /// <summary>The known unit that follows the number, if one does.</summary>
    public static string? UnitOf(string cell) =>
        TryParse(WithoutFlags(cell, out _), DecimalMark.Point, out _, out var unit) && !unit.IsEmpty && Dimensions.Of(unit.ToString()) is not null
            ? unit.ToString() : null;

    /// <summary>Such as 1,234 or 1.234, which is a thousand or not depending on the decimal mark.</summary>
    public static bool IsAmbiguous(ReadOnlySpan<char> cell) => Ambiguous().IsMatch(cell);

    /// <summary>The decimal mark, where this cell can be read with only one.</summary>
    public static DecimalMark? MarkShownBy(string cell) =>
        IsAmbiguous(cell) || !IsNumber(cell) ? null : (cell.Count('.'), cell.Count(',')) switch
        {
            (0, 0) => null,
            ( > 1, _) => DecimalMark.Comma,
            (_, > 1) => DecimalMark.Point,
            _ => cell.LastIndexOf('.') > cell.LastIndexOf(',') ? DecimalMark.Point : DecimalMark.Comma,
        };

    /// <summary>The usual case, quickly: digits with at most one decimal mark, few enough to be exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryParsePlain(ReadOnlySpan<char> cell, char mark, out double value)
    {
        var isNegative = cell is ['-', ..];
        var mantissa = 0L;
        var digits = 0;
        var whole = -1;
        value = 0;
        foreach (var letter in isNegative ? cell[1..] : cell)
        {
            if (char.IsAsciiDigit(letter))
            {
                mantissa = (mantissa * 10) + letter - '0';
                digits++;
            }
            else if (letter == mark && whole < 0)
            {
                whole = digits;
            }
            else
            {
                return false;
            }
        }

        if (digits >= Tens.Length)
        {
            return mark == '.' && double.TryParse(cell, CultureInfo.InvariantCulture, out value);
        }

        value = (isNegative ? -mantissa : mantissa) / Tens[whole < 0 ? 0 : digits - whole];
        return digits > 0;
    }

    /// <param name="mark">Settles only what the cell itself leaves open.</param>
    /// <param name="unit">Whatever follows the number.</param>
    public static bool TryParse(ReadOnlySpan<char> cell, DecimalMark mark, out double value, out ReadOnlySpan<char> unit)
    {
        // Accounting formats write a negative number as (3.5) or 3.5-.
        if (cell is ['(', >= '0' and <= '9', .., ')'] or [>= '0' and <= '9', .., '-'] && cell.Length <= MostLetters)
        {
            return TryParse(string.Concat("-", cell[(cell[0] == '(' ? 1 : 0)..^1]), mark, out value, out unit);
        }

        var end = cell.IndexOfAnyExcept(Letters) is >= 0 and var other ? other : cell.Length;
        var digits = cell[..end].TrimEnd();
        var exponent = cell.Slice(end, Exponent().EnumerateMatches(cell[end..]) is var found && found.MoveNext() ? found.Current.Length : 0);
        unit = cell[(end + exponent.Length)..].Trim();
        value = double.NaN;
        if (digits.IsEmpty || digits.Length + exponent.Length > MostLetters)
        {
            return false;
        }

        var point = digits.LastIndexOfAny('.', ',');
        if (point >= 0 && (digits.Count(digits[point]) > 1
            || (exponent.IsEmpty && IsAmbiguous(digits) && (digits[point] == '.') != (mark == DecimalMark.Point))))
        {
            point = -1;
        }

        if (!WholePart().IsMatch(point < 0 ? digits : digits[..point]))
        {
            return false;
        }

        Span<char> plain = stackalloc char[MostLetters];
        var length = 0;
        for (var at = 0; at < digits.Length; at++)
        {
            var letter = at == point ? '.' : digits[at] is '−' or '–' ? '-' : digits[at];
            if (char.IsAsciiDigit(letter) || letter == '-' || (point >= 0 && at >= point))
            {
                plain[length++] = letter;
            }
        }

        exponent.CopyTo(plain[length..]);
        return double.TryParse(plain[..(length + exponent.Length)], NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }

    [GeneratedRegex(@"^[-+−–]?[1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9.,eE])")]
    private static partial Regex Ambiguous();

    [GeneratedRegex(@"^[-+−–]? ?([0-9]*|[0-9]{1,3}([.,'’\s][0-9]{3})+|[0-9]{1,2}(,[0-9]{2})+,[0-9]{3})$")]
    private static partial Regex WholePart();

    [GeneratedRegex(@"^[eE][-+]?[0-9]+")]
    private static partial Regex Exponent();
}
