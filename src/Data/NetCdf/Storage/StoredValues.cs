using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace Tailfit.Data;

/// <summary>Turns stored bytes, in this machine's order, into the arrays that <see cref="GridVariable"/> lists.</summary>
internal static class StoredValues
{
    private const double LargestExactInteger = (1L << 53) - 1;

    /// <summary>The values without loss. Integers that not even a double holds, which can only be labels, become their digits.</summary>
    public static Array Numbers(byte[] bytes, StoredType type)
    {
        Array numbers = NearestNumbers(bytes, type);
        if (type.Kind == StoredKind.Float || numbers is not double[] wide || Array.TrueForAll(wide, x => Math.Abs(x) <= LargestExactInteger))
        {
            return numbers;
        }

        string[] digits = new string[wide.Length];
        for (int i = 0; i < digits.Length; i++)
        {
            digits[i] = type.Kind == StoredKind.Signed
                ? BitConverter.ToInt64(bytes, 8 * i).ToString(CultureInfo.InvariantCulture)
                : BitConverter.ToUInt64(bytes, 8 * i).ToString(CultureInfo.InvariantCulture);
        }

        return digits;
    }

    /// <summary>The values as numbers, of which only integers beyond 2^53 are rounded.</summary>
    public static Array NearestNumbers(byte[] bytes, StoredType type)
    {
        int count = bytes.Length / type.Size;
        Array? same = (type.Kind, type.Size) switch
        {
            (StoredKind.Float, 4) => new float[count],
            (StoredKind.Float, 8) => new double[count],
            (StoredKind.Signed, 1) => new sbyte[count],
            (StoredKind.Signed, 2) => new short[count],
            (StoredKind.Signed, 4) => new int[count],
            _ => null,
        };
        if (same is not null)
        {
            Buffer.BlockCopy(bytes, 0, same, 0, count * type.Size);
            return same;
        }

        double[] wide = new double[count];
        int[] narrow = new int[count];
        bool fits = true;
        for (int i = 0; i < count; i++)
        {
            wide[i] = type.Number(bytes, i);
            narrow[i] = (int)wide[i];
            fits &= narrow[i] == wide[i];
        }

        return fits ? narrow : wide;
    }

    /// <summary>Any of the numeric arrays as doubles; null for anything else.</summary>
    public static double[]? Doubles(object? values)
    {
        if (values is not Array array || values is string[])
        {
            return null;
        }

        double[] doubles = new double[array.Length];
        Array.Copy(array, doubles, array.Length);
        return doubles;
    }

    public static string[] Texts(byte[] bytes, int length, int count)
    {
        string[] texts = new string[count];
        for (int i = 0; i < count; i++)
        {
            texts[i] = Text(bytes.AsSpan(i * length, length)).TrimEnd(' ');
        }

        return texts;
    }

    /// <summary>The text up to its first zero. Older files have Latin-1, as in a degree sign.</summary>
    public static string Text(ReadOnlySpan<byte> bytes)
    {
        int end = bytes.IndexOf((byte)0);
        bytes = end < 0 ? bytes : bytes[..end];
        return (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);
    }
}
