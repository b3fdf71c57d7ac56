using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tailfit.Plugins.ExtremeValue;

internal static partial class KappaFormulas
{
    // Stirling's series with six terms is good to 1e-15 from this argument on.
    private const int Shift = 10;

    // B(2m) / (2m·(2m − 1)), the highest order first.
    private static ReadOnlySpan<double> StirlingTerms => [-691.0 / 360360, 1.0 / 1188, -1.0 / 1680, 1.0 / 1260, -1.0 / 360, 1.0 / 12];

    private static readonly double[] Orders = [1, 2, 3, 4, 1, 2, 3, 4, 1, 2, 3, 4, 1, 2, 3, 4];

    /// <summary>The terms of one member.</summary>
    public static Vector256<double> Terms(double k, double h)
    {
        Vector256<double> terms = default;
        Terms([Vector256.Create(k)], [Vector256.Create(h)], new(ref terms));
        return terms;
    }

    /// <summary>λ1 and λ2 from a member's terms.</summary>
    public static (double Mean, double Spread) MeanAndLScale(double k, Vector256<double> terms)
    {
        double exponent = LogGamma.OfOnePlusOverK(k) - terms[0];
        return (-Special.BoxCox(k, exponent), Math.Exp(k * exponent) * terms[1]);
    }

    /// <summary>
    /// For up to three members at once: e(1), b(2), b(3)/b(2) and b(4)/b(2), where b(r) = (1 − g(r)/g(1))/k. Each member has
    /// its k or h four times over, once for each r.
    /// </summary>
    public static void Terms(ReadOnlySpan<Vector256<double>> k, ReadOnlySpan<Vector256<double>> h, Span<Vector256<double>> terms)
    {
        switch (VectorMath.Lanes)
        {
            case 8: Terms<Lanes8>(k, h, terms); break;
            case 4: Terms<Lanes4>(k, h, terms); break;
            default: Terms<Lanes2>(k, h, terms); break;
        }
    }

    private static void Terms<T>(ReadOnlySpan<Vector256<double>> k, ReadOnlySpan<Vector256<double>> h, Span<Vector256<double>> terms)
        where T : unmanaged, ILanes<T>
    {
        ReadOnlySpan<double> ks = MemoryMarshal.Cast<Vector256<double>, double>(k), hs = MemoryMarshal.Cast<Vector256<double>, double>(h);
        Span<double> values = MemoryMarshal.Cast<Vector256<double>, double>(terms), firsts = [0, 0, 0];
        for (int i = 0; i < values.Length; i += T.Count)
        {
            VectorMath.Store(Exponents(VectorMath.Load<T>(ks, i), VectorMath.Load<T>(hs, i), VectorMath.Load<T>(Orders, i)), values, i);
        }

        for (int member = 0; member < terms.Length; member++)
        {
            firsts[member] = terms[member][0];
            terms[member] -= Vector256.Create(firsts[member]);
        }

        for (int i = 0; i < values.Length; i += T.Count)
        {
            T gaps = VectorMath.Load<T>(values, i), power = -VectorMath.Load<T>(ks, i) * gaps;
            VectorMath.Store(gaps * OverArgument(VectorMath.Expm1(power), power), values, i);
        }

        for (int member = 0; member < terms.Length; member++)
        {
            Vector256<double> b = terms[member];
            terms[member] = (b / b[1]).WithElement(0, firsts[member]).WithElement(1, b[1]);
        }
    }

    // e(r) = ln|h| + (ln Γ(a + κ) − ln Γ(a))/κ, with a = 1 + r/h and κ = k for h > 0, and a = −r/h and κ = −k for h < 0.
    // Arguments are carried times |h|, which keeps them finite.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Exponents<T>(T k, T h, T order)
        where T : unmanaged, ILanes<T>
    {
        T size = T.Abs(h), offset = k * h, argument = order + (h & (h > 0));

        // Γ(a + 1) = a·Γ(a) moves both arguments up. The two products differ by offset·difference.
        T product = 1, difference = 0;
        for (int j = 0; j < Shift; j++)
        {
            difference = T.MultiplyAdd(difference, argument + offset, product);
            product *= argument;
            argument += size;
        }

        T share = difference / product, perArgument = 1 / argument;
        T u = size * perArgument, x = offset * perArgument, v = size / (argument + offset);
        return VectorMath.Log(argument) + ((1 + x - (0.5 * u)) * Log1pOverX(x)) - 1
            - (u * v * StirlingSlope(u, v)) - (size * share * Log1pOverX(offset * share));
    }

    // (S(v) − S(u)) / (v − u) for Stirling's remainder S in the reciprocal of the argument.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T StirlingSlope<T>(T u, T v)
        where T : unmanaged, ILanes<T>
    {
        T value = 0, slope = 0, uSquared = u * u, vSquared = v * v;
        foreach (double term in StirlingTerms)
        {
            slope = T.MultiplyAdd(slope, vSquared, value);
            value = T.MultiplyAdd(value, uSquared, term);
        }

        return value + (v * (u + v) * slope);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Log1pOverX<T>(T x)
        where T : unmanaged, ILanes<T> => OverArgument(VectorMath.Log1p(x), x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T OverArgument<T>(T value, T x)
        where T : unmanaged, ILanes<T> =>
            T.Select(T.Abs(x) < 1e-17, 1, value / x);
}
