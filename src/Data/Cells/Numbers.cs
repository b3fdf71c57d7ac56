using System.Globalization;
using System.Runtime.CompilerServices;
using csFastFloat;

namespace Tailfit.Data;

/// <summary>Parses finite numbers with a given decimal mark, correctly rounded and whatever the machine's locale.</summary>
internal static class Numbers
{
    private const int ExactDigits = 15;
    private const int LongestSpelling = 400;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>
    /// Digits with at most a sign, a decimal mark and an exponent. Up to 15 digits and their power of ten are exact doubles, so
    /// one division rounds correctly (Clinger 1990, "How to read floating point numbers accurately").
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParsePlain(ReadOnlySpan<char> cell, char mark, out double value)
    {
        value = 0;
        if ((uint)(cell.Length - 1) >= ExactDigits)
        {
            return !cell.IsEmpty && TryParseLong(cell, mark, out value);
        }

        bool negative = cell[0] == '-';
        ReadOnlySpan<char> rest = negative ? cell[1..] : cell;
        long digits = 0;
        int i = 0, decimals = 0;
        for (; i < rest.Length && char.IsAsciiDigit(rest[i]); i++)
        {
            digits = (digits * 10) + (rest[i] - '0');
        }

        if (i < rest.Length - 1 && rest[i] == mark)
        {
            decimals = rest.Length - ++i;
            for (; i < rest.Length && char.IsAsciiDigit(rest[i]); i++)
            {
                digits = (digits * 10) + (rest[i] - '0');
            }
        }

        if (i < rest.Length)
        {
            return i > 0 && rest[i] is 'e' or 'E' && TryParseLong(cell, mark, out value);
        }

        value = (negative ? -digits : digits) / PowersOfTen[decimals];
        return i > 0;
    }

    /// <summary>Also takes thousands separators in their proper places, other minus signs and digits, and Fortran's exponent.</summary>
    public static bool TryParse(ReadOnlySpan<char> cell, char mark, out double value) =>
        TryParsePlain(cell, mark, out value)
            || (cell.Length is > 0 and <= LongestSpelling && TryParseSpelled(cell, mark, out value));

    /// <summary>A number in a cell whose decimal mark is not known; the point is tried first.</summary>
    public static bool TryParseEither(ReadOnlySpan<char> cell, out double value) =>
        TryParse(cell, '.', out value) || TryParse(cell, ',', out value);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TryParseLong(ReadOnlySpan<char> cell, char mark, out double value)
    {
        value = 0;
        return char.IsAsciiDigit(cell[^1]) && (char.IsAsciiDigit(cell[0]) || cell[0] == '-')
            && TryParseAnyLength(cell, mark, out value);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TryParseAnyLength(ReadOnlySpan<char> cell, char mark, out double value) =>
        FastDoubleParser.TryParseDouble(cell, out int used, out value, NumberStyles.Float, mark)
        && used == cell.Length && double.IsFinite(value);

    private static bool TryParseSpelled(ReadOnlySpan<char> cell, char mark, out double value)
    {
        value = 0;
        Span<char> plain = stackalloc char[cell.Length];
        int length = 0, run = 0, groups = 0;
        char separator = '\0';
        bool whole = true;
        foreach (char written in cell)
        {
            char letter = Plain(written);
            if (char.IsAsciiDigit(letter))
            {
                run++;
            }
            else if (whole && letter != mark && letter is '.' or ',' or ' ' or '\'')
            {
                // The first group has up to three digits. Inner ones have three, or two as in India's 12,34,567.
                bool proper = groups++ == 0
                    ? run is >= 1 and <= 3 && plain[length - run] != '0'
                    : letter == separator && (run == 3 || (run == 2 && letter == ','));
                if (!proper)
                {
                    return false;
                }

                (separator, run) = (letter, 0);
                continue;
            }
            else if (letter == mark || letter == 'e')
            {
                if (whole && groups > 0 && run != 3)
                {
                    return false;
                }

                (whole, letter) = (false, letter == mark ? '.' : 'e');
            }
            else if (letter is not ('-' or '+'))
            {
                return false;
            }

            plain[length++] = letter;
        }

        return !(whole && groups > 0 && run != 3) && cell[^1] != ','
            && double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }

    private static char Plain(char letter) => letter switch
    {
        >= '０' and <= '９' or '．' or '－' or '＋' => (char)(letter - '０' + '0'),
        '−' or '–' or '‐' or '‑' => '-',
        '\u00A0' or '\u2009' or '\u202F' => ' ',
        '’' => '\'',
        'E' or 'D' or 'd' => 'e',
        _ => letter,
    };
}
