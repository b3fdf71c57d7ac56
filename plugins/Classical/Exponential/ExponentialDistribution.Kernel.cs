namespace Tailfit.Plugins.Classical;

internal sealed partial class ExponentialDistribution
{
    protected override T QuantileCore<T>(T lower, T upper) =>
        location - (scale * VectorMath.LogProbability(upper, lower));

    protected override (T Lower, T Upper) TailsCore<T>(T x)
    {
        T lower = -VectorMath.Expm1((location - x) / scale, out T upper);
        return (lower, upper);
    }

    protected override T LogDensityCore<T>(T x) => ((location - x) / scale) - logScale;
}
