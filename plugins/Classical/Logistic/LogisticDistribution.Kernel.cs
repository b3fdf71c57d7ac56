namespace Tailfit.Plugins.Classical;

internal sealed partial class LogisticDistribution
{
    protected override T QuantileCore<T>(T lower, T upper) =>
        location + (scale * VectorMath.Log(lower / upper));

    protected override (T Lower, T Upper) TailsCore<T>(T x)
    {
        T z = Standard(x), odds = VectorMath.Exp(-T.Abs(z)), large = 1 / (1 + odds);
        T small = odds * large, isBelow = z < 0;
        return (T.Select(isBelow, small, large), T.Select(isBelow, large, small));
    }

    protected override T LogDensityCore<T>(T x)
    {
        T size = T.Abs(Standard(x));
        return (-2 * VectorMath.Log(1 + VectorMath.Exp(-size))) - size - logScale;
    }

    private T Standard<T>(T x)
        where T : unmanaged, ILanes<T> => (x - location) / scale;
}
