using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Numerics;

/// <summary>
/// The functions of <see cref="Special"/> on eight values at once. On narrower hardware the runtime does a
/// <see cref="Vector512{T}"/> operation in halves or quarters, and without vector instructions lane by lane.
/// </summary>
public static class VectorMath
{
    /// <summary>The number of values in a vector.</summary>
    public const int Width = 8;

    private const double Log2OfE = 1.4426950408889634;

    /// <summary>The vector at <paramref name="start"/>. Lanes past the end of the span repeat its last value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Load(ReadOnlySpan<double> values, int start)
    {
        if (values.Length - start >= Width)
        {
            return Vector512.Create(values[start..]);
        }

        return Avx512F.IsSupported && values.Length >= Width ? LoadEnd(values, start) : LoadShort(values, start);
    }

    /// <summary>Writes the lanes that fit in the span from <paramref name="start"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Lanes lanes, Span<double> values, int start)
    {
        if (values.Length - start >= Width)
        {
            lanes.CopyTo(values[start..]);
            return;
        }

        for (int lane = 0; start + lane < values.Length; lane++)
        {
            values[start + lane] = lanes.GetElement(lane);
        }
    }

    /// <summary>Keeps the first <paramref name="count"/> lanes and sets the rest to 0, so that padding adds nothing to a sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes KeepFirst(Lanes lanes, int count) => lanes & Vector512.LessThan(Lanes.Indices, Vector512.Create<double>(count));

    /// <inheritdoc cref="Special.Log1p"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log1p(Lanes x)
    {
        Lanes sum = Vector512.Max(Lanes.One + x, Lanes.Zero);
        return CorrectedLog(sum, x - (sum - Lanes.One));
    }

    /// <summary>ln p from p and its complement, accurate also where p is close to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes LogProbability(Lanes p, Lanes complement) =>
        CorrectedLog(p, (Lanes.One - p - complement) & Vector512.GreaterThanOrEqual(p, complement));

    /// <inheritdoc cref="Special.Expm1"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Expm1(Lanes x) => Expm1(x, Exp(x));

    /// <summary>e^x − 1, for a caller that already has e^x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Expm1(Lanes x, Lanes exponential) =>
        Vector512.ConditionalSelect(IsSmall(x), x * Expm1OverX(x), exponential - Lanes.One);

    /// <inheritdoc cref="Special.BoxCox"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes BoxCox(double k, Lanes y) => k == 0 ? y : BoxCox(k, y, Exp(k * y));

    /// <summary>(e^(k·y) − 1) / k for finite y, for a caller that already has e^(k·y).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes BoxCox(double k, Lanes y, Lanes exponential) =>
        Vector512.ConditionalSelect(IsSmall(k * y), y * Expm1OverX(k * y), (exponential - Lanes.One) * (1 / k));

    /// <inheritdoc cref="Special.InverseBoxCox"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes InverseBoxCox(double k, Lanes x) => Math.Abs(k) < 1e-100 ? x : Log1p(k * x) * (1 / k);

    /// <summary>e^x, in a form that is inlined. A call to the platform's own makes its caller spill every vector register.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Exp(Lanes x)
    {
        if (!Avx512F.IsSupported)
        {
            return NativeWidth.Exp(x);
        }

        // The limits keep infinities out, and let NaN through.
        x = Avx512F.Min(Vector512.Create(800.0), Avx512F.Max(Vector512.Create(-800.0), x));
        Lanes power = Vector512.Round(x * Log2OfE);
        return Avx512F.Scale(ExpOfRest(x, power), power);
    }

    /// <summary>ln x, by the quickest way on this processor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log(Lanes x) => Avx512F.IsSupported ? Vector512.Log(x) : NativeWidth.Log(x);

    /// <summary>ln(1 + x) for x from 0 to 1, inlined: 2 artanh s, with s brought within ±0.172 by halving 1 + x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Lanes Log1pUpToOne(Lanes x)
    {
        Lanes isHalved = Vector512.GreaterThan(x, Vector512.Create(0.41421356237309503)), half = Lanes.One & isHalved;
        Lanes s = (x - half) / (x + half + Vector512.Create(2.0)), square = s * s, fourth = square * square;
        Lanes even = Step(Step(Step(Step(Vector512.Create(2.0 / 19), fourth, 2.0 / 15), fourth, 2.0 / 11), fourth, 2.0 / 7), fourth, 2.0 / 3);
        Lanes odd = Step(Step(Step(Step(Vector512.Create(2.0 / 21), fourth, 2.0 / 17), fourth, 2.0 / 13), fourth, 2.0 / 9), fourth, 2.0 / 5);
        return Vector512.MultiplyAddEstimate(s * square, Vector512.MultiplyAddEstimate(odd, square, even), s + s) + (half * 0.6931471805599453);
    }

    // e^(x − power·ln 2). The first part of ln 2 is short enough for its product to be exact.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes ExpOfRest(Lanes x, Lanes power)
    {
        Lanes rest = Vector512.MultiplyAddEstimate(power, Vector512.Create(-0.6931471803691238), x);
        rest = Vector512.MultiplyAddEstimate(power, Vector512.Create(-1.9082149292705877e-10), rest);
        return Step(Expm1OverX(rest), rest, 1);
    }

    // ln(value + lost), where "lost" is the rounding error of value.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes CorrectedLog(Lanes value, Lanes lost)
    {
        Lanes correction = lost / value;
        return Log(value) + (correction & Vector512.IsFinite(correction));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes IsSmall(Lanes x) => Vector512.LessThan(Vector512.Abs(x), Vector512.Create(Special.SeriesLimit));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Expm1OverX(Lanes x)
    {
        if (!Avx512F.IsSupported)
        {
            return NativeWidth.Expm1OverX(x);
        }

        Lanes square = x * x;
        Lanes even = Step(Step(Step(Vector512.Create(1.0 / 6227020800), square, 1.0 / 39916800), square, 1.0 / 362880), square, 1.0 / 5040);
        even = Step(Step(Step(even, square, 1.0 / 120), square, 1.0 / 6), square, 1);
        Lanes odd = Step(Step(Step(Vector512.Create(1.0 / 479001600), square, 1.0 / 3628800), square, 1.0 / 40320), square, 1.0 / 720);
        odd = Step(Step(odd, square, 1.0 / 24), square, 0.5);
        return Vector512.MultiplyAddEstimate(x, odd, even);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Step(Lanes sum, Lanes x, double coefficient) => Vector512.MultiplyAddEstimate(sum, x, Vector512.Create(coefficient));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes LoadEnd(ReadOnlySpan<double> values, int start)
    {
        Vector512<long> lanes = Vector512<long>.Indices + Vector512.Create<long>(start + Width - values.Length);
        return Vector512.Shuffle(Vector512.Create(values[^Width..]), Vector512.Min(lanes, Vector512.Create<long>(Width - 1)));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Lanes LoadShort(ReadOnlySpan<double> values, int start)
    {
        ReadOnlySpan<double> rest = values[start..];
        int last = rest.Length - 1;
        return Vector512.Create(
            rest[0], rest[Math.Min(1, last)], rest[Math.Min(2, last)], rest[Math.Min(3, last)],
            rest[Math.Min(4, last)], rest[Math.Min(5, last)], rest[Math.Min(6, last)], rest[last]);
    }
}
