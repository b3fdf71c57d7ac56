using System.Runtime.CompilerServices;

namespace Tailfit.Lambda;

internal sealed partial class LambdaDistribution
{
    /// <summary>(p^exponent − 1)/exponent from ln p, and the power itself. Its floor keeps a slope above 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T BoxCox<T>(double exponent, T log, out T power)
        where T : unmanaged, ILanes<T>
    {
        const double Floor = 1e-304;
        T term = VectorMath.BoxCox(exponent, log, out T exact);
        power = T.Select(exact < Floor, Floor, exact);
        return term;
    }

    protected override (T Value, T Slope, T Second) Expand<T>(in ProbabilityLanes<T> p)
    {
        double a = curve.LowerExponent, b = curve.UpperExponent;
        T lowerTerm = BoxCox(a, p.LogLower, out T lower), upperTerm = BoxCox(b, p.LogUpper, out T upper);
        T value = isFlat
            ? (curve.LowerWeight * (lower * (1 / a))) - (curve.UpperWeight * (upper * (1 / b)))
            : (curve.LowerWeight * lowerTerm) - (curve.UpperWeight * upperTerm);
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
}
