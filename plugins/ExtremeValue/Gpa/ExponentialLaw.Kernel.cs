namespace Tailfit.Plugins.ExtremeValue;

internal readonly partial struct ExponentialLaw
{
    public T Quantile<T>(T lower, T upper)
        where T : unmanaged, ILanes<T> => -VectorMath.LogProbability(upper, lower);

    public (T Lower, T Upper) Tails<T>(T y)
        where T : unmanaged, ILanes<T>
    {
        (T upper, T lower) = Logarithms.Tails(-y);
        return (lower, upper);
    }

    public T LogDensity<T>(T y)
        where T : unmanaged, ILanes<T> => -y;

    public (T Value, T Slope, T Second) Expand<T>(T y)
        where T : unmanaged, ILanes<T> => (-y, -1, 0);
}
