namespace Tailfit.Plugins.Classical;

internal sealed partial class UniformDistribution
{
    protected override T QuantileCore<T>(T lower, T upper) => T.Select(
        lower < upper, start + (width * lower), end - (width * upper));

    protected override (T Lower, T Upper) TailsCore<T>(T x) =>
        ((x - start) / width, (end - x) / width);

    protected override T LogDensityCore<T>(T x) => -Math.Log(width);
}
