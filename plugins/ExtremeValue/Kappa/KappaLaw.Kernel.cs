namespace Tailfit.Plugins.ExtremeValue;

internal readonly partial struct KappaLaw
{
    public T Quantile<T>(T lower, T upper)
        where T : unmanaged, ILanes<T>
    {
        T logCdf = VectorMath.LogProbability(lower, upper), power = h * logCdf;
        return IsNearGumbel
            ? -VectorMath.Log(-VectorMath.BoxCox(h, logCdf))
            : logSize - T.Max(power, 0) - Logarithms.OfOneMinusExp(-T.Abs(power));
    }

    public (T Lower, T Upper) Tails<T>(T y)
        where T : unmanaged, ILanes<T> => Logarithms.Tails(LogCdf(y));

    public T LogDensity<T>(T y)
        where T : unmanaged, ILanes<T> => ((1 - h) * LogCdf(y)) - y;

    private T LogCdf<T>(T y)
        where T : unmanaged, ILanes<T>
    {
        T logTerm = logSize - y;
        return IsNearGumbel ? VectorMath.InverseBoxCox(h, -VectorMath.Exp(-y))
            : (1 / h) * (h > 0 ? Logarithms.OfOneMinusExp(T.Min(logTerm, 0)) : Logarithms.OfOnePlusExp(logTerm));
    }
}
