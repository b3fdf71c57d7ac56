using System.Runtime.CompilerServices;

namespace Tailfit.Plugins.ExtremeValue;

internal static partial class KappaFormulas
{
    // Stirling's series with six terms is good to 1e-15 from this argument on.
    private const int Shift = 10;

    // B(2m) / (2m·(2m − 1)), the highest order first.
    private static ReadOnlySpan<double> StirlingTerms => [-691.0 / 360360, 1.0 / 1188, -1.0 / 1680, 1.0 / 1260, -1.0 / 360, 1.0 / 12];

    /// <summary>λ1 and λ2 from one half of <see cref="Terms"/>.</summary>
    public static (double Mean, double Spread) MeanAndLScale(double k, Vector256<double> terms)
    {
        double exponent = LogGamma.OfOnePlusOverK(k) - terms[0];
        return (-Special.BoxCox(k, exponent), Math.Exp(k * exponent) * terms[1]);
    }

    /// <summary>
    /// For two members at once, one in each half of the lanes: e(1), b(2), b(3)/b(2) and b(4)/b(2), where
    /// b(r) = (1 − g(r)/g(1))/k.
    /// </summary>
    public static Lanes Terms(Lanes k, Lanes h)
    {
        Lanes exponents = Exponents(k, h), gaps = exponents - Vector512.Shuffle(exponents, Vector512.Create(0, 0, 0, 0, 4, 4, 4, 4));
        Lanes power = -k * gaps, b = gaps * OverArgument(VectorMath.Expm1(power), power);
        Lanes ratios = b / Vector512.Shuffle(b, Vector512.Create(1, 1, 1, 1, 5, 5, 5, 5)), r = Orders();
        return Vector512.ConditionalSelect(
            Vector512.Equals(r, Lanes.One), exponents,
            Vector512.ConditionalSelect(Vector512.Equals(r, Vector512.Create(2.0)), b, ratios));
    }

    private static Lanes Orders() => Vector512.Create(1.0, 2, 3, 4, 1, 2, 3, 4);

    // e(r) = ln|h| + (ln Γ(a + κ) − ln Γ(a))/κ, with a = 1 + r/h and κ = k for h > 0, and a = −r/h and κ = −k for h < 0.
    // Arguments are carried times |h|, which keeps them finite.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Exponents(Lanes k, Lanes h)
    {
        Lanes size = Vector512.Abs(h), offset = k * h, argument = Orders() + Vector512.MaxNative(h, Lanes.Zero);

        // Γ(a + 1) = a·Γ(a) moves both arguments up. The two products differ by offset·difference.
        Lanes product = Lanes.One, difference = Lanes.Zero;
        for (int j = 0; j < Shift; j++)
        {
            difference = Vector512.MultiplyAddEstimate(difference, argument + offset, product);
            product *= argument;
            argument += size;
        }

        Lanes share = difference / product, perArgument = Lanes.One / argument;
        Lanes u = size * perArgument, x = offset * perArgument, v = size / (argument + offset);
        return Vector512.Log(argument) + ((Lanes.One + x - (0.5 * u)) * Log1pOverX(x)) - Lanes.One
            - (u * v * StirlingSlope(u, v)) - (size * share * Log1pOverX(offset * share));
    }

    // (S(v) − S(u)) / (v − u) for Stirling's remainder S in the reciprocal of the argument.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes StirlingSlope(Lanes u, Lanes v)
    {
        Lanes value = Lanes.Zero, slope = Lanes.Zero, uSquared = u * u, vSquared = v * v;
        foreach (double term in StirlingTerms)
        {
            slope = Vector512.MultiplyAddEstimate(slope, vSquared, value);
            value = Vector512.MultiplyAddEstimate(value, uSquared, Vector512.Create(term));
        }

        return value + (v * (u + v) * slope);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Log1pOverX(Lanes x) => OverArgument(VectorMath.Log1p(x), x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes OverArgument(Lanes value, Lanes x) =>
        Vector512.ConditionalSelect(Vector512.LessThan(Vector512.Abs(x), Vector512.Create(1e-17)), Lanes.One, value / x);
}
