using System.Numerics;
using System.Runtime.CompilerServices;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Numerics;

/// <summary>Exponentials and logarithms on processors whose registers hold fewer than eight values, a register at a time.</summary>
internal static class NativeWidth
{
    // Adding 2^52 to a small whole number leaves it in the lowest bits.
    private const double Shifter = 1L << 52, LeastNormal = 2.2250738585072014e-308;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Lanes Exp(Lanes x)
    {
        ref Vector<double> first = ref Unsafe.As<Lanes, Vector<double>>(ref x);
        for (int i = 0; i < VectorMath.Width / Vector<double>.Count; i++)
        {
            Unsafe.Add(ref first, i) = Exp(Unsafe.Add(ref first, i));
        }

        return x;
    }

    /// <summary>(e^x − 1)/x, for small x.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Lanes Expm1OverX(Lanes x)
    {
        ref Vector<double> first = ref Unsafe.As<Lanes, Vector<double>>(ref x);
        for (int i = 0; i < VectorMath.Width / Vector<double>.Count; i++)
        {
            Unsafe.Add(ref first, i) = Expm1OverX(Unsafe.Add(ref first, i));
        }

        return x;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Lanes Log(Lanes x)
    {
        ref Vector<double> first = ref Unsafe.As<Lanes, Vector<double>>(ref x);
        for (int i = 0; i < VectorMath.Width / Vector<double>.Count; i++)
        {
            Vector<double> part = Unsafe.Add(ref first, i);
            bool isOrdinary = Vector.GreaterThanOrEqualAll(part, Vector.Create(LeastNormal)) && Vector.LessThanOrEqualAll(part, Vector.Create(double.MaxValue));
            Unsafe.Add(ref first, i) = isOrdinary ? Log(part) : Vector.Log(part);
        }

        return x;
    }

    // The power of 2 is applied in two halves, so that overflow and underflow come out right.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Exp(Vector<double> x)
    {
        Vector<double> limit = Vector.Create(800.0);
        x = Vector.ConditionalSelect(Vector.GreaterThan(Vector.Abs(x), limit), Vector.CopySign(limit, x), x);
        Vector<double> power = Vector.Round(x * 1.4426950408889634), half = Vector.Floor(power * 0.5);
        Vector<double> r = Vector.MultiplyAddEstimate(power, Vector.Create(-0.6931471803691238), x);
        r = Vector.MultiplyAddEstimate(power, Vector.Create(-1.9082149292705877e-10), r);
        return Step(Expm1OverX(r), r, 1) * PowerOfTwo(half) * PowerOfTwo(power - half);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Expm1OverX(Vector<double> x)
    {
        Vector<double> square = x * x;
        Vector<double> even = Step(Step(Step(Vector.Create(1.0 / 6227020800), square, 1.0 / 39916800), square, 1.0 / 362880), square, 1.0 / 5040);
        Vector<double> odd = Step(Step(Step(Vector.Create(1.0 / 479001600), square, 1.0 / 3628800), square, 1.0 / 40320), square, 1.0 / 720);
        even = Step(Step(Step(even, square, 1.0 / 120), square, 1.0 / 6), square, 1);
        odd = Step(Step(odd, square, 1.0 / 24), square, 0.5);
        return Vector.MultiplyAddEstimate(x, odd, even);
    }

    // x = m·2^power with m from √½ to √2, and ln m = 2·artanh((m − 1)/(m + 1)).
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Log(Vector<double> x)
    {
        const long RootOfHalf = 0x3FE6A09E667F3BCD, One = 0x3FF0000000000000;
        Vector<long> biased = (Vector.AsVectorInt64(x) + Vector.Create(One - RootOfHalf)) >>> 52;
        Vector<double> m = Vector.AsVectorDouble(Vector.AsVectorInt64(x) + Vector.Create(One) - (biased << 52));
        Vector<double> power = (Vector.AsVectorDouble(biased) | Vector.Create(Shifter)) - Vector.Create(Shifter + 1023);
        Vector<double> s = (m - Vector<double>.One) / (m + Vector<double>.One), square = s * s, fourth = square * square;
        Vector<double> even = Step(Step(Step(Step(Vector.Create(2.0 / 19), fourth, 2.0 / 15), fourth, 2.0 / 11), fourth, 2.0 / 7), fourth, 2.0 / 3);
        Vector<double> odd = Step(Step(Step(Step(Vector.Create(2.0 / 21), fourth, 2.0 / 17), fourth, 2.0 / 13), fourth, 2.0 / 9), fourth, 2.0 / 5);
        Vector<double> ofMantissa = Vector.MultiplyAddEstimate(s * square, Vector.MultiplyAddEstimate(odd, square, even), s + s);
        return Vector.MultiplyAddEstimate(power, Vector.Create(0.6931471805599453), ofMantissa);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> PowerOfTwo(Vector<double> whole) => Vector.AsVectorDouble(Vector.AsVectorInt64(whole + Vector.Create(Shifter + 1023)) << 52);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Step(Vector<double> sum, Vector<double> x, double coefficient) => Vector.MultiplyAddEstimate(sum, x, Vector.Create(coefficient));
}
