using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace Tailfit.Plugins.Hydrology;

/// <summary>
/// Draws independent records of one length in ascending order, so that nothing is sorted, and takes their L-moments by weights
/// that are found once. Nearly all the time of a regional analysis is spent here.
/// </summary>
internal sealed class SortedRecord
{
    private const int Width = 4, Orders = 5;

    private readonly int length;

    // For each vector of values, the weights of l1 to l5. Those beyond the record's end are 0.
    private readonly Quad[] weights;

    public SortedRecord(int length)
    {
        this.length = length;
        weights = new Quad[Room(length) / Width * Orders];
        Span<double> each = MemoryMarshal.Cast<Quad, double>(weights.AsSpan());
        for (int j = 0; j < length; j++)
        {
            // The unbiased weights are the discrete Legendre polynomials, which follow a recurrence in the order r.
            double before = 0, weight = 1.0 / length;
            for (int r = 0; r < Math.Min(Orders, length); r++)
            {
                each[(((j / Width * Orders) + r) * Width) + (j % Width)] = weight;
                double next = ((2 * r) + 1.0) * ((2 * j) - length + 1) * weight - (r * (length + r) * before);
                (before, weight) = (weight, next / ((r + 1.0) * (length - 1 - r)));
            }
        }
    }

    /// <summary>The size of the buffer that a record needs: whole vectors, with room for one more value.</summary>
    public static int Room(int length) => ((length / Width) + 1) * Width;

    /// <summary>ln x for a positive normal number, within 1e-12: 2 artanh s, with the mantissa brought between √½ and √2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad Log(Quad x)
    {
        const ulong RootHalf = 0x3FE6A09E667F3BCD, One = 0x3FF0000000000000, MantissaMask = (1UL << 52) - 1;
        const double IntegerBase = 1L << 52;
        Vector256<ulong> bits = x.AsUInt64() + Vector256.Create(One - RootHalf);
        Quad mantissa = ((bits & Vector256.Create(MantissaMask)) + Vector256.Create(RootHalf)).AsDouble();
        Quad exponent = ((bits >>> 52).AsDouble() | Vector256.Create(IntegerBase)) - Vector256.Create(IntegerBase + 1023);
        Quad s = (mantissa - Quad.One) / (mantissa + Quad.One), square = s * s;
        Quad series = Step(Step(Step(Vector256.Create(2.0 / 13), square, 2.0 / 11), square, 2.0 / 9), square, 2.0 / 7);
        series = Step(Step(Step(series, square, 2.0 / 5), square, 2.0 / 3), square, 2);
        return Vector256.MultiplyAddEstimate(s, series, exponent * 0.6931471805599453);
    }

    /// <summary>
    /// Puts the odds p/(1 − p) of ascending uniform values at the start of the buffer. The partial sums of n + 1 exponential
    /// values, over their total, are such values.
    /// </summary>
    public void DrawOdds(RandomSource random, Span<double> buffer)
    {
        Span<double> room = buffer[..Room(length)];
        Span<Quad> vectors = MemoryMarshal.Cast<double, Quad>(room);
        vectors[^1] = Quad.One;
        random.Fill(room[..(length + 1)]);
        foreach (ref Quad vector in vectors)
        {
            vector = Log(vector);
        }

        double sum = 0, last = -room[length];
        foreach (ref double term in room[..length])
        {
            sum -= term;
            term = sum;
        }

        // The last spacing is added after the difference, so that rounding cannot make a divisor 0.
        Quad total = Vector256.Create(sum), beyond = Vector256.Create(last);
        foreach (ref Quad below in vectors)
        {
            below /= total - below + beyond;
        }
    }

    /// <summary>The ratios of the ascending values at the start of the buffer. The rest of its room must be finite.</summary>
    public LMomentRatios Ratios(ReadOnlySpan<double> buffer)
    {
        ReadOnlySpan<Quad> vectors = MemoryMarshal.Cast<double, Quad>(buffer[..Room(length)]);
        Quad l1 = Quad.Zero, l2 = Quad.Zero, l3 = Quad.Zero, l4 = Quad.Zero, l5 = Quad.Zero;
        for (int i = 0; i < vectors.Length; i++)
        {
            ReadOnlySpan<Quad> own = weights.AsSpan(i * Orders, Orders);
            l1 = Vector256.MultiplyAddEstimate(own[0], vectors[i], l1);
            l2 = Vector256.MultiplyAddEstimate(own[1], vectors[i], l2);
            l3 = Vector256.MultiplyAddEstimate(own[2], vectors[i], l3);
            l4 = Vector256.MultiplyAddEstimate(own[3], vectors[i], l4);
            l5 = Vector256.MultiplyAddEstimate(own[4], vectors[i], l5);
        }

        double mean = Vector256.Sum(l1), scale = Vector256.Sum(l2), t5 = length < Orders ? double.NaN : Vector256.Sum(l5) / scale;
        return new(mean, scale / mean, Vector256.Sum(l3) / scale, Vector256.Sum(l4) / scale, t5);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Quad Step(Quad sum, Quad x, double coefficient) => Vector256.MultiplyAddEstimate(sum, x, Vector256.Create(coefficient));
}
