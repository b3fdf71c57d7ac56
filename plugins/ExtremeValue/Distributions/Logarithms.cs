using System.Runtime.CompilerServices;

namespace Tailfit.Plugins.ExtremeValue;

/// <summary>Passes between probabilities and their logarithms without losing either tail.</summary>
internal static class Logarithms
{
    /// <summary>p and 1 − p from ln p.</summary>
    public static Probability Tails(double logLower)
    {
        if (logLower > -0.35)
        {
            return Probability.FromUpper(-Special.Expm1(logLower));
        }

        return Probability.FromLower(Math.Exp(logLower));
    }

    /// <inheritdoc cref="Tails(double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Lanes Lower, Lanes Upper) Tails(Lanes logLower)
    {
        Lanes lower = Vector512.Exp(logLower);
        return (lower, -VectorMath.Expm1(logLower, lower));
    }

    /// <summary>ln(1 + e^x).</summary>
    public static double OfOnePlusExp(double x) => Math.Max(x, 0) + Special.Log1p(Math.Exp(-Math.Abs(x)));

    /// <inheritdoc cref="OfOnePlusExp(double)"/>
    public static Lanes OfOnePlusExp(Lanes x) => Vector512.Max(x, Lanes.Zero) + VectorMath.Log1p(Vector512.Exp(-Vector512.Abs(x)));

    /// <summary>ln(1 − e^x), for x ≤ 0.</summary>
    public static Lanes OfOneMinusExp(Lanes x)
    {
        (Lanes lower, Lanes upper) = Tails(x);
        return VectorMath.LogProbability(upper, lower);
    }
}
