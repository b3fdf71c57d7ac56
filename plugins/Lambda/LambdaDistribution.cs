namespace Tailfit.Lambda;

/// <summary>
/// A member of any lambda family. A term is computed as (p^a − 1)/a, which is accurate through a = 0. But two exponents
/// above 1 make a flat stretch, whose digits only p^a/a keeps; the terms' constants then join the origin.
/// </summary>
internal sealed partial class LambdaDistribution(IFamily family, double[] parameters, LambdaCurve curve)
    : InvertedDistribution(family, parameters, OriginOf(curve.Plain))
{
    private readonly LambdaCurve curve = curve.Plain;
    private readonly bool isFlat = HasFlatStretch(curve.Plain);

    public LambdaCurve Curve => curve;

    public override TailExponents TailExponents => curve.Tails;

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

    protected override double QuantileDensityAtEnd(Tail end) => QuantileDensityCore(Probability.FromLower(end == Tail.Lower ? 0 : 1));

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
}
