using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Lambda;

internal sealed partial class LambdaDistribution
{
    /// <summary>p^exponent from ln p. The floor keeps the exponential off its slow path for underflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Power(double exponent, Lanes log) =>
        VectorMath.Exp(Vector512.MaxNative(exponent * log, Vector512.Create(-700.0)));

    protected override (Lanes Value, Lanes Slope, Lanes Second) Expand(in ProbabilityLanes p)
    {
        double a = curve.LowerExponent, b = curve.UpperExponent;
        Lanes lower = Power(a, p.LogLower), upper = Power(b, p.LogUpper);
        Lanes value = (curve.LowerWeight * Term(a, p.LogLower, lower)) - (curve.UpperWeight * Term(b, p.LogUpper, upper));
        Lanes lowerSlope = curve.LowerWeight * lower * p.Upper, upperSlope = curve.UpperWeight * upper * p.Lower;
        Lanes secondDerivative = (lowerSlope * ((a * p.Upper) - p.Lower)) + (upperSlope * (p.Upper - (b * p.Lower)));
        return (value, lowerSlope + upperSlope, secondDerivative);
    }

    // With an exponent just above 1, the density climbs to its value at the end within less than the end's own rounding.
    // So a value that close to the end is taken to lie on it.
    protected override Lanes LogDensityCore(Lanes x)
    {
        Lanes logDensity = base.LogDensityCore(x);
        for (int side = -1; side <= 1; side += 2)
        {
            if ((side < 0 ? curve.LowerExponent : curve.UpperExponent) is > 1 and < 2
                && Math.Min(curve.LowerWeight, curve.UpperWeight) > 0)
            {
                double end = side < 0 ? Support.Lower : Support.Upper;
                double rounding = (2e-15 * Math.Abs(end)) + (1e-14 * (curve.LowerWeight + curve.UpperWeight));
                Lanes isOnEnd = Vector512.LessThan(Vector512.Abs(x - Vector512.Create(end)), Vector512.Create(rounding));
                logDensity = isOnEnd == Lanes.Zero ? logDensity
                    : Vector512.ConditionalSelect(isOnEnd, Vector512.Create(-Math.Log(QuantileDensityAtEnd(side < 0 ? Tail.Lower : Tail.Upper))), logDensity);
            }
        }

        return logDensity;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Term(double exponent, Lanes log, Lanes power) =>
        isFlat ? power * (1 / exponent) : VectorMath.BoxCox(exponent, log, power);
}
