using System.Runtime.CompilerServices;

namespace Tailfit.Lambda;

internal sealed partial class LambdaDistribution
{
    /// <summary>p^exponent from ln p. The floor keeps the exponential off its slow path for underflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Power<T>(double exponent, T log)
        where T : unmanaged, ILanes<T> =>
            VectorMath.Exp(T.Max(exponent * log, -700.0));

    protected override (T Value, T Slope, T Second) Expand<T>(in ProbabilityLanes<T> p)
    {
        double a = curve.LowerExponent, b = curve.UpperExponent;
        T lower = Power(a, p.LogLower), upper = Power(b, p.LogUpper);
        T value = (curve.LowerWeight * Term(a, p.LogLower, lower)) - (curve.UpperWeight * Term(b, p.LogUpper, upper));
        T lowerSlope = curve.LowerWeight * lower * p.Upper, upperSlope = curve.UpperWeight * upper * p.Lower;
        T secondDerivative = (lowerSlope * ((a * p.Upper) - p.Lower)) + (upperSlope * (p.Upper - (b * p.Lower)));
        return (value, lowerSlope + upperSlope, secondDerivative);
    }

    // With an exponent just above 1, the density climbs to its value at the end within less than the end's own rounding.
    // So a value that close to the end is taken to lie on it.
    protected override void LogDensityCore(ReadOnlySpan<double> x, Span<double> logDensity)
    {
        base.LogDensityCore(x, logDensity);
        foreach (Tail tail in (ReadOnlySpan<Tail>)[Tail.Lower, Tail.Upper])
        {
            if ((tail == Tail.Lower ? curve.LowerExponent : curve.UpperExponent) is > 1 and < 2
                && Math.Min(curve.LowerWeight, curve.UpperWeight) > 0)
            {
                double end = tail == Tail.Lower ? Support.Lower : Support.Upper;
                double rounding = (2e-15 * Math.Abs(end)) + (1e-14 * (curve.LowerWeight + curve.UpperWeight));
                for (int i = 0; i < x.Length; i++)
                {
                    logDensity[i] = Math.Abs(x[i] - end) < rounding ? -Math.Log(QuantileDensityAtEnd(tail)) : logDensity[i];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Term<T>(double exponent, T log, T power)
        where T : unmanaged, ILanes<T> =>
            isFlat ? power * (1 / exponent) : VectorMath.BoxCox(exponent, log, power);
}
