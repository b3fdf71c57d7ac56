namespace Tailfit.Plugins.Classical;

internal sealed partial class ExponentialDistribution
{
    protected override T QuantileCore<T>(T lower, T upper) =>
        location - (scale * VectorMath.LogProbability(upper, lower));

    protected override (T Lower, T Upper) TailsCore<T>(T x)
    {
        T logUpper = (location - x) / scale, upper = VectorMath.Exp(logUpper);
        return (-VectorMath.Expm1(logUpper, upper), upper);
    }

    protected override T LogDensityCore<T>(T x) => ((location - x) / scale) - logScale;
}
