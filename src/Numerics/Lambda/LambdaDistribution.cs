using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Numerics;

/// <summary>
/// A member of any lambda family. A term is computed as (p^a − 1)/a, which is accurate through a = 0. But two exponents
/// above 1 make a flat stretch, whose digits only p^a/a keeps; the terms' constants then join the origin.
/// </summary>
internal sealed class LambdaDistribution(IFamily family, double[] parameters, LambdaCurve curve)
    : InvertedDistribution(family, parameters, OriginOf(curve.Plain))
{
    private readonly LambdaCurve curve = curve.Plain;
    private readonly bool isFlat = HasFlatStretch(curve.Plain);

    public LambdaCurve Curve => curve;

    public override TailExponents TailExponents => curve.Tails;

    /// <summary>p^exponent from ln p. The floor keeps the exponential off its slow path for underflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Power(double exponent, Lanes log) =>
        VectorMath.Exp(Vector512.MaxNative(exponent * log, Vector512.Create(-700.0)));

    public override Moments Moments()
    {
        Span<double> moments = stackalloc double[4];
        LambdaMoments.Fill(curve, moments);
        return new(moments[0], moments[1], moments[2], moments[3]);
    }

    protected override double[] LMomentsCore(int count, Trim trim)
    {
        double[] lmoments = new double[count];
        LambdaLMoments.Fill(curve, trim, lmoments);
        return lmoments;
    }

    protected override double QuantileCore(Probability p) => Origin
        + (Term(curve.LowerWeight, curve.LowerExponent, p.LogLower) - Term(curve.UpperWeight, curve.UpperExponent, p.LogUpper));

    protected override double QuantileDensityCore(Probability p) =>
        Slope(curve.LowerWeight, curve.LowerExponent, p.LogLower) + Slope(curve.UpperWeight, curve.UpperExponent, p.LogUpper);

    protected override (Lanes Value, Lanes Slope, Lanes Bend) Expand(in ProbabilityLanes p)
    {
        double a = curve.LowerExponent, b = curve.UpperExponent;
        Lanes lower = Power(a, p.LogLower), upper = Power(b, p.LogUpper);
        Lanes value = (curve.LowerWeight * Term(a, p.LogLower, lower)) - (curve.UpperWeight * Term(b, p.LogUpper, upper));
        Lanes lowerSlope = curve.LowerWeight * lower * p.Upper, upperSlope = curve.UpperWeight * upper * p.Lower;
        Lanes bend = (lowerSlope * ((a * p.Upper) - p.Lower)) + (upperSlope * (p.Upper - (b * p.Lower)));
        return (value, lowerSlope + upperSlope, bend);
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
                    : Vector512.ConditionalSelect(isOnEnd, Vector512.Create(-Math.Log(SlopeAtEnd(side))), logDensity);
            }
        }

        return logDensity;
    }

    private protected override double SlopeAtEnd(int side) => QuantileDensityCore(Probability.FromLower(side < 0 ? 0 : 1));

    private static bool HasFlatStretch(LambdaCurve curve) => curve.LowerExponent > 1 && curve.UpperExponent > 1;

    private static double OriginOf(LambdaCurve curve)
    {
        // With weights in the ratio of the exponents, the two constants differ by rounding only.
        double lower = curve.LowerWeight / curve.LowerExponent, upper = curve.UpperWeight / curve.UpperExponent;
        return curve.Location + (!HasFlatStretch(curve) || Math.Abs(upper - lower) < 5e-16 * upper ? 0 : upper - lower);
    }

    private static double Slope(double weight, double exponent, double log) =>
        weight == 0 || exponent == 1 ? weight : weight * Math.Exp((exponent - 1) * log);

    private double Term(double weight, double exponent, double log) =>
        weight == 0 ? 0 : weight * (isFlat ? Math.Exp(exponent * log) / exponent : Special.BoxCox(exponent, log));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Term(double exponent, Lanes log, Lanes power) =>
        isFlat ? power * (1 / exponent) : VectorMath.BoxCox(exponent, log, power);
}
