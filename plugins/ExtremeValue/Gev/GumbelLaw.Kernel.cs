using System.Runtime.CompilerServices;

namespace Tailfit.Plugins.ExtremeValue;

internal readonly partial struct GumbelLaw
{
    public T Quantile<T>(T lower, T upper)
        where T : unmanaged, ILanes<T> => -VectorMath.Log(-VectorMath.LogProbability(lower, upper));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (T Lower, T Upper) Tails<T>(T y)
        where T : unmanaged, ILanes<T> => Logarithms.Tails(-VectorMath.Exp(-y));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T LogDensity<T>(T y)
        where T : unmanaged, ILanes<T> => -y - VectorMath.InlineExp(-y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (T Value, T Slope, T Second) Expand<T>(T y)
        where T : unmanaged, ILanes<T>
    {
        T decay = VectorMath.InlineExp(T.Select(y < -LargestExponent, LargestExponent, -y));
        return (-y - decay, decay - 1, -decay);
    }
}
