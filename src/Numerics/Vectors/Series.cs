using System.Runtime.CompilerServices;

namespace Tailfit.Numerics;

/// <summary>
/// The exponential and the logarithm. Kernels call them: inlined, they would be compiled again for every family, and a large
/// kernel would pass the compiler's limit on inlining. Registers come and go by reference, since a copy may be made in halves,
/// which stalls the processor. The series are summed in pairs (Estrin's scheme), since the time goes in waiting for the step before.
/// </summary>
internal static class Series<T>
    where T : unmanaged, ILanes<T>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private const double Ln2 = 0.6931471805599453, LeastNormal = 2.2250738585072014e-308;

    // Adding this to a small number rounds it, and leaves it in the lowest bits with the bias of an exponent.
    private const double Shifter = (3L << 51) + 1023;

    // Within this, e^x is a normal number.
    private const double UsualExponent = 708;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Exp(in T x, out T result) => result = InlineExp(x);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Log(in T x, out T result) => result = InlineLog(x);

    /// <summary>e^x − 1 = 2^power·(e^rest − 1) + (2^power − 1), in which the second term is 0 for small x.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Expm1(in T x, out T result, out T exponential)
    {
        T shifted = T.MultiplyAdd(x, 1 / Ln2, Shifter), scale = T.ShiftLeft(shifted, 52), isExtreme = T.Abs(x) > UsualExponent;
        T rest = Rest(x, shifted - Shifter), series = Expm1OverX(rest), usual = T.MultiplyAdd(series * rest, scale, scale - 1);
        if (T.Any(isExtreme))
        {
            ExtremeExp(x, out exponential);
            result = T.Select(isExtreme, exponential - 1, usual);
            return;
        }

        (result, exponential) = (usual, T.MultiplyAdd(series, rest, 1) * scale);
    }

    /// <summary>ln(value + lost), where "lost" is the rounding error of the value.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void CorrectedLog(in T value, in T lost, out T result) => result = InlineCorrectedLog(value, lost);

    [MethodImpl(Inline)]
    public static T InlineCorrectedLog(T value, T lost)
    {
        T log = InlineLog(value), correction = lost / value;
        return log + (correction & (T.Abs(correction) < double.PositiveInfinity));
    }

    /// <summary>ln(1 + x) for x from 0 to 1. Halving 1 + x brings it within the reach of the series.</summary>
    [MethodImpl(Inline)]
    public static T Log1pUpToOne(T x)
    {
        T half = 1 & (x > 0.41421356237309503);
        return T.MultiplyAdd(half, Ln2, TwiceArtanh((x - half) / (x + half + 2)));
    }

    [MethodImpl(Inline)]
    public static T InlineExp(T x)
    {
        if (T.Any(T.Abs(x) > UsualExponent))
        {
            T copy = x;
            ExtremeExp(copy, out T extreme);
            return VectorMath.InRegister(extreme);
        }

        T shifted = T.MultiplyAdd(x, 1 / Ln2, Shifter);
        return ExpOfRest(x, shifted - Shifter) * T.ShiftLeft(shifted, 52);
    }

    // The power of 2 is applied in two halves, so that overflow and underflow come out right.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void ExtremeExp(in T given, out T result)
    {
        T x = T.Select(T.Abs(given) > 800, T.CopySign(800, given), given);
        T power = T.MultiplyAdd(x, 1 / Ln2, Shifter) - Shifter, half = T.MultiplyAdd(power, 0.5, Shifter);
        result = ExpOfRest(x, power) * T.ShiftLeft(half, 52) * T.ShiftLeft(power - (half - Shifter) + Shifter, 52);
    }

    [MethodImpl(Inline)]
    private static T ExpOfRest(T x, T power)
    {
        T rest = Rest(x, power);
        return T.MultiplyAdd(Expm1OverX(rest), rest, 1);
    }

    // x − power·ln 2. The first part of ln 2 is short enough for its product to be exact.
    [MethodImpl(Inline)]
    private static T Rest(T x, T power) => T.MultiplyAdd(power, -1.9082149292705877e-10, T.MultiplyAdd(power, -0.6931471803691238, x));

    // For |x| up to ln 2 / 2.
    [MethodImpl(Inline)]
    private static T Expm1OverX(T x)
    {
        T square = x * x, fourth = square * square;
        T low = T.MultiplyAdd(T.MultiplyAdd(x, 1.0 / 120, 1.0 / 24), square, T.MultiplyAdd(x, 1.0 / 6, 1.0 / 2));
        T middle = T.MultiplyAdd(T.MultiplyAdd(x, 1.0 / 362880, 1.0 / 40320), square, T.MultiplyAdd(x, 1.0 / 5040, 1.0 / 720));
        T high = T.MultiplyAdd(T.MultiplyAdd(x, 1.0 / 6227020800, 1.0 / 479001600), square, T.MultiplyAdd(x, 1.0 / 39916800, 1.0 / 3628800));
        return T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(high, fourth, middle), fourth, low), x, 1);
    }

    [MethodImpl(Inline)]
    public static T InlineLog(T x)
    {
        if (T.All((x >= LeastNormal) & (x <= double.MaxValue)))
        {
            return LogOfNormal(x, 0);
        }

        T copy = x;
        ExtremeLog(copy, out T extreme);
        return VectorMath.InRegister(extreme);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void ExtremeLog(in T x, out T result)
    {
        T isTiny = x < LeastNormal, log = LogOfNormal(T.Select(isTiny, x * (double)(1L << 54), x), 54 & isTiny);
        log = T.Select(x <= double.MaxValue, log, x);
        result = T.Select(x <= 0, T.Select(x < 0, double.NaN, double.NegativeInfinity), log);
    }

    // ln(x / 2^scaled). With x = m·2^power and m from √½ to √2, ln m = 2·artanh((m − 1)/(m + 1)).
    [MethodImpl(Inline)]
    private static T LogOfNormal(T x, T scaled)
    {
        const long RootOfHalf = 0x3FE6A09E667F3BCD, One = 0x3FF0000000000000, Mantissa = (1L << 52) - 1;
        T moved = T.AddBits(x, One - RootOfHalf), m = T.AddBits(moved & BitConverter.Int64BitsToDouble(Mantissa), RootOfHalf);
        T power = (T.ShiftRight(moved, 52) | (Shifter - 1023)) - (Shifter + scaled);
        return T.MultiplyAdd(power, Ln2, TwiceArtanh((m - 1) / (m + 1)));
    }

    // For |s| up to 0.172.
    [MethodImpl(Inline)]
    private static T TwiceArtanh(T s)
    {
        T square = s * s, fourth = square * square, eighth = fourth * fourth;
        T low = T.MultiplyAdd(T.MultiplyAdd(square, 2.0 / 9, 2.0 / 7), fourth, T.MultiplyAdd(square, 2.0 / 5, 2.0 / 3));
        T middle = T.MultiplyAdd(T.MultiplyAdd(square, 2.0 / 17, 2.0 / 15), fourth, T.MultiplyAdd(square, 2.0 / 13, 2.0 / 11));
        T series = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(square, 2.0 / 21, 2.0 / 19), eighth, middle), eighth, low);
        return T.MultiplyAdd(s * square, series, s + s);
    }
}
