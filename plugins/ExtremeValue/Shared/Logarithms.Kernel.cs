using System.Runtime.CompilerServices;

namespace Tailfit.Plugins.ExtremeValue;

internal static partial class Logarithms
{
    /// <inheritdoc cref="Tails(double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Lanes Lower, Lanes Upper) Tails(Lanes logLower)
    {
        Lanes lower = VectorMath.Exp(logLower);
        return (lower, -VectorMath.Expm1(logLower, lower));
    }

    /// <inheritdoc cref="OfOnePlusExp(double)"/>
    public static Lanes OfOnePlusExp(Lanes x) => Vector512.Max(x, Lanes.Zero) + VectorMath.Log1p(VectorMath.Exp(-Vector512.Abs(x)));

    /// <summary>ln(1 − e^x), for x ≤ 0.</summary>
    public static Lanes OfOneMinusExp(Lanes x)
    {
        (Lanes lower, Lanes upper) = Tails(x);
        return VectorMath.LogProbability(upper, lower);
    }
}
