using System.Runtime.CompilerServices;

namespace Tailfit.Plugins.ExtremeValue;

internal readonly partial struct LogisticLaw
{
    public T Quantile<T>(T lower, T upper)
        where T : unmanaged, ILanes<T> => VectorMath.Log(lower / upper);

    public (T Lower, T Upper) Tails<T>(T y)
        where T : unmanaged, ILanes<T>
    {
        T odds = VectorMath.Exp(-T.Abs(y)), large = 1 / (1 + odds), small = odds * large;
        T isLow = y < 0;
        return (T.Select(isLow, small, large), T.Select(isLow, large, small));
    }

    public T LogDensity<T>(T y)
        where T : unmanaged, ILanes<T> => Expand(y).Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (T Value, T Slope, T Second) Expand<T>(T y)
        where T : unmanaged, ILanes<T>
    {
        T size = T.Abs(y), odds = VectorMath.Exp(-size), large = 1 / (1 + odds);
        return ((-2 * VectorMath.Log(1 + odds)) - size,
            T.CopySign((1 - odds) * large, -y), -2 * odds * large * large);
    }
}
