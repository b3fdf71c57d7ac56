using System.Runtime.CompilerServices;

namespace Tailfit.Plugins.ExtremeValue;

internal static partial class Logarithms
{
    /// <inheritdoc cref="Tails(double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (T Lower, T Upper) Tails<T>(T logLower)
        where T : unmanaged, ILanes<T>
    {
        T upper = -VectorMath.Expm1(logLower, out T lower);
        return (lower, upper);
    }

    /// <inheritdoc cref="OfOnePlusExp(double)"/>
    public static T OfOnePlusExp<T>(T x)
        where T : unmanaged, ILanes<T> => T.Max(x, 0) + VectorMath.Log1p(VectorMath.Exp(-T.Abs(x)));

    /// <summary>ln(1 − e^x), for x ≤ 0.</summary>
    public static T OfOneMinusExp<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        (T lower, T upper) = Tails(x);
        return VectorMath.LogProbability(upper, lower);
    }
}
