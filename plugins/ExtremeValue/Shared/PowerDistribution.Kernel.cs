using System.Runtime.CompilerServices;

namespace Tailfit.Plugins.ExtremeValue;

internal sealed partial class PowerDistribution
{
    private readonly double logSpread = Math.Log(Math.Abs(k) * scale);

    protected override T QuantileCore<T>(T lower, T upper) => location
        + (scale * VectorMath.Exp(-k * (IsWeibull ? Law.Quantile(upper, lower) : Law.Quantile(lower, upper))));

    protected override (T Lower, T Upper) TailsCore<T>(T x)
    {
        (T below, T above) = Law.Tails(Reduce(x));
        return IsWeibull ? (above, below) : (below, above);
    }

    protected override T LogDensityCore<T>(T x)
    {
        T y = Reduce(x);
        return Law.LogDensity(y) + (k * y) - logSpread;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Reduce<T>(T x)
        where T : unmanaged, ILanes<T> => VectorMath.Log((x - location) / scale) * (-1 / k);
}
