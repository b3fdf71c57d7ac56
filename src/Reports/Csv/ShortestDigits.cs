using System.Buffers.Text;

namespace Tailfit.Reports;

/// <summary>
/// Writes the shortest digits that read back exactly, as the runtime does but several times faster; spelling numbers is most of
/// the work of writing a batch. The method is that of Adams (2018), "Ryū: fast float-to-string conversion". From 1e-4 to 1e15 its
/// products fit 128 bits exactly, so it needs no table; other numbers are left to the runtime.
/// </summary>
internal static class ShortestDigits
{
    private const ulong HiddenBit = 1UL << 52;

    private static ReadOnlySpan<ulong> PowersOfFive =>
    [
        1, 5, 25, 125, 625, 3125, 15625, 78125, 390625, 1953125, 9765625, 48828125, 244140625, 1220703125, 6103515625, 30517578125,
        152587890625, 762939453125, 3814697265625, 19073486328125, 95367431640625, 476837158203125,
    ];

    /// <summary>Writes a finite number into at least 32 bytes, and returns how many it took.</summary>
    public static int Write(double value, Span<byte> text)
    {
        int sign = value < 0 ? 1 : 0;
        if (!TryShorten(Math.Abs(value), out ulong digits, out int decimals))
        {
            Utf8Formatter.TryFormat(value, text, out int written);
            return written;
        }

        text[0] = (byte)'-';
        text = text[sign..];
        Utf8Formatter.TryFormat(digits, text, out int length);
        if (decimals == 0)
        {
            return sign + length;
        }

        int whole = length - decimals, shift = whole > 0 ? 1 : 2 - whole, point = Math.Max(whole, 1);
        text[Math.Max(whole, 0)..length].CopyTo(text[(Math.Max(whole, 0) + shift)..]);
        text[..(whole > 0 ? 0 : shift)].Fill((byte)'0');
        text[point] = (byte)'.';
        return sign + length + shift;
    }

    // The number is digits / 10^decimals.
    private static bool TryShorten(double size, out ulong digits, out int decimals)
    {
        (digits, decimals) = (0, 0);
        ulong bits = BitConverter.DoubleToUInt64Bits(size), mantissa = (bits & (HiddenBit - 1)) | HiddenBit;

        // A power of two has a nearer neighbour below than above.
        if (size is not (>= 1e-4 and < 1e15) || mantissa == HiddenBit)
        {
            return false;
        }

        // Scale the number, and the midpoints to its neighbours, to 17 or 18 digits. 78913 / 2^18 is log10(2).
        int exponent = (int)(bits >> 52) - 1023;
        decimals = 16 - ((exponent * 78913) >> 18);
        int shift = 53 - exponent - decimals;
        ulong five = PowersOfFive[decimals];
        UInt128 product = Math.BigMul(2 * mantissa, five);
        ulong low = (ulong)((product - five) >> shift), high = (ulong)((product + five) >> shift),
            twice = (ulong)(product >> (shift - 1));
        bool exact = (int)ulong.TrailingZeroCount(mantissa) + 2 >= shift;
        for (; decimals > 0 && high / 10 > low / 10; decimals--)
        {
            exact &= twice % 10 == 0;
            (low, high, twice) = (low / 10, high / 10, twice / 10);
        }

        // The rare number that lies midway between two candidates is left to the runtime's rule.
        digits = Math.Clamp((twice + 1) / 2, low + 1, high);
        return !(exact && twice % 2 == 1);
    }
}
