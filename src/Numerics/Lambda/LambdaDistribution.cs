using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Numerics;

/// <summary>
/// A member of any lambda family. A term with an exponent up to 1 is computed as (p^a − 1)/a, which is accurate through 0.
/// One with a larger exponent is computed as p^a/a, which keeps the digits of a flat stretch; its constant joins the origin.
/// </summary>
internal sealed class LambdaDistribution(IFamily family, double[] parameters, LambdaCurve curve)
    : InvertedDistribution(family, parameters, OriginOf(curve.Plain))
{
    private readonly LambdaCurve curve = curve.Plain;

    public LambdaCurve Curve => curve;

    public override TailExponents TailExponents => curve.Tails;

    /// <summary>p^exponent from ln p. The floor keeps the exponential off its slow path for underflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Power(double exponent, Lanes log) => Vector512.Exp(Vector512.MaxNative(exponent * log, Vector512.Create(-700.0)));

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

    protected override double QuantileCore(Probability p) =>
        Origin + (Term(curve.LowerWeight, curve.LowerExponent, p.LogLower) - Term(curve.UpperWeight, curve.UpperExponent, p.LogUpper));

    protected override double QuantileDensityCore(Probability p) =>
        Slope(curve.LowerWeight, curve.LowerExponent, p.LogLower) + Slope(curve.UpperWeight, curve.UpperExponent, p.LogUpper);

    protected override (Lanes Value, Lanes Slope, Lanes Bend) Expand(in ProbabilityLanes p)
    {
        double a = curve.LowerExponent, b = curve.UpperExponent;
        Lanes lower = Power(a, p.LogLower), upper = Power(b, p.LogUpper);
        Lanes value = (curve.LowerWeight * Term(a, p.LogLower, lower)) - (curve.UpperWeight * Term(b, p.LogUpper, upper));
        Lanes lowerSlope = curve.LowerWeight * lower * p.Upper, upperSlope = curve.UpperWeight * upper * p.Lower;
        return (value, lowerSlope + upperSlope, (lowerSlope * ((a * p.Upper) - p.Lower)) + (upperSlope * (p.Upper - (b * p.Lower))));
    }

    private protected override double SlopeAtEnd(int side) => QuantileDensityCore(Probability.FromLower(side < 0 ? 0 : 1));

    private static double OriginOf(LambdaCurve curve)
    {
        double lower = curve.LowerExponent > 1 ? curve.LowerWeight / curve.LowerExponent : 0;
        double upper = curve.UpperExponent > 1 ? curve.UpperWeight / curve.UpperExponent : 0;

        // With weights in the ratio of the exponents, the two constants differ by rounding only.
        return curve.Location + (Math.Abs(upper - lower) < 5e-16 * Math.Abs(upper) ? 0 : upper - lower);
    }

    private static double Term(double weight, double exponent, double log) =>
        weight == 0 ? 0 : weight * (exponent > 1 ? Math.Exp(exponent * log) / exponent : Special.BoxCox(exponent, log));

    private static double Slope(double weight, double exponent, double log) =>
        weight == 0 || exponent == 1 ? weight : weight * Math.Exp((exponent - 1) * log);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Term(double exponent, Lanes log, Lanes power) =>
        exponent > 1 ? power * (1 / exponent) : VectorMath.BoxCox(exponent, log, power);
}
